# An exchange-traded bond fund. Clauses are those of its trust-management rules.
code: rencap-high-yield
name: БПИФ «РенКап – Высокодоходные облигации»
type: {value: EXCHANGE_TRADED, clause: 3}

units:
  decimals: {value: 5, clause: 39}
  # The clause gives the precision and not the direction. Down issues no unit that is not paid for.
  rounding: {value: DOWN, clause: 39, basis: READING}
  barredOwners: {value: [DEPOSITORY, REGISTRAR], clause: 40}

purchase:
  window: {value: EACH_WORKING_DAY, clause: 57}
  applicants: {value: AUTHORISED_PERSONS, clause: 55}
  channels: {value: [OFFICE], clause: [58, 59]}
  nomineeChannels: {value: [EDOCUMENT], clause: 59.1}
  refusal: {clause: 60}
  pricingDay: {value: BEFORE_ENTRY, clause: 65}
  # The reading: an application paid in money is on form 2 or 4, which serve every later payment. Clause 67 wants
  # payment within a window, and every working day is one.
  laterPayments: {value: true, clause: [52, 58, 67], basis: READING}
  minimums: {value: [{first: 1_000, later: 1_000}], clause: 65}
  oddMoneyMarkup: {value: 0, clause: 65}
  returns: {clause: 68}
  returnWithin: {value: 5 working days, clause: 69}
  returnAfterDetails: {value: 5 working days, clause: 69}

redemption:
  window: {value: EACH_WORKING_DAY, clause: 79}
  applicants: {value: AUTHORISED_PERSONS, clause: [76, 80]}
  channels: {value: [OFFICE], clause: 78}
  nomineeChannels: {value: [EDOCUMENT], clause: 78}
  refusal: {clause: 82}
  pricingDay: {value: WINDOW_END, clause: 86}
  upToBalance: {clause: 83}
  discounts: {value: [], clause: 86}
  insurerExempt: {value: false, clause: 86}
  payWithin: {value: 10 working days, clause: 89}
  payAfterDetails: {value: 5 working days, clause: 89}

nav:
  dates: {value: EVERY_WORKING_DAY, basis: PRACTICE}
  unitValue: {clause: 100}
  unitValueDecimals: {value: 2, basis: PRACTICE}
  priceLadder: {value: [LEGALCLOSEPRICE, WAPRICE], basis: PRACTICE}
  priceMaxAgeDays: {value: 30, basis: PRACTICE}
  unusualMove: {value: 5, basis: PRACTICE}
  activeMarket: {value: {days: 10, trades: 10, turnover: 500_000}, basis: PRACTICE}
  manualPriceMonths: {value: 6, basis: PRACTICE}
  writeDowns:
    basis: PRACTICE
    value:
      - {overDays: 90, percent: 30}
      - {overDays: 180, percent: 50}
      - {overDays: 365, percent: 100}
  forwardFrom: {value: 4, clause: 26.2}

fees:
  manager: {value: [{percent: 0.8}], clause: 94}
  # A ceiling. Without contracts the reserve accrues at it.
  others: {value: [{percent: 0.15}], clause: 94}
  providers: {value: [DEPOSITORY, REGISTRAR, EXCHANGE], clause: 94}
  managerPaidWithin: {value: 10 working days, clause: 95}
  # The clause takes these fees to bear no VAT, so the ceiling is read as covering all that the fund pays.
  vat: {value: INCLUDED, clause: 94, basis: READING}
  total: {value: [{percent: 0.95}], clause: 94}

expenses:
  allowed:
    clause: 97
    value: [BROKERAGE, BANKING, SUB_DEPOSITORY, CLEARING, SECURITY_RIGHTS, TAXES, COURT, NOTARY,
      CUSTODY, ANTITRUST, PROJECT_ANALYSIS, OTHER]
  ceiling: {value: [{percent: 0.15}], clause: 97}
  vat: {value: APART, clause: 97}
  otherCeiling: {value: 0.15, clause: 97}
  managerPays: {clause: [98, 99]}

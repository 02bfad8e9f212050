# An exchange-traded index fund. Clauses are those of its trust-management rules.
code: sber-index
name: БПИФ «Сбер – Индекс МосБиржи полной доходности «брутто»»
type: {value: EXCHANGE_TRADED, clause: 3}

units:
  decimals: {value: 5, clause: 39}
  # The clause gives the precision and not the direction. Down issues no unit that is not paid for.
  rounding: {value: DOWN, clause: 39, basis: READING}
  barredOwners: {value: [DEPOSITORY, REGISTRAR, AUDITOR], clause: 40}

purchase:
  window: {value: EACH_WORKING_DAY, clause: 57}
  applicants: {value: AUTHORISED_PERSONS, clause: 55}
  channels: {value: [OFFICE], clause: [52, 58]}
  nomineeChannels: {value: [], clause: 52}
  refusal: {clause: 60}
  pricingDay: {value: BEFORE_ENTRY, clause: 75}
  laterPayments: {value: false, clause: [57, 67]}
  minimums: {value: [{first: 1_000_000, later: 1_000_000}], clause: 65}
  # The reading: the 1.5% of the last sentence is per unit, before units are rounded.
  oddMoneyMarkup: {value: 1.5, clause: 76, basis: READING}
  returns: {clause: 68}
  returnWithin: {value: 5 working days, clause: 69}
  returnAfterDetails: {value: 5 working days, clause: 70}
  notaryAfter: {value: 3 months, clause: 70}

redemption:
  window: {value: EACH_WORKING_DAY, clause: 80}
  applicants: {value: AUTHORISED_PERSONS, clause: 79}
  channels: {value: [OFFICE], clause: 79}
  nomineeChannels: {value: [], clause: 79}
  refusal: {clause: 83}
  pricingDay: {value: WINDOW_END, clause: 88}
  upToBalance: {clause: 84}
  discounts: {value: [], clause: 88}
  insurerExempt: {value: false, clause: 88}
  payWithin: {value: 10 working days, clause: 91}

nav:
  dates: {value: EVERY_WORKING_DAY, basis: PRACTICE}
  unitValue: {clause: 102}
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
  forwardFrom: {value: 4, clause: 26.1}

fees:
  manager: {value: [{percent: 0.8}], clause: 96.1}
  # Ceilings. Without contracts the reserve accrues at them, choosing each day's by the NAV of the working day before.
  others:
    clause: 96.2
    value:
      - {percent: 0.15}
      - {navFrom: 2_500_000_000, percent: 0.1}
  providers: {value: [DEPOSITORY, REGISTRAR, AUDITOR, EXCHANGE], clause: 96.2}
  managerPaidWithin: {value: 15 working days, clause: 97}
  # The clause does not mention VAT, and is read as covering all that the fund pays.
  vat: {value: INCLUDED, clause: 100, basis: READING}
  total: {value: [{percent: 0.95}, {navFrom: 2_500_000_000, percent: 0.9}], clause: 100}

expenses:
  allowed:
    clause: 99
    value: [BROKERAGE, BANKING, SUB_DEPOSITORY, CLEARING, SECURITY_RIGHTS, TAXES, COURT, NOTARY, INDEX_LICENCE]
  ceiling: {value: [{percent: 0.11}, {navFrom: 2_500_000_000, percent: 0.1}], clause: 99}
  # The clause does not mention VAT, and is read as covering all that the fund pays.
  vat: {value: INCLUDED, clause: 99, basis: READING}
  managerPays: {clause: [100, 101]}

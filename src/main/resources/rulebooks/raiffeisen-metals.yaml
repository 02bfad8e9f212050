# An open fund. Clauses are those of its trust-management rules as restated on 28 December 2017.
code: raiffeisen-metals
name: ОПИФ «Райффайзен – Драгоценные металлы»
type: {value: OPEN, clause: 3}

units:
  decimals: {value: 5, clause: 36}
  # The clause gives the precision and not the direction. Down issues no unit that is not paid for.
  rounding: {value: DOWN, clause: 36, basis: READING}
  barredOwners: {value: [DEPOSITORY, REGISTRAR, AUDITOR], clause: 37}

purchase:
  window: {value: ANY_DAY, clause: 46}
  applicants: {value: ANYONE, clause: 47}
  channels: {value: [OFFICE, AGENT, POST], clause: [47, 48]}
  nomineeChannels: {value: [], clause: 47}
  refusal: {clause: 49}
  pricingDay: {value: BEFORE_ENTRY, clause: 63}
  laterPayments: {value: true, clause: 42}
  minimums:
    clause: 55
    value:
      - {investor: PERSON, channel: OFFICE, first: 15_000, later: 10_000}
      - {investor: PERSON, first: 50_000, later: 10_000}
      - {investor: COMPANY, first: 10_000_000, later: 1_000_000}
  oddMoneyMarkup: {value: 0, clause: 63}
  returns: {clause: 57}
  returnWithin: {value: 5 working days, clause: 58}
  returnAfterDetails: {value: 5 working days, clause: 59}
  notaryAfter: {value: 3 months, clause: 59}

redemption:
  window: {value: ANY_DAY, clause: 67}
  applicants: {value: ANYONE, clause: 66}
  channels: {value: [OFFICE, AGENT, POST], clause: [66, 68]}
  nomineeChannels: {value: [], clause: 66}
  refusal: {clause: 70}
  pricingDay: {value: BEFORE_ENTRY, clause: 74}
  upToBalance: {clause: 71}
  # The reading: a lot's age is calendar days from its credit entry to the redemption entry.
  discounts:
    clause: 75
    basis: READING
    value:
      - {throughDay: 730, percent: 3}
      - {throughDay: 1095, percent: 1}
  insurerExempt: {value: true, clause: 75}
  payWithin: {value: 10 working days, clause: 78}
  payAfterDetails: {value: 5 working days, clause: 78}

nav:
  dates: {value: EVERY_WORKING_DAY, basis: PRACTICE}
  unitValue: {clause: 89}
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
  forwardFrom: {value: 3, clause: 21}

fees:
  manager: {value: [{percent: 2.4}], clause: 83}
  # A ceiling. Without contracts the reserve accrues at it, with no VAT added.
  others: {value: [{percent: 1.05}], clause: 83}
  providers: {value: [DEPOSITORY, REGISTRAR, AUDITOR], clause: 83}
  managerPaidWithin: {value: 15 working days, clause: 84}
  vat: {value: APART, clause: [83, 87]}
  total: {value: [{percent: 3.45}], clause: 87}

expenses:
  allowed:
    clause: 86
    value: [BROKERAGE, BANKING, SUB_DEPOSITORY, CLEARING, SECURITY_RIGHTS, TAXES, COURT, NOTARY,
      ISSUER_MAILINGS, GUARANTEES, ANTITRUST, CUSTODY, OTHER]
  ceiling: {value: [{percent: 0.6}], clause: 86}
  vat: {value: APART, clause: 86}
  otherCeiling: {value: 0.1, clause: 86}
  managerPays: {clause: [87, 88]}

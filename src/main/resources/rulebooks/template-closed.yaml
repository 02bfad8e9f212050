# A template for a closed fund. Its figures are examples, not law.
#
# Give it a code and a name of your own. Take each value from the fund's rules, and put `clause: 12` in place of
# `basis: PRACTICE`. Where the text can be read in two ways, add `basis: READING`. A key marked optional may be left out.
format: 1
code: template-closed
name: "Шаблон: закрытый фонд"
type: {value: CLOSED, basis: PRACTICE}

units:
  decimals: {value: 5, basis: PRACTICE}
  # DOWN or HALF_UP.
  rounding: {value: DOWN, basis: PRACTICE}
  # The fund's own providers that may not own its units.
  barredOwners: {value: [DEPOSITORY, REGISTRAR, AUDITOR, APPRAISER], basis: PRACTICE}
  # Optional: add `quoted: {clause: 12}` if the units trade on an exchange. It decides their tax pool.

formation:
  # Counted from the registration of the rules; or fixed, as {from: 2026-03-02, through: 2026-05-29}.
  period: {value: {startsAfter: 10 working days, lasts: 3 months}, basis: PRACTICE}
  threshold: {value: 25_000_000, basis: PRACTICE}
  # REPORT_SENT, UNITS_REGISTERED or THRESHOLD_REACHED.
  completion: {value: UNITS_REGISTERED, basis: PRACTICE}
  unitPrice: {value: 1_000, basis: PRACTICE}
  # For all that is paid on one application.
  minimum: {value: 1_000_000, basis: PRACTICE}
  channels: {value: [OFFICE], basis: PRACTICE}
  # Whether applications end on the day that the threshold is reached.
  closesAtThreshold: {value: true, basis: PRACTICE}
  issue: {basis: PRACTICE}
  # From the day that the threshold is reached.
  issueWithin: {value: 3 working days, basis: PRACTICE}
  returns: {basis: PRACTICE}

purchase:
  # ANY_DAY, EACH_WORKING_DAY, INTERVALS or BY_DECISION.
  window: {value: BY_DECISION, basis: PRACTICE}
  applicants: {value: ANYONE, basis: PRACTICE}
  channels: {value: [OFFICE], basis: PRACTICE}
  # Further channels, for a nominee alone.
  nomineeChannels: {value: [EDOCUMENT], basis: PRACTICE}
  # The clause that lists the grounds for refusal, and those of them that not every fund has.
  refusal: {basis: PRACTICE}
  grounds: {value: [TERMINATION, LAW], basis: PRACTICE}
  # BEFORE_ENTRY is the working day before the register entry; WINDOW_END is the last day of the window.
  pricingDay: {value: WINDOW_END, basis: PRACTICE}
  # Whether an application serves payments made after its own window.
  laterPayments: {value: false, basis: PRACTICE}
  # The first row that fits holds. A row may name an investor and a channel; `later` is for a holder.
  minimums:
    basis: PRACTICE
    value:
      - {first: 1_000_000, later: 0}
  # Above zero, money beyond whole units is a markup of at most this percent.
  oddMoneyMarkup: {value: 0, basis: PRACTICE}
  returns: {basis: PRACTICE}
  returnWithin: {value: 5 working days, basis: PRACTICE}
  # From the day on which missing bank details arrive.
  returnAfterDetails: {value: 5 working days, basis: PRACTICE}
  # Optional: the wait after which money that cannot be returned goes to a notary's deposit.
  notaryAfter: {value: 3 months, basis: PRACTICE}

redemption:
  window: {value: BY_DECISION, basis: PRACTICE}
  applicants: {value: ANYONE, basis: PRACTICE}
  channels: {value: [OFFICE], basis: PRACTICE}
  nomineeChannels: {value: [EDOCUMENT], basis: PRACTICE}
  refusal: {basis: PRACTICE}
  grounds: {value: [TERMINATION, LAW], basis: PRACTICE}
  pricingDay: {value: WINDOW_END, basis: PRACTICE}
  upToBalance: {basis: PRACTICE}
  discounts: {value: [], basis: PRACTICE}
  # Whether an insurer behind a nominee pays no discount.
  insurerExempt: {value: false, basis: PRACTICE}
  payWithin: {value: 1 month, basis: PRACTICE}
  payAfterDetails: {value: 5 working days, basis: PRACTICE}

suspension:
  optional: {value: [], basis: PRACTICE}
  compulsory: {value: [NO_REGISTRAR, LICENCE_REVOKED, NO_VALUATION, LAW], basis: PRACTICE}
  # A payment whose units fall due meanwhile WAITS or is RETURNED.
  money: {value: RETURNED, basis: PRACTICE}

nav:
  # EVERY_WORKING_DAY or MONTH_END.
  dates: {value: MONTH_END, basis: PRACTICE}
  unitValue: {basis: PRACTICE}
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
  forwardFrom: {value: 3, basis: PRACTICE}
  # An error of this percent of the correct NAV, in one item or in NAV, restates approved days.
  materiality: {value: 0.1, basis: PRACTICE}
  liability: {basis: PRACTICE}

# Percent of the average annual NAV. A row may start from a date or from a NAV.
fees:
  manager: {value: [{percent: 1.5}], basis: PRACTICE}
  others: {value: [{percent: 0.5}], basis: PRACTICE}
  providers: {value: [DEPOSITORY, REGISTRAR, AUDITOR], basis: PRACTICE}
  managerPaidWithin: {value: 15 working days, basis: PRACTICE}
  # Whether VAT is INCLUDED in a ceiling or APART from it.
  vat: {value: INCLUDED, basis: PRACTICE}
  total: {value: [{percent: 2}], basis: PRACTICE}

expenses:
  allowed: {value: [BROKERAGE, BANKING, SUB_DEPOSITORY, CLEARING, TAXES, COURT, NOTARY, OTHER], basis: PRACTICE}
  ceiling: {value: [{percent: 0.5}], basis: PRACTICE}
  vat: {value: INCLUDED, basis: PRACTICE}
  otherCeiling: {value: 0.1, basis: PRACTICE}
  managerPays: {basis: PRACTICE}

# The investment declaration. The manual's page on limits lists every kind of limit and every test of an asset.
limits:
  rules:
    - rule: ALLOWED_ASSETS
      title: {ru: "Состав активов", en: "Allowed assets"}
      kind: ALLOWED
      basis: PRACTICE
      assets:
        - {kinds: [REAL_ESTATE, CASH, BROKER_CASH, DEPOSIT, INVESTMENT_CLAIM, OTHER_CLAIM]}
        - {kinds: [SHARE, BOND], exchanges: [MISX]}
    - rule: ONE_ENTITY
      title: {ru: "Одно юридическое лицо", en: "One legal entity"}
      kind: PER_GROUP
      basis: PRACTICE
      percent: 10
      grace: 1 month
      parties: [COMPANY]
      counts: [SHARE, BOND, CASH, BROKER_CASH, DEPOSIT, INVESTMENT_CLAIM]
      leaveOut: [REDEMPTIONS]
  # The limits that stop once there are grounds for termination.
  stop: {value: {sameDay: true, rules: [ONE_ENTITY]}, basis: PRACTICE}
  warnAt: {value: 90, basis: PRACTICE}
  cure: {value: [{cause: TRADE, within: 5 working days}, {cause: MARKET, within: 1 month}], basis: PRACTICE}
  notifyWithin: {value: 1 working day, basis: PRACTICE}
  compositionMonths: {value: 4, basis: PRACTICE}

# The deals that the manager may not make.
deals:
  bans: {basis: PRACTICE}
  afterFormation: {basis: PRACTICE}
  counterparties: {value: [MANAGER, MANAGED, AFFILIATE, DEPOSITORY, AUDITOR], basis: PRACTICE}
  issuers: {value: [AFFILIATE, DEPOSITORY, AUDITOR, REGISTRAR], basis: PRACTICE}
  ownIssuers: {value: [MANAGER, MANAGED], basis: PRACTICE}
  loanTerm: {value: 6 months, basis: PRACTICE}
  repo: {value: [NEVER], basis: PRACTICE}

# Optional: real estate.
property:
  kinds: {value: [BUILDING, PREMISES, COMPLEX, DWELLING, PARKING_SPACE, UTILITY, LAND, LAND_LEASE, SHARED_CONSTRUCTION], basis: PRACTICE}
  landCategories: {value: [SETTLEMENT, INDUSTRIAL, AGRICULTURAL], basis: PRACTICE}
  countries: {value: [RU], basis: PRACTICE}
  appraisalLife: {value: 6 months, basis: PRACTICE}
  warnBefore: {value: 2 months, basis: PRACTICE}
  insured: {value: [BUILDING, PREMISES, COMPLEX, DWELLING, PARKING_SPACE, UTILITY], basis: PRACTICE}
  insuredShare: {value: 50, basis: PRACTICE}
  deductible: {value: 1, basis: PRACTICE}
  insureWithin: {value: 20 working days, basis: PRACTICE}
  occupancy: {value: {kinds: [BUILDING, PREMISES, COMPLEX], percent: 40}, basis: PRACTICE}
  appraiser: {value: {years: 10, revenue: 100_000_000}, basis: PRACTICE}
  newBuildings: {value: {kinds: [BUILDING, PREMISES], months: 24, area: 80, rent: 80, securedMonths: 2}, basis: PRACTICE}
  adjoiningLand: {value: 20, basis: PRACTICE}

# Optional: quarterly income. The other formula is BANK_BALANCE, which needs `bankInn`.
income:
  formula: {value: CASH_RESULT, basis: PRACTICE}
  percent: {value: 90, basis: PRACTICE}
  payFrom: {value: 5 working days, basis: PRACTICE}
  payWithin: {value: 20 working days, basis: PRACTICE}
  countedFrom: {value: LIST, basis: PRACTICE}
  byMonthEnd: {basis: PRACTICE}
  payAfterDetails: {value: 5 working days, basis: PRACTICE}
  stopsOnTermination: {basis: PRACTICE}

# Optional: the general meeting.
meeting:
  conveners: {basis: PRACTICE}
  demandShare: {value: 10, basis: PRACTICE}
  heldAfterDecision: {value: 35 days, basis: PRACTICE}
  heldAfterDemand: {value: 40 days, basis: PRACTICE}
  timetable:
    MEETING_ANSWER: {value: 5 working days, basis: PRACTICE}
    MEETING_REFUSAL: {value: 3 working days, basis: PRACTICE}
    MEETING_LIST: {value: 3 working days, basis: PRACTICE}
    MEETING_REGULATOR: {value: 15 working days, basis: PRACTICE}
    MEETING_NOTICE: {value: 15 working days, basis: PRACTICE}
    MEETING_BALLOTS: {value: 15 working days, basis: PRACTICE}
    MEETING_HELD: {value: 25 working days, basis: PRACTICE}
    MEETING_COUNT: {value: 2 working days, basis: PRACTICE}
    MEETING_MINUTES: {value: 2 working days, basis: PRACTICE}
    MEETING_COPY: {value: 3 working days, basis: PRACTICE}
    MEETING_REPORT: {value: 7 working days, basis: PRACTICE}
    MEETING_FILING: {value: 15 working days, basis: PRACTICE}
  city: {value: Москва, basis: PRACTICE}
  agenda: {basis: PRACTICE}
  agendaChange: {basis: PRACTICE}
  voters: {basis: PRACTICE}
  pledgeesVote: {basis: PRACTICE}
  listShare: {value: 1, basis: PRACTICE}
  extractWithin: {value: 3 working days, basis: PRACTICE}
  majority: {value: 75, basis: PRACTICE}
  voidBallots: {basis: PRACTICE}
  earlyClose: {basis: PRACTICE}
  documents: {basis: PRACTICE}

# Optional: dealing after formation. A queue shares BY_REQUEST, BY_PAYMENT or IN_ORDER.
rounds:
  dissenters: {basis: PRACTICE}
  dissentWindow: {value: 14 days, basis: PRACTICE}
  replacementWindow: {value: 14 days, basis: PRACTICE}
  replacementQueues: {value: {second: BY_PAYMENT, third: IN_ORDER}, basis: PRACTICE}
  sameDay: {basis: PRACTICE}
  unitsIssued: {value: 25_000, basis: PRACTICE}
  ceiling: {value: 100_000, basis: PRACTICE}
  announceBefore: {value: 3 working days, basis: PRACTICE}
  additionalWindow: {value: 14 days, basis: PRACTICE}
  additionalQueues: {value: {second: BY_REQUEST, third: IN_ORDER}, basis: PRACTICE}
  settleWithin: {value: 3 working days, basis: PRACTICE}
  inProperty: {value: {payAtLeast: 3 months, appraisalAge: 3 months, returnWithin: 3 months, unpledged: true}, basis: PRACTICE}
  testing: {value: {afterFailure: 100_000, remedyWithin: 6 months}, basis: PRACTICE}

# Optional: partial redemption.
partialRedemption:
  dates: {value: ["31.03", "31.07", "30.11"], basis: PRACTICE}
  dayOff: {basis: PRACTICE}
  notBefore: {value: 12 months, basis: PRACTICE}
  apart: {value: 3 months, basis: PRACTICE}
  most: {value: 20, basis: PRACTICE}
  disclosedBefore: {value: 3 working days, basis: PRACTICE}
  redeemWithin: {value: 10 working days, basis: PRACTICE}
  payWithin: {value: 5 working days, basis: PRACTICE}
  blocking: {basis: PRACTICE}
  price: {basis: PRACTICE}

amendments:
  # A subject that is in neither list takes effect on disclosure.
  onDisclosure: {basis: PRACTICE}
  notice: {value: 1 month, basis: PRACTICE}
  afterNotice:
    basis: PRACTICE
    value: [DECLARATION, FEE_RISE, EXPENSE_RISE, EXPENSE_ADDED, TAX_ADDED, DISCOUNT_RISE, TYPE, INCOME]
  onRegistration:
    basis: PRACTICE
    value: [FEE_CUT, EXPENSE_CUT, DISCOUNT_CUT, MARKUP_CUT, UNITS_ISSUED]
  meeting:
    basis: PRACTICE
    value: [DECLARATION, FEE_RISE, EXPENSE_RISE, EXPENSE_ADDED, DISCOUNT_RISE, TYPE, UNITS_CEILING, INCOME, TERM,
      LIQUIDATOR_RISE, MAJORITY, PARTIAL_REDEMPTION, MANAGER]

termination:
  termEnds: {value: 2040-12-31, basis: PRACTICE}
  grounds:
    basis: PRACTICE
    value: [ALL_PRESENTED, MOST_PRESENTED, MANAGER_LICENCE, DEPOSITORY_LICENCE, TERM_ENDED, DECISION, MEETING, LAW]
  # ISSUE_IN_WINDOW, ISSUE_BY_PAYOUT or NOTHING.
  presented: {value: {percent: 75, unless: NOTHING}, basis: PRACTICE}
  claimsFor: {value: 2 months, basis: PRACTICE}
  order: {basis: PRACTICE}
  fee: {value: {percent: 1}, basis: PRACTICE}
  redeemWithin: {value: 1 working day, basis: PRACTICE}
  notaryAfter: {value: 1 month, basis: PRACTICE}
  completeWithin: {value: 6 months, basis: PRACTICE}

disclosure:
  within: {value: 1 working day, basis: PRACTICE}
  listDate: {value: 3 working days, basis: PRACTICE}

# A closed real-estate fund. Clauses are those of its trust-management rules.
format: 1
code: savvinskie-palaty
name: ЗПИФ недвижимости «Саввинские палаты»
type: {value: CLOSED, clause: 3}

units:
  decimals: {value: 5, clause: 41}
  # The clause gives the precision and not the direction. Down issues no unit that is not paid for.
  rounding: {value: DOWN, clause: 41, basis: READING}
  barredOwners: {value: [DEPOSITORY, REGISTRAR, AUDITOR, APPRAISER], clause: 42}

formation:
  period: {value: {from: 2007-03-05, through: 2007-05-31}, clause: 21}
  threshold: {value: 240_550_000, clause: 21}
  completion: {value: THRESHOLD_REACHED, clause: 21}
  unitPrice: {value: 10_000, clause: 62}
  minimum: {value: 1_000_000, clause: 60}
  channels: {value: [OFFICE], clause: [55, 56]}
  closesAtThreshold: {value: true, clause: 58}
  issue: {clause: 61, basis: PRACTICE}
  # The reading: units are issued together, so the term runs from the threshold.
  issueWithin: {value: 3 days, clause: 61, basis: READING}
  returns: {basis: PRACTICE}
  payWithin: {value: 60 days, clause: 59}

purchase:
  window: {value: BY_DECISION, clause: [73, 74]}
  applicants: {value: ANYONE, clause: 55}
  channels: {value: [OFFICE], clause: [55, 56]}
  nomineeChannels: {value: [], clause: 55}
  refusal: {clause: 57}
  grounds: {value: [], clause: 57}
  pricingDay: {value: WINDOW_END, clause: 91}
  laterPayments: {value: false, clause: 84}
  minimums: {value: [{first: 1_000_000, later: 0}], clause: 76}
  oddMoneyMarkup: {value: 0, clause: 91}
  returns: {clause: 85}
  returnWithin: {value: 5 working days, clause: 86.1}
  returnAfterDetails: {value: 5 working days, clause: 87}
  notaryAfter: {value: 3 months, clause: 87}

redemption:
  window: {value: BY_DECISION, clause: [93, 96]}
  applicants: {value: ANYONE, clause: 95}
  channels: {value: [OFFICE], clause: 95}
  nomineeChannels: {value: [], clause: 95}
  refusal: {clause: 99}
  grounds: {value: [], clause: 99}
  pricingDay: {value: WINDOW_END, clause: 104}
  upToBalance: {clause: 100}
  discounts: {value: [], clause: 104}
  insurerExempt: {value: false, clause: 104}
  payWithin: {value: 1 month, clause: 107}
  payAfterDetails: {value: 5 working days, clause: 106}

suspension:
  optional: {value: [], clause: 109}
  compulsory: {value: [NO_REGISTRAR, LICENCE_REVOKED, NO_VALUATION, LAW], clause: 109}
  # The reading: what cannot be included in its own window goes back.
  money: {value: RETURNED, clause: 85, basis: READING}

nav:
  dates: {value: MONTH_END, basis: PRACTICE}
  unitValue: {clause: 117}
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
  forwardFrom: {value: 3, clause: 26.3}
  materiality: {value: 0.1, basis: PRACTICE}
  liability: {clause: 121}

fees:
  manager: {value: [{percent: 0.8}], clause: 110}
  # A ceiling, VAT included. Without contracts the reserve accrues at it.
  others: {value: [{percent: 0.5}], clause: 110}
  providers: {value: [DEPOSITORY, REGISTRAR, AUDITOR, APPRAISER], clause: 110}
  managerPaidWithin: {value: 3 months, clause: 111}
  vat: {value: INCLUDED, clause: 110}

expenses:
  allowed:
    clause: 113
    value: [BROKERAGE, BANKING, SUB_DEPOSITORY, CLEARING, SECURITY_RIGHTS, TAXES, COURT, NOTARY,
      CUSTODY, GUARANTEES, MEETINGS, MANAGER_CHANGE, PROPERTY_REGISTRATION, PROPERTY_INSURANCE, PROPERTY_UPKEEP,
      PROPERTY_UPKEEP_BEFORE_TITLE, LANDSCAPING, PROPERTY_IMPROVEMENT, PROPERTY_SURVEY, PROPERTY_ADVERTISING, CADASTRE, OTHER]
  ceiling: {value: [{percent: 7}], clause: 113}
  vat: {value: INCLUDED, clause: 113}
  otherCeiling: {value: 1, clause: 113}
  managerPays: {clause: [114, 115]}

limits:
  rules:
    - rule: ALLOWED_ASSETS
      title: {ru: "Состав активов", en: "Allowed assets"}
      kind: ALLOWED
      clause: 25
      assets:
        - {kinds: [REAL_ESTATE, BROKER_CASH, INVESTMENT_CLAIM, OTHER_CLAIM]}
        - {kinds: [CASH, DEPOSIT, DEPOSIT_CERTIFICATE, METAL], countries: [RU]}
        - {kinds: [BOND], issuers: [FEDERAL_GOVERNMENT]}
    # The reading: a coupon or a dividend that is due is a claim that comes of buying the security, and counts.
    - rule: ONE_ENTITY
      title: {ru: "Одно юридическое лицо", en: "One legal entity"}
      kind: PER_GROUP
      clause: [26.1, 26.2]
      basis: READING
      percent: 15
      parties: [COMPANY]
      counts: [SHARE, BOND, FUND_UNIT, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE, DEPOSIT_CERTIFICATE, CLEARING_CERTIFICATE,
        CASH, BROKER_CASH, DEPOSIT, METAL, INVESTMENT_CLAIM]
      leaveOut: [REDEMPTIONS, INCOME]
    - rule: LEVERAGE
      title: {ru: "Финансовое плечо", en: "Leverage"}
      kind: LEVERAGE
      clause: 26.3
      percent: 40
      counts: [FORWARDS, LOANS]
    - rule: LEVERAGE_ON_DEAL
      title: {ru: "Финансовое плечо на дату сделки", en: "Leverage on the deal date"}
      kind: LEVERAGE
      clause: 26.4
      percent: 20
      counts: [FORWARDS, LOANS]
      onDealDate: true
    - rule: LOANS
      title: {ru: "Займы и кредиты", en: "Loans"}
      kind: LEVERAGE
      clause: 31
      percent: 20
      counts: [LOANS]
  stop:
    clause: 26.5
    value: {sameDay: false, rules: [ONE_ENTITY]}
  warnAt: {value: 90, basis: PRACTICE}
  # The rules give no term to cure a breach or to report it. These are Pifos's own defaults.
  cure:
    basis: PRACTICE
    value:
      - {cause: TRADE, within: 5 working days}
      - {cause: MARKET, within: 1 month}
  notifyWithin: {value: 1 working day, basis: PRACTICE}
  compositionMonths: {value: 4, basis: PRACTICE}

deals:
  bans: {clause: 31}
  afterFormation: {clause: 28}
  counterparties: {value: [MANAGER, MANAGED, AFFILIATE, DEPOSITORY, APPRAISER, AUDITOR, HOLDER], clause: [31, 32]}
  issuers: {value: [AFFILIATE, DEPOSITORY, AUDITOR, REGISTRAR], clause: [31, 33]}
  preEmptive: {clause: 33}
  ownIssuers: {value: [MANAGER, MANAGED], clause: 31}
  loanTerm: {value: 6 months, clause: 31}
  repo: {value: [NEVER], clause: 31}

property:
  kinds: {value: [BUILDING, PREMISES, COMPLEX, DWELLING, PREMISES_IN_HOUSE, PARKING_SPACE, UTILITY, LAND, LAND_LEASE, SHARED_CONSTRUCTION], clause: 25.1}
  landCategories: {value: [SETTLEMENT, INDUSTRIAL, AGRICULTURAL], clause: 25.7}
  appraisalLife: {value: 6 months, clause: 116}
  warnBefore: {value: 2 months, basis: PRACTICE}
  insured: {value: [BUILDING, PREMISES, COMPLEX, DWELLING, PREMISES_IN_HOUSE, PARKING_SPACE, UTILITY], clause: 30}
  insuredShare: {value: 50, clause: 30}
  deductible: {value: 1, clause: 30}
  insureWithin: {value: 30 days, clause: 30}
  occupancy: {value: {kinds: [BUILDING, PREMISES, COMPLEX], percent: 40}, clause: 25.3}
  appraiser: {value: {years: 10, revenue: 100_000_000}, clause: 25.3}
  noHolderTenants: {clause: 31}

income:
  # The reading: the balance counts as it stands, even while it holds earlier income that is not yet paid.
  formula: {value: BANK_BALANCE, clause: 36, basis: READING}
  percent: {value: 100, clause: 36}
  bankInn: {value: "7707083893", clause: 36}
  payFrom: {value: 5 working days, clause: 36}
  payWithin: {value: 3 months, clause: 36}
  countedFrom: {value: FIRST_DAY, clause: 36}
  payAfterDetails: {value: 5 working days, clause: 36}
  # The reading: clause 36 does not stop it, but under 128 the proceeds of a termination go to creditors first.
  stopsOnTermination: {clause: [36, 128], basis: READING}

meeting:
  conveners: {clause: 46.2}
  demandShare: {value: 10, clause: 46.2}
  heldAfterDecision: {value: 35 days, clause: [46.2, 46.14]}
  heldAfterDemand: {value: 40 days, clause: 46.2}
  timetable:
    MEETING_ANSWER: {value: 5 working days, clause: 46.9}
    MEETING_REFUSAL: {value: 3 days, clause: 46.11}
    MEETING_LIST: {value: 3 working days, clause: 30}
    # The Bank of Russia gets the notice before it is disclosed.
    MEETING_REGULATOR: {value: 20 days, clause: [46.7, 46.21]}
    MEETING_NOTICE: {value: 20 days, clause: 46.21}
    MEETING_BALLOTS: {value: 15 days, clause: 46.23}
    MEETING_HELD: {value: 35 days, clause: 46.14}
    MEETING_COUNT: {value: 2 days, clause: 46.34}
    MEETING_MINUTES: {value: 2 days, clause: 46.37}
    MEETING_COPY: {value: 3 working days, clause: 46.41}
    MEETING_REPORT: {value: 10 days, clause: 46.43}
    MEETING_FILING: {value: 15 working days, clause: 47}
  city: {value: Москва, clause: 46.15}
  agenda: {clause: [46.16, 46.33]}
  voters: {clause: 46.17}
  listShare: {value: 1, clause: 46.18}
  extractWithin: {value: 3 days, clause: 46.19}
  majority: {value: 75, clause: 46.32}
  voidBallots: {clause: [46.29, 46.35]}
  documents: {clause: [46.13, 46.20, 46.24, 46.38, 46.44]}

rounds:
  dissenters: {clause: [93, 101]}
  dissentWindow: {value: 14 days, clause: 96}
  replacementWindow: {value: 14 days, clause: 65}
  # The reading: clause 72 puts outsiders in the order of filing, and wins over the last line of 71.
  replacementQueues: {value: {second: BY_PAYMENT, third: IN_ORDER}, clause: [68, 71, 72], basis: READING}
  sameDay: {clause: [69, 103]}
  unitsIssued: {value: 101_092.58706, clause: 39}
  ceiling: {value: 1_000_000, clause: 40}
  announceBefore: {value: 0 days, clause: 73}
  additionalWindow: {value: 14 days, clause: 74}
  # The reading: a short second queue shares by the units still asked for, and clause 81 yields to 80.
  additionalQueues: {value: {second: BY_REQUEST, third: BY_PAYMENT}, clause: [77, 80, 81], basis: READING}
  settleWithin: {value: 3 working days, clause: 90.1}
  # The reading: clause 75 also takes corporate bonds, but the declaration does not allow them, and wins.
  inProperty: {value: {payAtLeast: 3 months, appraisalAge: 3 months, returnWithin: 3 months}, clause: [75, 83, 84.1, 86.1, 88], basis: READING}

partialRedemption:
  dates: {value: ["20.03", "25.07", "15.11"], clause: 93.1}
  dayOff: {clause: 93.1, basis: READING}
  notBefore: {value: 12 months, clause: 93.1}
  apart: {value: 3 months, clause: 93.1}
  most: {value: 20, clause: 93.1}
  disclosedBefore: {value: 3 working days, clause: 30}
  redeemWithin: {value: 10 working days, clause: 93.1}
  payWithin: {value: 5 working days, clause: 107}
  blocking: {clause: 107}
  price: {clause: 93.1}

amendments:
  onDisclosure: {clause: 133}
  notice: {value: 1 month, clause: 134}
  afterNotice:
    clause: 134
    value: [DECLARATION, FEE_RISE, EXPENSE_RISE, EXPENSE_ADDED, TAX_ADDED, DISCOUNT_RISE, TYPE]
  onRegistration:
    clause: 135
    value: [FEE_CUT, EXPENSE_CUT, DISCOUNT_CUT, MARKUP_CUT, UNITS_ISSUED]
  meeting:
    clause: 45
    value: [DECLARATION, FEE_RISE, EXPENSE_RISE, EXPENSE_ADDED, DISCOUNT_RISE, TYPE, UNITS_CEILING, INCOME, TERM,
      LIQUIDATOR_RISE, MAJORITY, PARTIAL_REDEMPTION, MANAGER]

termination:
  termEnds: {value: 2032-12-31, clause: 22}
  grounds:
    clause: [45, 127]
    value: [ALL_PRESENTED, MOST_PRESENTED, MANAGER_LICENCE, DEPOSITORY_LICENCE, TERM_ENDED, DECISION, MEETING, LAW]
  presented: {value: {percent: 75, unless: ISSUE_BY_PAYOUT}, clause: 127}
  claimsFor: {value: 2 months, basis: PRACTICE}
  order: {clause: 128}
  fee: {value: {percent: 0.5}, clause: 129}
  redeemWithin: {value: 0 working days, clause: 130}
  notaryAfter: {value: 1 month, basis: PRACTICE}
  completeWithin: {value: 6 months, basis: PRACTICE}

disclosure:
  within: {value: 1 working day, basis: PRACTICE}
  listDate: {value: 3 working days, clause: 30}

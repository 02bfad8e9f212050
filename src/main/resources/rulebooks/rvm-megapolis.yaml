# A closed real-estate fund. Clauses are those of its trust-management rules.
format: 1
code: rvm-megapolis
name: ЗПИФ недвижимости «РВМ Мегаполис»
type: {value: CLOSED, clause: 3}

units:
  decimals: {value: 5, clause: 40}
  # The clause says "rounded", which is read as half up.
  rounding: {value: HALF_UP, clause: 40, basis: READING}
  barredOwners: {value: [DEPOSITORY, REGISTRAR, APPRAISER], clause: 41}

formation:
  period: {value: {startsAfter: 10 working days, lasts: 3 months}, clause: 17}
  threshold: {value: 4_100_000_000, clause: 17}
  completion: {value: UNITS_REGISTERED, clause: 17}
  unitPrice: {value: 100_000, clause: 61}
  minimum: {value: 1_000_000, clause: 59}
  channels: {value: [OFFICE, EDOCUMENT], clause: 55}
  closesAtThreshold: {value: true, clause: 57}
  issue: {clause: [60, 91]}
  # Inclusion and issue are one step. The rules give no term from the threshold to it.
  issueWithin: {value: 3 working days, basis: PRACTICE}
  returns: {clause: 88}

purchase:
  window: {value: BY_DECISION, clause: [73, 74]}
  applicants: {value: ANYONE, clause: 55}
  # An e-document here is the personal account on the manager's site.
  channels: {value: [OFFICE, EDOCUMENT], clause: 55}
  nomineeChannels: {value: [], clause: 55}
  refusal: {clause: 56}
  grounds: {value: [TERMINATION, LAW], clause: 56}
  pricingDay: {value: WINDOW_END, clause: 49}
  laterPayments: {value: false, clause: 86}
  minimums: {value: [{first: 1_000_000, later: 0}], clause: 78}
  oddMoneyMarkup: {value: 0, clause: 49}
  returns: {clause: 88}
  returnWithin: {value: 5 working days, clause: 89}
  returnAfterDetails: {value: 5 working days, clause: 90}

redemption:
  window: {value: BY_DECISION, clause: [94, 97]}
  applicants: {value: ANYONE, clause: 96}
  channels: {value: [OFFICE, EDOCUMENT], clause: 96}
  nomineeChannels: {value: [], clause: 96}
  refusal: {clause: 98}
  grounds: {value: [TERMINATION], clause: 98}
  pricingDay: {value: WINDOW_END, clause: 109}
  upToBalance: {clause: 102}
  discounts: {value: [], clause: 109}
  insurerExempt: {value: false, clause: 109}
  payWithin: {value: 1 month, clause: 108}
  payAfterDetails: {value: 5 working days, clause: 108}
  toOtherFund: {clause: 107}

suspension:
  optional: {value: [], clause: [52, 111]}
  compulsory: {value: [NO_REGISTRAR, LICENCE_REVOKED, NO_VALUATION, LAW], clause: [52, 111]}
  # The reading: what cannot be included in its own window goes back.
  money: {value: RETURNED, clause: 88, basis: READING}

nav:
  dates: {value: MONTH_END, basis: PRACTICE}
  unitValue: {clause: 120}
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
  forwardFrom: {value: 4, clause: 23.2}
  materiality: {value: 0.1, basis: PRACTICE}
  liability: {clause: 124}

fees:
  manager:
    clause: 113.1
    value:
      - {yearly: 6_000_000}
      - {from: 2024-01-01, yearly: 140_000_000}
  # A ceiling. Without contracts the reserve accrues at it.
  others: {value: [{percent: 0.42}], clause: 113.2}
  providers: {value: [DEPOSITORY, REGISTRAR, APPRAISER], clause: 113.2}
  managerPaidWithin: {value: 10 working days, clause: 114}
  # The clause does not mention VAT, and is read as covering all that the fund pays.
  vat: {value: INCLUDED, clause: 113.3, basis: READING}
  total: {value: [{percent: 10}], clause: 113.3}
  # The reading: the manager takes the most that the clause allows.
  gain: {value: {percent: 10, lastYear: 2023, paidWithin: 45 working days}, clause: [113.1, 114], basis: READING}

expenses:
  allowed:
    clause: 116
    value: [BROKERAGE, BANKING, SUB_DEPOSITORY, CLEARING, SECURITY_RIGHTS, TAXES, COURT, NOTARY,
      CUSTODY, GUARANTEES, MEETINGS, MANAGER_CHANGE, PROPERTY_REGISTRATION, PROPERTY_INSURANCE, PROPERTY_UPKEEP,
      PROPERTY_UPKEEP_BEFORE_TITLE, LANDSCAPING, PROPERTY_IMPROVEMENT, PROPERTY_SURVEY, PROPERTY_ADVERTISING, CADASTRE, OTHER]
  ceiling: {value: [{percent: 20}], clause: 116}
  vat: {value: INCLUDED, clause: 116}
  otherCeiling: {value: 1, clause: 116}
  managerPays: {clause: [117, 118]}

limits:
  rules:
    - rule: ALLOWED_ASSETS
      title: {ru: "Состав активов", en: "Allowed assets"}
      kind: ALLOWED
      clause: 22
      assets:
        - {kinds: [REAL_ESTATE, BROKER_CASH, METAL, INVESTMENT_CLAIM, OTHER_CLAIM]}
        - kinds: [CASH, DEPOSIT]
          # The Eurasian Economic Union, the OECD, the European Union, China, India, Brazil and South Africa.
          countries: [RU, AM, BY, KG, KZ, CN, IN, BR, ZA, AT, BE, BG, CY, CZ, DE, DK, EE, ES, FI, FR, GR, HR, HU, IE, IT, LT, LU, LV,
            MT, NL, PL, PT, RO, SE, SI, SK, AU, CA, CH, CL, CO, CR, GB, IL, IS, JP, KR, MX, NO, NZ, TR, US]
        - {kinds: [DEPOSIT_CERTIFICATE], countries: [RU]}
        - {kinds: [BOND], issuers: [FEDERAL_GOVERNMENT]}
    - rule: DIGITAL_CURRENCY
      title: {ru: "Бумаги, связанные с цифровой валютой", en: "Securities tied to digital currency"}
      kind: CLASS_SHARE
      clause: 23.7
      percent: 0
      lots: true
      assets: [{kinds: [SHARE, BOND, FUND_UNIT, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE, DERIVATIVE], digitalCurrency: true}]
    - rule: ONE_ENTITY
      title: {ru: "Одно юридическое лицо", en: "One legal entity"}
      kind: PER_GROUP
      clause: 23.1
      percent: 10
      parties: [COMPANY]
      counts: [SHARE, BOND, FUND_UNIT, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE, DEPOSIT_CERTIFICATE, CLEARING_CERTIFICATE,
        CASH, BROKER_CASH, DEPOSIT, METAL, INVESTMENT_CLAIM, OTHER_CLAIM]
      leaveOut: [REDEMPTIONS, INCOME]
      leaveOutAtBrokers: true
      newMoneyDays: 2
    - rule: ONE_STATE
      title: {ru: "Один субъект Российской Федерации", en: "One region"}
      kind: PER_GROUP
      clause: 23.1
      percent: 10
      parties: [REGION]
      counts: [BOND, FUND_UNIT, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE]
    # Clause 23.5 itself bars the fund from disposing of securities bought under a repo, so no reverse repo counts.
    - rule: LEVERAGE
      title: {ru: "Финансовое плечо", en: "Leverage"}
      kind: LEVERAGE
      clause: 23.2
      percent: 40
      counts: [REPOS, FORWARDS, LOANS]
    - rule: LEVERAGE_ON_DEAL
      title: {ru: "Финансовое плечо на дату сделки", en: "Leverage on the deal date"}
      kind: LEVERAGE
      clause: 23.3
      percent: 20
      counts: [REPOS, FORWARDS, LOANS]
      onDealDate: true
    - rule: LOANS
      title: {ru: "Займы и кредиты", en: "Loans"}
      kind: LEVERAGE
      clause: 30
      percent: 20
      counts: [LOANS]
  stop:
    clause: 23.6
    value: {sameDay: true, rules: [ONE_ENTITY, ONE_STATE, LEVERAGE, LEVERAGE_ON_DEAL]}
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
  bans: {clause: 30}
  afterFormation: {clause: 27}
  counterparties: {value: [MANAGER, MANAGED, AFFILIATE, DEPOSITORY, APPRAISER, HOLDER], clause: [30, 31]}
  issuers: {value: [AFFILIATE, DEPOSITORY, REGISTRAR], clause: [30, 32]}
  ownIssuers: {value: [MANAGER, MANAGED], clause: 30}
  loanTerm: {value: 6 months, clause: 30}
  repo: {value: [CENTRAL_COUNTERPARTY_OR_MARGINED, ALLOWED_ASSET, SECURITIES_KEPT], clause: [23.4, 23.5, 30]}

property:
  # Of the premises in a block of flats that are not for living in, only parking spaces are allowed.
  kinds: {value: [BUILDING, PREMISES, COMPLEX, DWELLING, PARKING_SPACE, UTILITY, LAND, LAND_LEASE, SHARED_CONSTRUCTION], clause: 22}
  landCategories: {value: [SETTLEMENT, INDUSTRIAL, AGRICULTURAL], clause: 22.5}
  countries: {value: [RU], clause: 22.5}
  # The reading: the clause leaves the period to regulation, which gives six months.
  appraisalLife: {value: 6 months, clause: 119, basis: READING}
  warnBefore: {value: 2 months, basis: PRACTICE}
  insured: {value: [BUILDING, PREMISES, COMPLEX, DWELLING, PARKING_SPACE, UTILITY], clause: 29}
  insuredShare: {value: 50, clause: 29}
  deductible: {value: 1, clause: 29}
  insureWithin: {value: 20 working days, clause: 29}
  occupancy: {value: {kinds: [BUILDING, PREMISES, COMPLEX], percent: 40}, clause: 22.1}
  appraiser: {value: {years: 10, revenue: 100_000_000}, clause: 22.1}
  newBuildings: {value: {kinds: [BUILDING, PREMISES], months: 24, area: 80, rent: 80, securedMonths: 2}, clause: 22.2}
  adjoiningLand: {value: 20, clause: 22.3}

income:
  # The reading: the deductions apply to the whole sum, and a negative result pays nothing and is not carried on.
  formula: {value: CASH_RESULT, clause: 35, basis: READING}
  percent: {value: 90, clause: 35}
  payFrom: {value: 5 working days, clause: 35}
  payWithin: {value: 20 working days, clause: 35}
  countedFrom: {value: LIST, clause: 35}
  byMonthEnd: {clause: 35}
  payAfterDetails: {value: 5 working days, clause: 35}
  stopsOnTermination: {clause: 35}

meeting:
  conveners: {clause: 45.2}
  demandShare: {value: 10, clause: 45.2}
  heldAfterDecision: {value: 35 days, clause: 45.2}
  heldAfterDemand: {value: 40 days, clause: 45.2}
  timetable:
    MEETING_ANSWER: {value: 5 working days, clause: 45.9}
    MEETING_REFUSAL: {value: 3 working days, clause: 45.11}
    MEETING_LIST: {value: 3 working days, clause: 29}
    MEETING_REGULATOR: {value: 15 working days, clause: 45.7}
    MEETING_NOTICE: {value: 15 working days, clause: 45.21}
    MEETING_BALLOTS: {value: 15 working days, clause: 45.22}
    MEETING_HELD: {value: 25 working days, clause: 45.14}
    MEETING_COUNT: {value: 2 working days, clause: 45.33}
    MEETING_MINUTES: {value: 2 working days, clause: 45.36}
    MEETING_COPY: {value: 3 working days, clause: 45.38}
    MEETING_REPORT: {value: 7 working days, clause: 45.40}
    MEETING_FILING: {value: 15 working days, clause: 46}
  city: {value: Москва, clause: 45.15}
  agenda: {clause: [45.16, 45.32]}
  agendaChange: {clause: 45.32}
  voters: {clause: [45.17, 45.31]}
  pledgeesVote: {clause: 45.17}
  listShare: {value: 1, clause: 45.18}
  extractWithin: {value: 3 working days, clause: 45.19}
  majority: {value: 90, clause: 45.31}
  voidBallots: {clause: 45.34}
  earlyClose: {clause: 45.30}
  documents: {clause: [45.13, 45.20, 45.23, 45.37, 45.41]}

rounds:
  dissenters: {clause: [94, 102]}
  dissentWindow: {value: 14 days, clause: 97}
  replacementWindow: {value: 14 days, clause: 64}
  # The reading: clause 71 puts outsiders in the order of filing, and wins over the last line of 70.
  replacementQueues: {value: {second: BY_PAYMENT, third: IN_ORDER}, clause: [67, 70, 71], basis: READING}
  sameDay: {clause: [68, 105]}
  unitsIssued: {value: 38_665.45601, clause: 38}
  ceiling: {value: 299_120, clause: 39}
  announceBefore: {value: 3 working days, clause: 73}
  additionalWindow: {value: 14 days, clause: 74}
  # The reading: a short second queue shares by the units still asked for, and clause 83 wins over the last line of 82.
  additionalQueues: {value: {second: BY_REQUEST, third: IN_ORDER}, clause: [79, 82, 83], basis: READING}
  settleWithin: {value: 3 working days, clause: 93}
  inProperty: {value: {payAtLeast: 3 months, appraisalAge: 3 months, returnWithin: 3 months, unpledged: true}, clause: [77, 85, 87, 89, 92]}
  testing: {value: {afterFailure: 100_000, remedyWithin: 6 months}, clause: [51, 106]}

partialRedemption:
  dates: {value: ["31.03", "31.07", "30.11"], clause: 95}
  dayOff: {clause: 95}
  notBefore: {value: 12 months, clause: 95}
  apart: {value: 3 months, clause: 95}
  most: {value: 20, clause: 95}
  disclosedBefore: {value: 3 working days, clause: 29}
  redeemWithin: {value: 10 working days, clause: 95}
  payWithin: {value: 5 working days, clause: 108}
  blocking: {clause: 108}
  price: {clause: [95, 109]}

amendments:
  onDisclosure: {clause: 137}
  notice: {value: 1 month, clause: 138}
  afterNotice:
    clause: 138
    value: [DECLARATION, FEE_RISE, EXPENSE_RISE, EXPENSE_ADDED, TAX_ADDED, DISCOUNT_RISE, TYPE, INCOME]
  onRegistration:
    clause: 139
    value: [FEE_CUT, EXPENSE_CUT, DISCOUNT_CUT, MARKUP_CUT, UNITS_ISSUED]
  meeting:
    clause: 44
    value: [DECLARATION, FEE_RISE, EXPENSE_RISE, EXPENSE_ADDED, DISCOUNT_RISE, TYPE, UNITS_CEILING, INCOME, TERM,
      LIQUIDATOR_RISE, MAJORITY, PARTIAL_REDEMPTION, MANAGER, DISPOSAL]

termination:
  termEnds: {value: 2035-09-30, clause: 19}
  grounds:
    clause: [44, 131]
    value: [ALL_PRESENTED, MOST_PRESENTED, MANAGER_LICENCE, DEPOSITORY_LICENCE, TERM_ENDED, MEETING, LAW]
  presented: {value: {percent: 75, unless: NOTHING}, clause: 131}
  claimsFor: {value: 2 months, basis: PRACTICE}
  order: {clause: [130, 133]}
  fee: {value: {percent: 2.9, most: 1_000_000}, clause: 132}
  redeemWithin: {value: 1 working day, clause: 133}
  notaryAfter: {value: 1 month, basis: PRACTICE}
  completeWithin: {value: 6 months, basis: PRACTICE}

disclosure:
  within: {value: 1 working day, basis: PRACTICE}
  listDate: {value: 3 working days, clause: 29}

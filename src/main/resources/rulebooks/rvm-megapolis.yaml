# A closed real-estate fund. Clauses are those of its trust-management rules.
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
  # The reading: the manager takes the most that the clause allows, and its end date holds for this part too.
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
        - {kinds: [BROKER_CASH, METAL, INVESTMENT_CLAIM, OTHER_CLAIM]}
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

# An exchange-traded index fund. Clauses are those of its trust-management rules.
format: 1
code: sber-index
name: БПИФ «Сбер – Индекс МосБиржи полной доходности «брутто»»
type: {value: EXCHANGE_TRADED, clause: 3}

units:
  decimals: {value: 5, clause: 39}
  # The clause gives the precision and not the direction. Down issues no unit that is not paid for.
  rounding: {value: DOWN, clause: 39, basis: READING}
  barredOwners: {value: [DEPOSITORY, REGISTRAR, AUDITOR], clause: 40}
  split: {clause: [29, 85]}

formation:
  period: {value: {startsAfter: 5 working days, lasts: 3 months}, clause: 20}
  threshold: {value: 200_000_000, clause: 20}
  completion: {value: REPORT_SENT, clause: 20}
  unitPrice: {value: 1_000, clause: 63}
  minimum: {value: 200_000_000, clause: 61}
  channels: {value: [OFFICE], clause: [52, 58]}
  closesAtThreshold: {value: false, clause: 57}
  issue: {clause: [62, 71]}
  # Inclusion and issue are one step. The rules give no term from the threshold to it.
  issueWithin: {value: 3 working days, basis: PRACTICE}
  returns: {clause: [68, 70]}

purchase:
  window: {value: EACH_WORKING_DAY, clause: 57}
  applicants: {value: AUTHORISED_PERSONS, clause: 55}
  channels: {value: [OFFICE], clause: [52, 58]}
  nomineeChannels: {value: [], clause: 52}
  refusal: {clause: 60}
  grounds: {value: [TERMINATION, LAW], clause: 60}
  pricingDay: {value: BEFORE_ENTRY, clause: 75}
  laterPayments: {value: false, clause: [57, 67]}
  minimums: {value: [{first: 1_000_000, later: 1_000_000}], clause: 65}
  # The reading: the 1.5% of the last sentence is per unit, before units are rounded.
  oddMoneyMarkup: {value: 1.5, clause: 76, basis: READING}
  # The reading: the minimum and the markup apply to an application's money and securities together.
  inKind: {value: [{kinds: [SHARE, DEPOSITARY_RECEIPT], indexes: [IMOEX]}], clause: [53, 65, 67, 72], basis: READING}
  includeWithin: {value: 5 working days, clause: [65, 74]}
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
  grounds: {value: [TERMINATION, LAW], clause: 83}
  pricingDay: {value: WINDOW_END, clause: 88}
  upToBalance: {clause: 84}
  discounts: {value: [], clause: 88}
  insurerExempt: {value: false, clause: 88}
  redeemWithin: {value: 3 days, clause: 87}
  payWithin: {value: 10 working days, clause: 91}

suspension:
  issueAlone: {clause: 93}
  optional: {value: [FORCE_MAJEURE, REGISTRAR_CHANGE], clause: 94}
  compulsory: {value: [NO_REGISTRAR, LICENCE_REVOKED, NO_VALUATION, LAW], clause: 95}
  # The reading: what cannot be included in its own window goes back.
  money: {value: RETURNED, clause: [65, 68], basis: READING}

listing:
  band: {value: 5, clause: 42}
  offset: {value: 4, clause: [43, 44]}
  countedFrom: {value: DEAL, clause: [43, 44]}
  settleWithin: {value: 10 working days, clause: [43, 44]}
  spread: {value: 0.5, clause: 46}
  presence: {value: {minutes: 405}, clause: 47}
  volume: {value: 50_000_000, clause: 47}
  # The reading: the days run in a row, and a day on which the market maker fell short of its time counts.
  daysToTermination: {value: 15, clause: [30, 113], basis: READING}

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
  materiality: {value: 0.1, basis: PRACTICE}
  liability: {clause: 107}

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

limits:
  rules:
    # The total-return index has the members of IMOEX. The reading: the underlyings that 25.3 lists win over the wider
    # words of 24.
    - rule: ALLOWED_ASSETS
      title: {ru: "Состав активов", en: "Allowed assets"}
      kind: ALLOWED
      clause: [24, 25]
      basis: READING
      assets:
        - {kinds: [CASH, BROKER_CASH, INVESTMENT_CLAIM, OTHER_CLAIM]}
        - {kinds: [DEPOSIT], recallDays: 7}
        - {kinds: [SHARE, DEPOSITARY_RECEIPT], indexes: [IMOEX], rebalanceDays: 5}
        - {kinds: [DERIVATIVE], underlyings: [MCFTR, IMOEX, RTSI], exchanges: &russian [MISX, RTSX, XPET]}
        - {kinds: [DERIVATIVE], exchanges: *russian, underlyingInClass: true}
    - rule: ONE_ENTITY
      title: {ru: "Одно юридическое лицо", en: "One legal entity"}
      kind: PER_GROUP
      clause: 26.1
      percent: 20
      parties: [COMPANY, FEDERAL_GOVERNMENT]
      counts: [SHARE, BOND, FUND_UNIT, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE, DEPOSIT_CERTIFICATE, CLEARING_CERTIFICATE,
        CASH, BROKER_CASH, DEPOSIT, METAL, INVESTMENT_CLAIM, OTHER_CLAIM]
      lookThrough: [DEPOSITARY_RECEIPT, DERIVATIVE]
      leaveOut: [REDEMPTIONS]
      leaveOutAtBrokers: true
      newMoneyDays: 2
    - rule: LEVERAGE
      title: {ru: "Финансовое плечо", en: "Leverage"}
      kind: LEVERAGE
      clause: 26.1
      percent: 40
      counts: [DERIVATIVES, REPOS, REVERSE_REPOS, FORWARDS, LOANS]
    - rule: LEVERAGE_ON_DEAL
      title: {ru: "Финансовое плечо на дату сделки", en: "Leverage on the deal date"}
      kind: LEVERAGE
      clause: 26.1
      percent: 20
      counts: [DERIVATIVES, REPOS, REVERSE_REPOS, FORWARDS, LOANS]
      onDealDate: true
    - rule: LOANS
      title: {ru: "Займы и кредиты", en: "Loans"}
      kind: LEVERAGE
      clause: 31
      percent: 20
      counts: [LOANS]
    - rule: INDEX_GAP_1
      title: {ru: "Отклонение от индекса за день", en: "Gap to the index in a day"}
      kind: INDEX_GAP
      clause: [30, 112]
      percent: 3
      index: MCFTR
      of: INDICATIVE_PRICE
      days: 1
      excuses: [FORCE_MAJEURE, DELISTING, LARGE_DEALING, NO_TRADING, BROKER_FAILURE, INDEX_ENDED]
      dealingOver: 5
    # The reading: a NAV is worked out on the next morning, so the days before the calculation end with its own date.
    - rule: INDEX_GAP_20
      title: {ru: "Отклонение от индекса за 20 дней", en: "Gap to the index over 20 days"}
      kind: INDEX_GAP
      clause: 26
      basis: READING
      percent: 0.5
      index: MCFTR
      of: UNIT_VALUE
      days: 20
    - rule: INDEX_GAP_250
      title: {ru: "Отклонение от индекса за 250 дней", en: "Gap to the index over 250 days"}
      kind: INDEX_GAP
      clause: 26
      basis: READING
      percent: 3
      index: MCFTR
      of: UNIT_VALUE
      days: 250
  stop:
    clause: [26.2, 30]
    value: {sameDay: true, rules: [ONE_ENTITY, LEVERAGE, LEVERAGE_ON_DEAL, INDEX_GAP_1, INDEX_GAP_20, INDEX_GAP_250]}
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
  counterparties: {value: [MANAGER, MANAGED, AFFILIATE, DEPOSITORY, AUDITOR], clause: [31, 32]}
  issuers: {value: [AFFILIATE, DEPOSITORY, AUDITOR, REGISTRAR], clause: [31, 33]}
  ownIssuers: {value: [MANAGER, MANAGED], clause: 31}
  loanTerm: {value: 6 months, clause: 31}
  repo: {value: [CENTRAL_COUNTERPARTY_OR_MARGINED, ALLOWED_ASSET], clause: [26.1, 31]}

amendments:
  onDisclosure: {clause: 119}
  notice: {value: 1 month, clause: 120}
  afterNotice:
    clause: 120
    value: [DECLARATION, FEE_RISE, EXPENSE_RISE, EXPENSE_ADDED, TAX_ADDED, DISCOUNT_RISE, SPREAD_RISE, VOLUME_CUT]
  onRegistration:
    clause: 121
    value: [FEE_CUT, EXPENSE_CUT, DISCOUNT_CUT, MARKUP_CUT, LISTING_PARTY]

termination:
  termEnds: {value: 2033-07-05, clause: 21}
  renews: {clause: 22}
  grounds:
    clause: 113
    value: [ALL_PRESENTED, MOST_PRESENTED, MANAGER_LICENCE, DEPOSITORY_LICENCE, DECISION, MARKET_MAKER, DELISTED, LAW]
  presented: {value: {percent: 75, unless: ISSUE_IN_WINDOW}, clause: 113}
  claimsFor: {value: 2 months, basis: PRACTICE}
  order: {clause: 114}
  fee: {value: {percent: 0}, clause: 115}
  redeemWithin: {value: 0 working days, clause: 116}
  notaryAfter: {value: 1 month, basis: PRACTICE}
  completeWithin: {value: 6 months, basis: PRACTICE}

disclosure:
  within: {value: 1 working day, basis: PRACTICE}
  listDate: {value: 3 working days, clause: 30}

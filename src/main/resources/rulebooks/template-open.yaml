# A template for an open fund. Its figures are examples, not law.
#
# Give it a code and a name of your own. Take each value from the fund's rules, and put `clause: 12` in place of
# `basis: PRACTICE`. Where the text can be read in two ways, add `basis: READING`. A key marked optional may be left out.
format: 1
code: template-open
name: "Шаблон: открытый фонд"
type: {value: OPEN, basis: PRACTICE}

units:
  decimals: {value: 5, basis: PRACTICE}
  # DOWN or HALF_UP.
  rounding: {value: DOWN, basis: PRACTICE}
  # The fund's own providers that may not own its units.
  barredOwners: {value: [DEPOSITORY, REGISTRAR, AUDITOR], basis: PRACTICE}
  # Optional: the manager may split the units.
  split: {basis: PRACTICE}

formation:
  # Counted from the registration of the rules; or fixed, as {from: 2026-03-02, through: 2026-05-29}.
  period: {value: {startsAfter: 10 working days, lasts: 3 months}, basis: PRACTICE}
  threshold: {value: 10_000_000, basis: PRACTICE}
  # REPORT_SENT, UNITS_REGISTERED or THRESHOLD_REACHED.
  completion: {value: REPORT_SENT, basis: PRACTICE}
  unitPrice: {value: 1_000, basis: PRACTICE}
  # For all that is paid on one application.
  minimum: {value: 50_000, basis: PRACTICE}
  channels: {value: [OFFICE], basis: PRACTICE}
  # Whether applications end on the day that the threshold is reached.
  closesAtThreshold: {value: true, basis: PRACTICE}
  issue: {basis: PRACTICE}
  # From the day that the threshold is reached.
  issueWithin: {value: 3 working days, basis: PRACTICE}
  returns: {basis: PRACTICE}

purchase:
  # ANY_DAY, EACH_WORKING_DAY, INTERVALS or BY_DECISION.
  window: {value: ANY_DAY, basis: PRACTICE}
  applicants: {value: ANYONE, basis: PRACTICE}
  channels: {value: [OFFICE, AGENT, POST], basis: PRACTICE}
  # Further channels, for a nominee alone.
  nomineeChannels: {value: [EDOCUMENT], basis: PRACTICE}
  # The clause that lists the grounds for refusal, and those of them that not every fund has.
  refusal: {basis: PRACTICE}
  grounds: {value: [TERMINATION, LAW], basis: PRACTICE}
  # Optional: the channels that need a notarised signature, and the time to send a reasoned refusal.
  notarised: {value: [POST], basis: PRACTICE}
  refusalNotice: {value: {channels: [POST], within: 5 days}, basis: PRACTICE}
  # BEFORE_ENTRY is the working day before the register entry; WINDOW_END is the last day of the window.
  pricingDay: {value: BEFORE_ENTRY, basis: PRACTICE}
  # Whether an application serves payments made after its own window.
  laterPayments: {value: true, basis: PRACTICE}
  # Optional: the applicant may choose a form that serves one payment.
  oneOff: {basis: PRACTICE}
  # The first row that fits holds. A row may name an investor and a channel; `later` is for a holder.
  minimums:
    basis: PRACTICE
    value:
      - {investor: PERSON, first: 10_000, later: 1_000}
      - {investor: COMPANY, first: 100_000, later: 10_000}
  # Above zero, money beyond whole units is a markup of at most this percent.
  oddMoneyMarkup: {value: 0, basis: PRACTICE}
  # Optional: a percent added to the unit value. The first row that fits holds, and with none there is no markup.
  markups:
    basis: PRACTICE
    value:
      - {channel: AGENT, below: 1_000_000, percent: 1.5}
      - {below: 1_000_000, percent: 1}
      - {below: 5_000_000, percent: 0.5}
  includeWithin: {value: 5 working days, basis: PRACTICE}
  returns: {basis: PRACTICE}
  returnWithin: {value: 5 working days, basis: PRACTICE}
  # From the day on which missing bank details arrive.
  returnAfterDetails: {value: 5 working days, basis: PRACTICE}
  # Optional: the wait after which money that cannot be returned goes to a notary's deposit.
  notaryAfter: {value: 3 months, basis: PRACTICE}

redemption:
  window: {value: ANY_DAY, basis: PRACTICE}
  applicants: {value: ANYONE, basis: PRACTICE}
  channels: {value: [OFFICE, AGENT, POST], basis: PRACTICE}
  nomineeChannels: {value: [EDOCUMENT], basis: PRACTICE}
  refusal: {basis: PRACTICE}
  grounds: {value: [TERMINATION, LAW], basis: PRACTICE}
  notarised: {value: [POST], basis: PRACTICE}
  refusalNotice: {value: {channels: [POST], within: 5 days}, basis: PRACTICE}
  pricingDay: {value: BEFORE_ENTRY, basis: PRACTICE}
  upToBalance: {basis: PRACTICE}
  # For each lot, the first row that fits: by channel, by the worth of all the units redeemed, and by days held.
  discounts:
    basis: PRACTICE
    value:
      - {channel: AGENT, throughDay: 180, percent: 3}
      - {below: 3_000_000, throughDay: 180, percent: 2}
      - {throughDay: 365, percent: 1}
  # Whether an insurer behind a nominee pays no discount.
  insurerExempt: {value: false, basis: PRACTICE}
  redeemWithin: {value: 3 working days, basis: PRACTICE}
  payWithin: {value: 10 working days, basis: PRACTICE}
  payAfterDetails: {value: 5 working days, basis: PRACTICE}

# Optional: exchange for units of the manager's other open or interval funds, named by their rulebooks' codes.
exchange:
  into: {value: [template-open], basis: PRACTICE}
  transferWithin: {value: 5 working days, basis: PRACTICE}

suspension:
  # Optional: the manager may stop issue whenever it chooses.
  issueAlone: {basis: PRACTICE}
  optional: {value: [FORCE_MAJEURE, REGISTRAR_CHANGE], basis: PRACTICE}
  compulsory: {value: [NO_REGISTRAR, LICENCE_REVOKED, NO_VALUATION, LAW], basis: PRACTICE}
  # Optional: a short stop after a large move of the unit value.
  afterMove: {value: {percent: 10, days: 3}, basis: PRACTICE}
  # A payment whose units fall due meanwhile WAITS or is RETURNED.
  money: {value: WAITS, basis: PRACTICE}

nav:
  # EVERY_WORKING_DAY or MONTH_END.
  dates: {value: EVERY_WORKING_DAY, basis: PRACTICE}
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
        - {kinds: [CASH, BROKER_CASH, DEPOSIT, INVESTMENT_CLAIM, OTHER_CLAIM]}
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

amendments:
  # A subject that is in neither list takes effect on disclosure.
  onDisclosure: {basis: PRACTICE}
  notice: {value: 1 month, basis: PRACTICE}
  afterNotice:
    basis: PRACTICE
    value: [DECLARATION, FEE_RISE, EXPENSE_RISE, EXPENSE_ADDED, TAX_ADDED, DISCOUNT_RISE, TYPE]
  onRegistration:
    basis: PRACTICE
    value: [FEE_CUT, EXPENSE_CUT, DISCOUNT_CUT, MARKUP_CUT]

termination:
  termEnds: {value: 2040-12-31, basis: PRACTICE}
  # Without it, list the ground TERM_ENDED.
  renews: {basis: PRACTICE}
  grounds:
    basis: PRACTICE
    value: [ALL_PRESENTED, MOST_PRESENTED, MANAGER_LICENCE, DEPOSITORY_LICENCE, DECISION, LAW]
  # ISSUE_IN_WINDOW, ISSUE_BY_PAYOUT or NOTHING.
  presented: {value: {percent: 75, unless: ISSUE_IN_WINDOW}, basis: PRACTICE}
  claimsFor: {value: 2 months, basis: PRACTICE}
  order: {basis: PRACTICE}
  fee: {value: {percent: 1}, basis: PRACTICE}
  redeemWithin: {value: 1 working day, basis: PRACTICE}
  notaryAfter: {value: 1 month, basis: PRACTICE}
  completeWithin: {value: 6 months, basis: PRACTICE}

disclosure:
  within: {value: 1 working day, basis: PRACTICE}
  listDate: {value: 3 working days, basis: PRACTICE}

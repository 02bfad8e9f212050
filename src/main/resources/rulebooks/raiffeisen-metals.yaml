# An open fund. Clauses are those of its trust-management rules as restated on 28 December 2017.
format: 1
code: raiffeisen-metals
name: ОПИФ «Райффайзен – Драгоценные металлы»
type: {value: OPEN, clause: 3}

units:
  decimals: {value: 5, clause: 36}
  # The clause gives the precision and not the direction. Down issues no unit that is not paid for.
  rounding: {value: DOWN, clause: 36, basis: READING}
  barredOwners: {value: [DEPOSITORY, REGISTRAR, AUDITOR], clause: 37}
  split: {clause: [26, 71]}

formation:
  period: {value: {startsAfter: 10 working days, lasts: 3 months}, clause: 18}
  threshold: {value: 15_000_000, clause: 18}
  completion: {value: REPORT_SENT, clause: 18}
  unitPrice: {value: 10_000, clause: 52}
  minimum: {value: 500_000, clause: 50}
  channels: {value: [OFFICE, AGENT], clause: [47, 48]}
  closesAtThreshold: {value: false, clause: 46}
  issue: {clause: 51}
  # Inclusion and issue are one step. The rules give no term from the threshold to it.
  issueWithin: {value: 3 working days, basis: PRACTICE}
  returns: {basis: PRACTICE}

purchase:
  window: {value: ANY_DAY, clause: 46}
  applicants: {value: ANYONE, clause: 47}
  channels: {value: [OFFICE, AGENT, POST], clause: [47, 48]}
  nomineeChannels: {value: [], clause: 47}
  refusal: {clause: 49}
  grounds: {value: [TERMINATION, LAW], clause: 49}
  notarised: {value: [POST], clause: 47}
  refusalNotice: {value: {channels: [POST], within: 5 days}, clause: 47}
  pricingDay: {value: BEFORE_ENTRY, clause: 63}
  laterPayments: {value: true, clause: 42}
  minimums:
    clause: 55
    value:
      - {investor: PERSON, channel: OFFICE, first: 15_000, later: 10_000}
      - {investor: PERSON, first: 50_000, later: 10_000}
      - {investor: COMPANY, first: 10_000_000, later: 1_000_000}
  oddMoneyMarkup: {value: 0, clause: 63}
  includeWithin: {value: 5 working days, clause: [54, 62]}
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
  grounds: {value: [TERMINATION], clause: 70}
  notarised: {value: [POST], clause: 66}
  refusalNotice: {value: {channels: [POST], within: 5 days}, clause: 66}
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
  redeemWithin: {value: 3 working days, clause: 73}
  payWithin: {value: 10 working days, clause: 78}
  payAfterDetails: {value: 5 working days, clause: 78}

suspension:
  issueAlone: {clause: 80}
  optional: {value: [FORCE_MAJEURE, REGISTRAR_CHANGE], clause: 81}
  compulsory: {value: [NO_REGISTRAR, LICENCE_REVOKED, NO_VALUATION, LAW], clause: 82}
  afterMove: {value: {percent: 10, days: 3}, clause: 81}
  # The reading: the application stands, so its money waits until it may be included.
  money: {value: WAITS, clause: [60, 62], basis: READING}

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
  materiality: {value: 0.1, basis: PRACTICE}
  liability: {clause: 93}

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

limits:
  rules:
    # The readings: 22.1 (1), which wants a listing, wins over the later sentence that allows unlisted securities; and a
    # foreign exchange must be both on the list and in one of the named states.
    - rule: ALLOWED_ASSETS
      title: {ru: "Состав активов", en: "Allowed assets"}
      kind: ALLOWED
      clause: [21, 22]
      basis: READING
      assets:
        - {kinds: [CASH, BROKER_CASH, METAL, INVESTMENT_CLAIM, OTHER_CLAIM]}
        - {kinds: [DEPOSIT], recallDays: 7}
        - {kinds: [BOND], issuers: [FEDERAL_GOVERNMENT]}
        - kinds: [BOND]
          issuers: [FOREIGN_STATE]
          # The Eurasian Economic Union, the OECD, the European Union, China, India, Brazil and South Africa.
          countries: &states [RU, AM, BY, KG, KZ, CN, IN, BR, ZA, AT, BE, BG, CY, CZ, DE, DK, EE, ES, FI, FR, GR, HR, HU, IE, IT, LT, LU, LV,
            MT, NL, PL, PT, RO, SE, SI, SK, AU, CA, CH, CL, CO, CR, GB, IL, IS, JP, KR, MX, NO, NZ, TR, US]
        - {kinds: [DEPOSIT_CERTIFICATE], countries: *states}
        - kinds: [SHARE, BOND, MORTGAGE_CERTIFICATE]
          issuers: [COMPANY, REGION, MUNICIPALITY]
          exchanges: &exchanges
            - &russian [MISX, RTSX, XPET]
            - &foreign [XATH, BCSE, XBOM, XBUD, XWAR, XWBO, XTSX, XHKG, XAMS, XBRU, XLIS, XLDN, XPAR, XDUB, XMIL,
              XJSE, XKAZ, XCYS, XKRX, XKSE, XLON, XLJU, XLUX, XMAL, XMEX, XARM, XLIT, XICE, XCSE, XRIS, XSTO, XTAL, XHEL,
              XNSE, XNYS, ARCX, XOSE, XIST, XTKS, XBAR, XBIL, BVMF, XVAL, XMAD, XNAS, XOSL, XSGO, XTAE, XTSE, XASX, XNZE,
              XFRA, XETR, XCHI, XSHG, XSWX, XSHE]
        - {kinds: [FUND_UNIT], fundKinds: [FOREIGN], exchanges: *exchanges, cfi: ["EU[OC].[RSMCD].", "C.[OC].[BEVLCDF]."]}
        - {kinds: [FUND_UNIT], fundKinds: [EXCHANGE_TRADED_MARKET, OTHER_MARKET], exchanges: *exchanges, qualifiedOnly: false}
        - {kinds: [FUND_UNIT], fundKinds: [OPEN_MARKET]}
        - {kinds: [DERIVATIVE], underlyingKinds: [INTEREST_RATE, INFLATION, CURRENCY, METAL], exchanges: *exchanges}
        - {kinds: [DERIVATIVE], underlyings: [IMOEX, RTSI], exchanges: *exchanges}
        - {kinds: [DERIVATIVE, DEPOSITARY_RECEIPT], exchanges: *exchanges, underlyingInClass: true}
    # The reading: a coupon or a dividend that is due is a claim that comes of buying the security, and counts.
    - rule: ONE_ENTITY
      title: {ru: "Одно юридическое лицо", en: "One legal entity"}
      kind: PER_GROUP
      clause: 23
      basis: READING
      percent: 15
      parties: [COMPANY]
      counts: [SHARE, BOND, FUND_UNIT, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE, DEPOSIT_CERTIFICATE, CLEARING_CERTIFICATE,
        CASH, BROKER_CASH, DEPOSIT, METAL, INVESTMENT_CLAIM]
      lookThrough: [DEPOSITARY_RECEIPT, FUND_UNIT, MORTGAGE_CERTIFICATE, DERIVATIVE]
      diversifiedExempt: true
      leaveOut: [REDEMPTIONS]
    - rule: ONE_STATE
      title: {ru: "Один регион, город или иностранное государство", en: "One region, town or foreign state"}
      kind: PER_GROUP
      clause: 23
      percent: 15
      parties: [REGION, MUNICIPALITY, FOREIGN_STATE]
      counts: [BOND, FUND_UNIT, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE]
      lookThrough: [DEPOSITARY_RECEIPT, FUND_UNIT, MORTGAGE_CERTIFICATE, DERIVATIVE]
      diversifiedExempt: true
    - rule: LEVERAGE
      title: {ru: "Финансовое плечо", en: "Leverage"}
      kind: LEVERAGE
      clause: [21, 23]
      percent: 40
      counts: [DERIVATIVES, REPOS, REVERSE_REPOS, FORWARDS, LOANS]
    - rule: LEVERAGE_ON_DEAL
      title: {ru: "Финансовое плечо на дату сделки", en: "Leverage on the deal date"}
      kind: LEVERAGE
      clause: [21, 23]
      percent: 20
      counts: [DERIVATIVES, REPOS, REVERSE_REPOS, FORWARDS, LOANS]
      onDealDate: true
    - rule: LOANS
      title: {ru: "Займы и кредиты", en: "Loans"}
      kind: LEVERAGE
      clause: 28
      percent: 20
      counts: [LOANS]
    - rule: LIQUIDITY
      title: {ru: "Ликвидные активы", en: "Liquid assets"}
      kind: FLOOR
      clause: 23
      percent: 5
      outflows: {months: 36, rank: 6}
      assets:
        - {kinds: [CASH, METAL], encumbered: false}
        - {kinds: [DEPOSIT, DEPOSIT_CERTIFICATE], encumbered: false, maturesInMonths: 3}
        - {kinds: [BOND], issuers: [FEDERAL_GOVERNMENT, FOREIGN_STATE], encumbered: false, maturesInMonths: 3}
        - {kinds: [BOND], coupon: FIXED, encumbered: false, notchesFromSovereign: 1}
        # The two Russian indexes have the same members.
        - {kinds: [SHARE, DEPOSITARY_RECEIPT], exchanges: *russian, encumbered: false, indexes: [IMOEX]}
        - kinds: [SHARE, DEPOSITARY_RECEIPT]
          exchanges: *foreign
          encumbered: false
          indexes: [ASX200, ATX, BEL20, IBOV, BUX, FTSE100, HSI, DAX, OMXC20, TA25, SENSEX, ISEQ20, ICEX, IBEX35,
            FTSEMIB, TSX, SSEC, LUXX, IPC, AEX, DJNZ, OBX, WIG, PSI20, SAX, SBITOP, DJI, SP500, BIST100, OMXH25, CAC40, PX,
            IPSA, SMI, OMXS30, OMXT, JSE40, KOSPI, N225]
  stop:
    clause: 23
    value: {sameDay: true, rules: [ONE_ENTITY, ONE_STATE, LEVERAGE, LEVERAGE_ON_DEAL, LIQUIDITY]}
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
  bans: {clause: 28}
  afterFormation: {clause: 25}
  counterparties: {value: [MANAGER, MANAGED, AFFILIATE, DEPOSITORY, AUDITOR], clause: [28, 29]}
  issuers: {value: [AFFILIATE, DEPOSITORY, AUDITOR, REGISTRAR], clause: [28, 30]}
  preEmptive: {clause: 30}
  ownIssuers: {value: [MANAGER, MANAGED], clause: 28}
  loanTerm: {value: 6 months, clause: 28}
  # Clause 28 wants the fund to gain on a repo either way, so it cannot borrow at interest.
  repo: {value: [ON_EXCHANGE, MARGINED, FUND_GAINS, SECURITIES_KEPT, ALLOWED_ASSET, ISSUER_SOUND], clause: [23, 28]}
  repoTerm: {value: 30 days, clause: 28}

amendments:
  onDisclosure: {clause: 104}
  notice: {value: 1 month, clause: 105}
  afterNotice:
    clause: 105
    value: [DECLARATION, FEE_RISE, EXPENSE_RISE, EXPENSE_ADDED, TAX_ADDED, DISCOUNT_RISE]
  onRegistration:
    clause: 106
    value: [FEE_CUT, EXPENSE_CUT, DISCOUNT_CUT, MARKUP_CUT]

termination:
  termEnds: {value: 2025-03-01, clause: 19}
  renews: {clause: 19}
  grounds:
    clause: 98
    value: [ALL_PRESENTED, MOST_PRESENTED, MANAGER_LICENCE, DEPOSITORY_LICENCE, DECISION, LAW]
  presented: {value: {percent: 75, unless: ISSUE_IN_WINDOW}, clause: 98}
  claimsFor: {value: 2 months, basis: PRACTICE}
  order: {clause: 99}
  fee: {value: {percent: 3}, clause: 100}
  redeemWithin: {value: 0 working days, clause: 101}
  notaryAfter: {value: 1 month, basis: PRACTICE}
  completeWithin: {value: 6 months, basis: PRACTICE}

disclosure:
  within: {value: 1 working day, basis: PRACTICE}
  listDate: {value: 3 working days, clause: 27}

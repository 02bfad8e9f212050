# An exchange-traded bond fund. Clauses are those of its trust-management rules.
format: 1
code: rencap-high-yield
name: БПИФ «РенКап – Высокодоходные облигации»
type: {value: EXCHANGE_TRADED, clause: 3}

units:
  decimals: {value: 5, clause: 39}
  # The clause gives the precision and not the direction. Down issues no unit that is not paid for.
  rounding: {value: DOWN, clause: 39, basis: READING}
  barredOwners: {value: [DEPOSITORY, REGISTRAR], clause: 40}
  split: {clause: [29, 85]}

formation:
  period: {value: {startsAfter: 5 working days, lasts: 6 months}, clause: 17}
  threshold: {value: 25_000_000, clause: 18}
  completion: {value: REPORT_SENT, clause: 19}
  unitPrice: {value: 1_000, clause: 63}
  minimum: {value: 25_000_000, clause: 61}
  channels: {value: [OFFICE], clause: [58, 59]}
  closesAtThreshold: {value: true, clause: 57}
  issue: {clause: [62, 71]}
  # Inclusion and issue are one step. The rules give no term from the threshold to it.
  issueWithin: {value: 3 working days, basis: PRACTICE}
  returns: {clause: [68, 70]}

purchase:
  window: {value: EACH_WORKING_DAY, clause: 57}
  applicants: {value: AUTHORISED_PERSONS, clause: 55}
  channels: {value: [OFFICE], clause: [58, 59]}
  nomineeChannels: {value: [EDOCUMENT], clause: 59.1}
  refusal: {clause: 60}
  grounds: {value: [TERMINATION, LAW], clause: 60}
  # The clause gives the refusal no term.
  refusalNotice: {value: {channels: [EDOCUMENT], within: 1 working day}, clause: 59.1, basis: PRACTICE}
  pricingDay: {value: BEFORE_ENTRY, clause: 65}
  # The reading: an application paid in money is on form 2 or 4, which serve every later payment. Clause 67 wants
  # payment within a window, and every working day is one.
  laterPayments: {value: true, clause: [52, 58, 67], basis: READING}
  oneOff: {clause: [52, 58]}
  minimums: {value: [{first: 1_000, later: 1_000}], clause: 65}
  oddMoneyMarkup: {value: 0, clause: 65}
  # The reading: the minimum applies to an application's money and securities together.
  inKind:
    clause: [53, 65, 67, 72]
    basis: READING
    value:
      - {kinds: [SHARE, BOND, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE], exchanges: [MISX, RTSX, XPET]}
      - {kinds: [FUND_UNIT], exchanges: [MISX, RTSX, XPET], qualifiedOnly: false}
  # The reading: inclusion is due as soon as the window has closed.
  includeWithin: {value: 1 working day, clause: [65, 72], basis: READING}
  returns: {clause: 68}
  returnWithin: {value: 5 working days, clause: 69}
  returnAfterDetails: {value: 5 working days, clause: 69}

redemption:
  window: {value: EACH_WORKING_DAY, clause: 79}
  applicants: {value: AUTHORISED_PERSONS, clause: [76, 80]}
  channels: {value: [OFFICE], clause: 78}
  nomineeChannels: {value: [EDOCUMENT], clause: 78}
  refusal: {clause: 82}
  grounds: {value: [TERMINATION], clause: 82}
  # The clause gives the refusal no term.
  refusalNotice: {value: {channels: [EDOCUMENT], within: 1 working day}, clause: 78, basis: PRACTICE}
  pricingDay: {value: WINDOW_END, clause: 86}
  upToBalance: {clause: 83}
  discounts: {value: [], clause: 86}
  insurerExempt: {value: false, clause: 86}
  redeemWithin: {value: 3 working days, clause: 84}
  payWithin: {value: 10 working days, clause: 89}
  payAfterDetails: {value: 5 working days, clause: 89}
  toOtherFund: {clause: 85}
  stopsOnTermination: {clause: 84}

suspension:
  issueAlone: {clause: 91}
  optional: {value: [FORCE_MAJEURE, REGISTRAR_CHANGE], clause: 92}
  compulsory: {value: [NO_REGISTRAR, LICENCE_REVOKED, NO_VALUATION, LAW], clause: 93}
  # The reading: what cannot be included in its own window goes back.
  money: {value: RETURNED, clause: [68, 72], basis: READING}

listing:
  band: {value: 5, clause: 42}
  countedFrom: {value: DELIVERY, clause: [43, 44]}
  settleWithin: {value: 10 working days, clause: [43, 44]}
  spread: {value: 5, clause: 46}
  presence: {value: {share: 75}, clause: 47}
  volume: {value: 50_000_000, clause: 47}
  # The reading: the days run in a row, and a day on which the market maker fell short of its time counts.
  daysToTermination: {value: 15, clause: [30, 111], basis: READING}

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
  materiality: {value: 0.1, basis: PRACTICE}
  liability: {clause: 105}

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

limits:
  rules:
    - rule: ALLOWED_ASSETS
      title: {ru: "Состав активов", en: "Allowed assets"}
      kind: ALLOWED
      clause: [25, 26.6]
      assets:
        - {kinds: [CASH, BROKER_CASH, DEPOSIT, METAL, INVESTMENT_CLAIM, OTHER_CLAIM]}
        - {kinds: [BOND], issuers: [FEDERAL_GOVERNMENT]}
        - kinds: [BOND]
          issuers: [FOREIGN_STATE]
          # The Eurasian Economic Union, the OECD, the European Union, China, India, Brazil, South Africa, Singapore and Qatar.
          countries: &states [RU, AM, BY, KG, KZ, CN, IN, BR, ZA, AT, BE, BG, CY, CZ, DE, DK, EE, ES, FI, FR, GR, HR, HU, IE, IT, LT, LU, LV,
            MT, NL, PL, PT, RO, SE, SI, SK, AU, CA, CH, CL, CO, CR, GB, IL, IS, JP, KR, MX, NO, NZ, TR, US, SG, QA]
        - {kinds: [DEPOSIT_CERTIFICATE], countries: *states}
        - {kinds: [CLEARING_CERTIFICATE], countries: [RU]}
        - {kinds: [FUND_UNIT], fundKinds: [OPEN_MARKET, EXCHANGE_TRADED_MARKET]}
        - &listed
          kinds: [SHARE, BOND, FUND_UNIT, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE]
          issuers: [COMPANY, REGION, MUNICIPALITY]
          exchanges: &russian [MISX, RTSX, XPET]
          qualifiedOnly: false
        - {kinds: [DERIVATIVE], exchanges: *russian}
        - &named
          kinds: [BOND]
          exchanges: *russian
          qualifiedOnly: true
          # The issuers that 25.5 names.
          ogrn: [1027700132195, 1027700167110, 1027739609391, 1027700342890, 1027700103210, 1027739642281, 1144400000425,
            1027739019142, 1037739877295, 1027700070518, 1037739527077, 1027700067328, 1027739555282, 1027739053704,
            1157847071073, 1166451050963, 1177746355225, 1113620000152, 1137847034490, 1197746673024, 1145476064711,
            1205400014467, 1137746702367, 1087325005899, 1027700346211, 1146317005515, 1146658014073, 1087746212388,
            1177154027434, 1175275073599, 1237700430142, 1195476015085, 1187746370690, 1227700088142, 1205400001399,
            1047796977392, 1187456022049, 5067746475770, 1127746630846, 1137746831606, 1177746146885, 1137746543296,
            1056316050790, 1117746442670, 1107746671207, 1107746847361, 1125476262988, 1165275047607, 5157746046123,
            1135243000320, 1106672007738, 1094715002139, 1162375059758, 1045403206386, 1237300009561, 1055801700239,
            1120280016120, 1137746421340, 1107447000473, 1257700155360, 1114025001309, 1210200047859, 1214000006021,
            1197456003360, 1227700256035, 1146196000147, 1055406020691, 1041801057319, 1152224002853, 1026103161336,
            1130280050317, 1207700062976, 1052128050479, 5067746789248, 1207700498279, 1027700497351, 1027739000156,
            1164027063540, 1027802506742, 1197746009295, 1152130007710, 1057748867670, 5157746137270, 1165543084190,
            1037789001315, 1143702028887, 1057749223443, 1187746779868, 1125029011117, 1167746780761, 1027739268699,
            1027802712365, 1187847309913, 1203900011974, 1027401141240, 1037739322598, 1055607061498, 1197746200300,
            1112370000753, 1027200808359, 5077746855049, 1123850033042, 1067746612560]
        - {kinds: [SHARE, BOND, FUND_UNIT, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE], byRightsWithin: 1 month}
    - rule: ONE_ENTITY
      title: {ru: "Одно юридическое лицо", en: "One legal entity"}
      kind: PER_GROUP
      clause: 26.2
      percent: 10
      parties: [COMPANY]
      counts: [SHARE, BOND, FUND_UNIT, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE, DEPOSIT_CERTIFICATE, CLEARING_CERTIFICATE,
        CASH, BROKER_CASH, DEPOSIT, METAL, INVESTMENT_CLAIM, OTHER_CLAIM]
      lookThrough: [FUND_UNIT, MORTGAGE_CERTIFICATE, DERIVATIVE]
      diversifiedExempt: true
      grace: 1 month
      leaveOut: [REDEMPTIONS]
      leaveOutAtBrokers: true
      newMoneyDays: 2
    - rule: ONE_STATE
      title: {ru: "Один регион, город или иностранное государство", en: "One region, town or foreign state"}
      kind: PER_GROUP
      clause: 26.2
      percent: 10
      parties: [REGION, MUNICIPALITY, FOREIGN_STATE]
      counts: [BOND, FUND_UNIT, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE]
      lookThrough: [FUND_UNIT, MORTGAGE_CERTIFICATE, DERIVATIVE]
      diversifiedExempt: true
      grace: 1 month
    - rule: LEVERAGE
      title: {ru: "Финансовое плечо", en: "Leverage"}
      kind: LEVERAGE
      clause: 26.2
      percent: 40
      counts: [DERIVATIVES, REPOS, REVERSE_REPOS, FORWARDS, LOANS]
    - rule: LEVERAGE_ON_DEAL
      title: {ru: "Финансовое плечо на дату сделки", en: "Leverage on the deal date"}
      kind: LEVERAGE
      clause: 26.2
      percent: 20
      counts: [DERIVATIVES, REPOS, REVERSE_REPOS, FORWARDS, LOANS]
      onDealDate: true
    - rule: LOANS
      title: {ru: "Займы и кредиты", en: "Loans"}
      kind: LEVERAGE
      clause: 31
      percent: 20
      counts: [LOANS]
    # The reading: the fund's brokers pay within one working day, as the clause requires of money that counts.
    - rule: LIQUIDITY
      title: {ru: "Ликвидные активы", en: "Liquid assets"}
      kind: FLOOR
      clause: 26.1
      basis: READING
      percent: 3
      outflows: {months: 36, rank: 6}
      assets:
        - {kinds: [CASH, METAL, BROKER_CASH], encumbered: false}
        - {kinds: [FUND_UNIT], fundKinds: [EXCHANGE_TRADED_MARKET], encumbered: false}
        - {kinds: [DEPOSIT, DEPOSIT_CERTIFICATE], encumbered: false, maturesInMonths: 3}
        - {kinds: [BOND], issuers: [FEDERAL_GOVERNMENT, FOREIGN_STATE], encumbered: false, maturesInMonths: 3}
        - {kinds: [BOND], coupon: FIXED, encumbered: false, notchesFromSovereign: 1}
        # The fund holds only what is listed in Russia, and the regulator's two Russian indexes have the same members.
        - {kinds: [SHARE, DEPOSITARY_RECEIPT], encumbered: false, indexes: [IMOEX]}
    # The reading: the rating is that of the day checked, and only the yield is that of the purchase.
    - rule: TARGET_ASSETS
      title: {ru: "Преимущественные активы", en: "Target assets"}
      kind: SHARE_OF_DAYS
      clause: [24.3, 26.4]
      basis: READING
      percent: 80
      days: 2
      outOf: 3
      grace: 1 month
      assets:
        - kinds: [BOND]
          issuers: [COMPANY]
          countries: [RU]
          rating: {from: B, to: A+, agencies: [ACRA, EXPERT_RA, NKR, NRA]}
          yield: {overCurve: 1.5, overKeyRate: 1, overRuonia: 1.5}
        - {kinds: [DERIVATIVE], underlyings: [RUCBHYTR]}
    - rule: QUALIFIED_ONLY
      title: {ru: "Бумаги для квалифицированных инвесторов", en: "Qualified-only securities"}
      kind: CLASS_SHARE
      clause: 26.5
      percent: 40
      lots: true
      assets: [{kinds: [SHARE, BOND, FUND_UNIT, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE, DERIVATIVE], qualifiedOnly: true}]
    - rule: BY_RIGHTS
      title: {ru: "Активы, полученные по правам", en: "Assets received by rights"}
      kind: CLASS_SHARE
      clause: 26.6
      percent: 5
      assets: [{kinds: [SHARE, BOND, FUND_UNIT, DEPOSITARY_RECEIPT, MORTGAGE_CERTIFICATE], byRights: true}]
      outside: [*listed, *named]
  stop:
    clause: 26.7
    value: {sameDay: true, rules: [ONE_ENTITY, ONE_STATE, LEVERAGE, LEVERAGE_ON_DEAL, LIQUIDITY, TARGET_ASSETS, QUALIFIED_ONLY, BY_RIGHTS]}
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
  counterparties: {value: [MANAGER, MANAGED, AFFILIATE, DEPOSITORY], clause: [31, 32]}
  issuers: {value: [AFFILIATE, DEPOSITORY, REGISTRAR], clause: [31, 33]}
  ownIssuers: {value: [MANAGER, MANAGED], clause: 31}
  loanTerm: {value: 6 months, clause: 31}
  repo: {value: [CENTRAL_COUNTERPARTY_OR_MARGINED, ALLOWED_ASSET], clause: [26.2, 31]}

amendments:
  onDisclosure: {clause: 117}
  notice: {value: 1 month, clause: 118}
  afterNotice:
    clause: 118
    value: [DECLARATION, FEE_RISE, EXPENSE_RISE, EXPENSE_ADDED, TAX_ADDED, DISCOUNT_RISE, TYPE, SPREAD_RISE,
      VOLUME_CUT, INCOME]
  onRegistration:
    clause: 119
    value: [FEE_CUT, EXPENSE_CUT, DISCOUNT_CUT, LISTING_PARTY]

termination:
  termEnds: {value: 2040-12-01, clause: 20}
  renews: {clause: [21, 22]}
  grounds:
    clause: 111
    value: [ALL_PRESENTED, MOST_PRESENTED, MANAGER_LICENCE, DEPOSITORY_LICENCE, DECISION, MARKET_MAKER, DELISTED, LAW]
  presented: {value: {percent: 75, unless: ISSUE_IN_WINDOW}, clause: 111}
  claimsFor: {value: 2 months, basis: PRACTICE}
  order: {clause: [112, 114]}
  fee: {value: {percent: 1}, clause: 113}
  redeemWithin: {value: 1 working day, clause: 114}
  notaryAfter: {value: 1 month, basis: PRACTICE}
  completeWithin: {value: 6 months, basis: PRACTICE}

disclosure:
  within: {value: 1 working day, basis: PRACTICE}
  listDate: {value: 3 working days, clause: 30}

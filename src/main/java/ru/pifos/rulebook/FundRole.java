package ru.pifos.rulebook;

import ru.pifos.common.Labelled;

/** What a party is to a fund. */
public enum FundRole implements Labelled {
    MANAGER,
    DEPOSITORY,
    REGISTRAR,
    AUDITOR,
    APPRAISER,
    AGENT,
    AUTHORISED_PERSON,
    MARKET_MAKER,
    EXCHANGE
}

package ru.pifos.rulebook;

import ru.pifos.common.Labelled;

/** What an asset is, as an investment declaration tells them apart. */
public enum AssetKind implements Labelled {
    /** On a bank account. */
    CASH,
    BROKER_CASH,
    DEPOSIT,
    METAL,
    SHARE,
    BOND,
    FUND_UNIT,
    DEPOSITARY_RECEIPT,
    DEPOSIT_CERTIFICATE,
    CLEARING_CERTIFICATE,
    MORTGAGE_CERTIFICATE,
    DERIVATIVE,
    /** With the rights to it. The rules on property say which of it is allowed. */
    REAL_ESTATE,
    /** Owed for securities sold or lent against, or by an issuer or a bank on what the fund holds. */
    INVESTMENT_CLAIM,
    OTHER_CLAIM;

    public boolean isClaim() {
        return this == INVESTMENT_CLAIM || this == OTHER_CLAIM || this == BROKER_CASH;
    }
}

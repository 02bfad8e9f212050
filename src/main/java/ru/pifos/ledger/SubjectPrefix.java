package ru.pifos.ledger;

import ru.pifos.common.Labelled;

/** The word that starts the subject of a claim or an accrual. The books keep it as it is, and a table shows it in the user's language. */
public enum SubjectPrefix implements Labelled {
    CPN,
    RED,
    DIV,
    OTC,
    CTR,
    RENT,
    LEASE,
    SALE,
    VAT,
    EXCHANGE,
    DBT,
    EXP,
    CAP,
    FEE,
    GAIN,
    RESTATEMENT
}

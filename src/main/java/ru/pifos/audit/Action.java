package ru.pifos.audit;

import ru.pifos.common.Labelled;

/** What an audit event records. The names are stored, so one is never renamed or removed. */
public enum Action implements Labelled {
    SIGNED_IN,
    SIGN_IN_FAILED,
    USER_CREATED,
    USER_CHANGED,
    PASSWORD_CHANGED,
    TOKEN_ISSUED,
    TOKEN_REVOKED,
    FILE_UPLOADED,
    FILE_IMPORTED,
    FILE_REFUSED,
    ROW_CHANGED,
    APPROVAL_DECLINED,
    PARTY_SAVED,
    INSTRUMENT_SAVED,
    FUND_CREATED,
    FUND_CHANGED,
    RULES_PROPOSED,
    RULES_APPROVED,
    OPENING_REVERSED,
    APPLICATION_FILED,
    RECEIPT_RESOLVED,
    UNITS_DEALT,
    ROW_ENTERED,
    PAYMENT_CHANGED,
    PAYMENT_CONFIRMED,
    BATCH_SUBMITTED,
    BATCH_APPROVED,
    BATCH_EXPORTED,
    LINE_CLASSIFIED,
    PRICE_SUBMITTED,
    PRICE_APPROVED,
    DAY_CALCULATED,
    DAY_APPROVED
}

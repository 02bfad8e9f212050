package ru.pifos.dealing;

import ru.pifos.common.Labelled;

public enum ReceiptStatus implements Labelled {
    UNMATCHED,
    MATCHED,
    ISSUED,
    TO_RETURN,
    RETURNED,
    /** Interest on the transit account, shared among the payments that earned it. */
    INCOME,
    /** It came before the opening day, and was issued or returned before the fund came to Pifos. */
    SETTLED_EARLIER
}

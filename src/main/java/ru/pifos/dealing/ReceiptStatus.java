package ru.pifos.dealing;

import ru.pifos.common.Labelled;

public enum ReceiptStatus implements Labelled {
    UNMATCHED,
    MATCHED,
    ISSUED,
    TO_RETURN,
    RETURNED,
    /** It came before the opening day, and was issued or returned before the fund came to Pifos. */
    SETTLED_EARLIER
}

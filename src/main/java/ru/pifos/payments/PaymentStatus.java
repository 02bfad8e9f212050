package ru.pifos.payments;

import ru.pifos.common.Labelled;

/** A payment's way from being owed to being confirmed by the bank. A statement can confirm it at any step. */
public enum PaymentStatus implements Labelled {
    DUE,
    /** Its payee's bank details are missing, or the bank rejected them. */
    NO_DETAILS,
    /** Its payee's new bank details wait for a second person. */
    HELD,
    /** In a batch that waits for a second person. */
    SUBMITTED,
    APPROVED,
    EXPORTED,
    PAID,
    /** The fact behind it was corrected before it left. */
    CANCELLED;

    /** Whether its order is still to be written. */
    public boolean isUnsent() {
        return compareTo(EXPORTED) < 0;
    }
}

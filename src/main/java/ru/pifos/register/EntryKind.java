package ru.pifos.register;

import ru.pifos.common.Labelled;

public enum EntryKind implements Labelled {
    OPENING,
    ISSUE,
    REDEMPTION,
    /** Takes back an opening lot that was loaded by mistake. */
    OPENING_REVERSAL,
    EXCHANGE_OUT,
    EXCHANGE_IN,
    TRANSFER_OUT,
    TRANSFER_IN,
    SPLIT_OUT,
    SPLIT_IN,
    PARTIAL_REDEMPTION,
    /** On termination. */
    FINAL_REDEMPTION
}

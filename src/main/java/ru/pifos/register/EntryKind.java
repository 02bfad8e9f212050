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
    /** Gives the giver back the units of a transfer that is taken back. */
    TRANSFER_OUT_REVERSAL,
    /** Takes them from the receiver. */
    TRANSFER_IN_REVERSAL,
    SPLIT_OUT,
    SPLIT_IN,
    PARTIAL_REDEMPTION,
    /** On termination. */
    FINAL_REDEMPTION
}

package ru.pifos.listing;

import ru.pifos.common.Labelled;

/** How a deal or a day stands against the rules. */
public enum Compliance implements Labelled {
    OK,
    /** Outside a price band, or a duty not met. It counts toward termination. */
    BREACHED,
    /** Inside the band, but not at the price that the rules set. */
    WRONG_PRICE,
    OVERDUE,
    UNCHECKED
}

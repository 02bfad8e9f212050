package ru.pifos.dealing;

import ru.pifos.common.Labelled;

public enum ApplicationStatus implements Labelled {
    REFUSED,
    ACCEPTED,
    /** Units were issued on it at least once. */
    ISSUED,
    REDEEMED,
    /** The compensation has left the fund's account. */
    PAID,
    /** A redemption that found no units on the account. */
    LAPSED
}

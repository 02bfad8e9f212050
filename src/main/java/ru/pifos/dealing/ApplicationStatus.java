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
    EXCHANGED,
    /** A redemption or an exchange that found no free units or that a termination overtook, or a purchase that its round gave none. */
    LAPSED
}

package ru.pifos.dealing;

import ru.pifos.common.Labelled;

/** What is known of an individual buyer, where the fund's rules have them tested. */
public enum Qualification implements Labelled {
    QUALIFIED,
    PASSED,
    /** Failed the test, was warned, and has stated that they accept the risks. */
    RISK_ACCEPTED,
    FAILED
}

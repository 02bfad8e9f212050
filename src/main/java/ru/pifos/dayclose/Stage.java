package ru.pifos.dayclose;

import ru.pifos.common.Labelled;

/** How far a fund's day has come. */
public enum Stage implements Labelled {
    /** The fund has no NAV yet. */
    FORMING,
    /** There is no draft, or facts have changed since it. */
    INPUTS,
    CALCULATED,
    APPROVED,
    TERMINATED
}

package ru.pifos.dayclose;

import ru.pifos.common.Labelled;

/** How far a fund's day has come. */
public enum Stage implements Labelled {
    /** There is no draft, or facts have changed since it. */
    INPUTS,
    CALCULATED,
    APPROVED
}

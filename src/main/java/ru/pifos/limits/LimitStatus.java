package ru.pifos.limits;

import ru.pifos.common.Labelled;

/** How a limit stands, worst first. */
public enum LimitStatus implements Labelled {
    BREACHED,
    /** Data is missing that could make it a breach. */
    UNCHECKED,
    /** The day does not count towards a share of days. That alone is no breach. */
    MISSED,
    NEAR,
    EXCUSED,
    OK,
    NOT_APPLIED;

    /** Whether a deal that leads to it may not be made. */
    public boolean blocks() {
        return this == BREACHED || this == UNCHECKED;
    }

    public boolean needsAttention() {
        return compareTo(NEAR) <= 0;
    }
}

package ru.pifos.ledger;

import ru.pifos.common.Labelled;

/** Why NAV moved: the steps of the waterfall. */
public enum Effect implements Labelled {
    OPENING,
    MARKET,
    CURRENCY,
    INCOME,
    COSTS,
    FEES,
    ISSUES,
    REDEMPTIONS,
    DISTRIBUTIONS
}

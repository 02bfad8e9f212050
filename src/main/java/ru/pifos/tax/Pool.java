package ru.pifos.tax;

import ru.pifos.common.Labelled;
import ru.pifos.rulebook.FundType;
import ru.pifos.rulebook.Rulebook;

/** Results net inside a pool, and never across two. */
public enum Pool implements Labelled {
    /** Units of open funds, and quoted units. */
    TRADED,
    OTHER,
    /** Income paid on units, in the years when it does not net. */
    INCOME;

    static Pool of(Rulebook rules) {
        FundType type = rules.type().value();
        return type == FundType.OPEN
                        || type == FundType.EXCHANGE_TRADED
                        || rules.units().quoted() != null
                ? TRADED
                : OTHER;
    }
}

package ru.pifos.tax;

import ru.pifos.common.Labelled;

/** How a person is taxed in a year. */
public enum TaxStatus implements Labelled {
    RESIDENT,
    NON_RESIDENT,
    /** On the register of foreign agents on any day of the year, and so taxed like a non-resident (Tax Code, article 224, point 6). */
    FOREIGN_AGENT
}

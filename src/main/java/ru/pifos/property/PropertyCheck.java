package ru.pifos.property;

import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.common.Working;

/** One of the rules on real estate, held against one property on the open day. */
public record PropertyCheck(Kind rule, String property, Outcome status, Text note, Working working) {
    /** Its name is its rule's code among the limits. */
    public enum Kind implements Labelled {
        PROPERTY_ALLOWED,
        PROPERTY_APPRAISAL,
        PROPERTY_INSURANCE,
        PROPERTY_OCCUPANCY,
        PROPERTY_APPRAISER,
        PROPERTY_ADJOINING,
        PROPERTY_TENANTS
    }

    /** Worst first. */
    public enum Outcome implements Labelled {
        BREACHED,
        UNCHECKED,
        NEAR,
        OK;

        public static Outcome of(boolean holds) {
            return holds ? OK : BREACHED;
        }
    }
}

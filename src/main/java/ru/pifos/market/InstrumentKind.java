package ru.pifos.market;

import ru.pifos.common.Labelled;

public enum InstrumentKind implements Labelled {
    SHARE,
    BOND,
    FUND_UNIT,
    DEPOSITARY_RECEIPT,
    DEPOSIT_CERTIFICATE,
    CLEARING_CERTIFICATE,
    MORTGAGE_CERTIFICATE,
    FUTURE,
    /** An option whose premium is paid when it is traded. */
    OPTION,
    /** An option that is settled daily like a future. */
    MARGINED_OPTION;

    public boolean isDerivative() {
        return this == OPTION || isMargined();
    }

    /** Whether it has no value of its own, each day's gain or loss being paid as variation margin. */
    public boolean isMargined() {
        return this == FUTURE || this == MARGINED_OPTION;
    }
}

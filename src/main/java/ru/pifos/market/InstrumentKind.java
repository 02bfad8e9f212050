package ru.pifos.market;

import ru.pifos.common.Labelled;

public enum InstrumentKind implements Labelled {
    SHARE,
    BOND,
    FUND_UNIT,
    DEPOSITARY_RECEIPT
}

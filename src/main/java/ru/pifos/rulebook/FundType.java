package ru.pifos.rulebook;

import ru.pifos.common.Labelled;

public enum FundType implements Labelled {
    OPEN,
    INTERVAL,
    EXCHANGE_TRADED,
    CLOSED
}

package ru.pifos.rulebook;

import ru.pifos.common.Labelled;

public enum FundType implements Labelled {
    OPEN,
    EXCHANGE_TRADED,
    CLOSED
}

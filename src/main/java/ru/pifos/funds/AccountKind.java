package ru.pifos.funds;

import ru.pifos.common.Labelled;

public enum AccountKind implements Labelled {
    SETTLEMENT,
    TRANSIT,
    BROKER,
    METAL
}

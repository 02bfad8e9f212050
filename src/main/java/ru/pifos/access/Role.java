package ru.pifos.access;

import ru.pifos.common.Labelled;

public enum Role implements Labelled {
    ADMIN,
    OPERATOR,
    CONTROLLER,
    DEPOSITORY,
    AUDITOR,
    MONITOR
}

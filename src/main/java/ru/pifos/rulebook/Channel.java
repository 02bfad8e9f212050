package ru.pifos.rulebook;

import ru.pifos.common.Labelled;

/** How an application arrives. */
public enum Channel implements Labelled {
    OFFICE,
    AGENT,
    POST,
    EDOCUMENT,
    EMAIL,
    FAX,
    COURIER
}

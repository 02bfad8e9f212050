package ru.pifos.parties;

import ru.pifos.common.Labelled;

public enum PartyKind implements Labelled {
    PERSON,
    COMPANY,
    FEDERAL_GOVERNMENT,
    REGION,
    MUNICIPALITY,
    FOREIGN_STATE
}

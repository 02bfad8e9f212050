package ru.pifos.limits.domain;

import ru.pifos.common.Labelled;

/** What can be wrong with a deal itself. Its name is its rule's code in the API. */
public enum DealBan implements Labelled {
    DEAL_BEFORE_FORMATION,
    DEAL_ASSET,
    DEAL_COUNTERPARTY,
    DEAL_ISSUER,
    DEAL_PLEDGED,
    DEAL_GIFT,
    DEAL_UNCOVERED,
    DEAL_CONSENT,
    DEAL_LOAN,
    DEAL_REPO
}

package ru.pifos.rulebook;

import ru.pifos.common.Labelled;

/** What a bill is for. A fund's rules list those that it may bear. */
public enum ExpenseItem implements Labelled {
    /** The fee of the depository, registrar, auditor, appraiser or exchange, which draws on the reserve. */
    PROVIDER_FEE,
    BROKERAGE,
    BANKING,
    SUB_DEPOSITORY,
    CUSTODY,
    CLEARING,
    SECURITY_RIGHTS,
    /** Taxes and other compulsory payments, which no ceiling covers. */
    TAXES,
    ISSUER_MAILINGS,
    GUARANTEES,
    COURT,
    NOTARY,
    ANTITRUST,
    INDEX_LICENCE,
    PROJECT_ANALYSIS,
    MEETINGS,
    MANAGER_CHANGE,
    PROPERTY_REGISTRATION,
    PROPERTY_INSURANCE,
    PROPERTY_UPKEEP,
    PROPERTY_UPKEEP_BEFORE_TITLE,
    LANDSCAPING,
    PROPERTY_IMPROVEMENT,
    PROPERTY_SURVEY,
    PROPERTY_ADVERTISING,
    CADASTRE,
    OTHER,
    PENALTY
}

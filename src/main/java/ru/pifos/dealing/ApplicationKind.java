package ru.pifos.dealing;

import ru.pifos.common.Labelled;
import ru.pifos.rulebook.FilingRules;
import ru.pifos.rulebook.Rulebook;

public enum ApplicationKind implements Labelled {
    PURCHASE,
    REDEMPTION,
    /** For units of another fund of the same manager. */
    EXCHANGE;

    public FilingRules filing(Rulebook rules) {
        return this == PURCHASE ? rules.purchase().filing() : rules.redemption().filing();
    }
}

package ru.pifos.payments;

import java.util.List;
import ru.pifos.funds.Fund;

/** Published inside a statement's import, once its new credits on the transit account are stored. */
public record TransitCredits(Fund fund, List<BankDocument> credits) {

    /** These lines are being taken out again. A listener may refuse that. */
    public record Withdrawn(Fund fund, List<Long> lines) {}
}

package ru.pifos.payments;

import java.util.List;
import ru.pifos.funds.Fund;

/** Published inside a statement's import, once its new credits on the transit account are stored. */
public record TransitCredits(Fund fund, List<BankDocument> credits) {

    /** Staff say that the credit of this line is a return that came back. A listener may refuse that. */
    public record Bounced(Fund fund, long line, long payment) {}

    /** These lines are being taken out again. A listener may refuse that. */
    public record Withdrawn(Fund fund, List<Long> lines) {}
}

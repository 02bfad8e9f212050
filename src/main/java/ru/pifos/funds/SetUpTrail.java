package ru.pifos.funds;

import java.util.List;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Text;

/** Ends every change of a fund's name, accounts or appointments: tells the audit trail and the approver, and decides whether one is needed. */
@Component
class SetUpTrail {
    private final Funds funds;
    private final Audit audit;

    SetUpTrail(Funds funds, Audit audit) {
        this.funds = funds;
        this.audit = audit;
    }

    /** Returns the fund as the change has left it. The first day's approver approves the set-up too, so that day's draft turns stale. */
    Fund changed(Fund before, Text title, List<Text> lines, Review review) {
        review.about(title, before.page() + "/details");
        lines.forEach(review::shows);
        if (FirstApproval.isGiven(before)) {
            review.needsSecondPerson(Text.of(before.isOpening() ? "fund.why.issued" : "fund.why.approvedDay"));
        }
        funds.noteFacts(before, List.of(before.openDay()));
        audit.record(Action.FUND_CHANGED, before.code(), before.code(), Text.of("import.field", title, lines));
        return funds.get(before.code());
    }
}

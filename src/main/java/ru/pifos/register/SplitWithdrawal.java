package ru.pifos.register;

import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.access.Actor;
import ru.pifos.access.Persons;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;

/** Takes back an approved split that has not been carried out. A controller who did not propose it is the second person already. */
@Service
public class SplitWithdrawal implements GuardedChange<SplitWithdrawal.Terms, Splits.Split> {

    private final Splits splits;
    private final Funds funds;
    private final Approvals approvals;
    private final HeldChanges held;
    private final Audit audit;
    private final Persons persons;

    SplitWithdrawal(Splits splits, Funds funds, Approvals approvals, HeldChanges held, Audit audit, Persons persons) {
        this.splits = splits;
        this.funds = funds;
        this.approvals = approvals;
        this.held = held;
        this.audit = audit;
        this.persons = persons;
    }

    public record Terms(long split) {}

    @PreAuthorize(Permit.STAFF)
    public Splits.Split withdraw(String fund, long id) {
        return held.make(this, fund, new Terms(id));
    }

    @Override
    public String kind() {
        return "SPLIT_WITHDRAWAL";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    public Splits.Split make(String code, Terms terms, Review review) {
        Fund fund = funds.lock(code);
        Splits.Split split = splits.get(fund, terms.split());
        if (!split.isAhead()) {
            throw Refusal.conflict("NOT_PENDING", Reason.of("split.cannotWithdraw"));
        }
        Text title = Text.of("split.withdrawal", split.terms().title());
        review.about(title, fund.page() + "/splits");
        review.shows(
                Text.of("import.field", split.terms().title(), split.terms().document()));
        Actor actor = Actor.current();
        Approvals.Request asked = approvals.get(split.id());
        if (!actor.isController() || persons.mayBeOne(actor, asked.requestedBy(), asked.tokenIssuer())) {
            review.needsSecondPerson(Text.of("split.wasApproved"));
        }
        approvals.takeBack(split.id());
        funds.noteFacts(fund, List.of(split.terms().date()));
        audit.record(Action.TAKEN_BACK, code, split.terms().document(), title);
        return splits.get(fund, split.id());
    }
}

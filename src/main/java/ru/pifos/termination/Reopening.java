package ru.pifos.termination;

import java.time.LocalDate;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.Termination;

/** Opens a terminated fund's books again, when they were closed too early. */
@Component
public class Reopening implements GuardedChange<Reopening.Asked, Fund> {

    private final Funds funds;
    private final ApplicationEventPublisher events;
    private final Audit audit;

    Reopening(Funds funds, ApplicationEventPublisher events, Audit audit) {
        this.funds = funds;
        this.events = events;
        this.audit = audit;
    }

    /** It has no terms but the fund. */
    public record Asked() {}

    /** Published once the books are open again. A listener may refuse. */
    public record Reopened(Fund fund) {}

    @Override
    public String kind() {
        return "REOPENING";
    }

    @Override
    public Class<Asked> terms() {
        return Asked.class;
    }

    @Override
    public Fund make(String code, Asked asked, Review review) {
        Fund fund = funds.lockEvenIfClosed(code);
        Termination course = fund.termination();
        LocalDate closedOn = course == null ? null : course.closedOn();
        if (course == null || closedOn == null) {
            throw Refusal.conflict("NOT_CLOSED", Reason.of("termination.notClosed"));
        }
        Fund open = funds.terminate(
                fund,
                new Termination(
                        course.groundsOn(),
                        course.settledOn(),
                        course.ground(),
                        course.grounds(),
                        course.evidence(),
                        course.disclosedOn(),
                        course.distributedOn(),
                        null));
        events.publishEvent(new Reopened(open));
        Text title = Text.of("termination.reopeningTitle", closedOn);
        review.about(title, fund.page() + "/termination");
        review.shows(Text.of("termination.opensAt", fund.openDay()));
        review.needsSecondPerson(Text.of("decision.wasApproved"));
        audit.record(Action.TAKEN_BACK, code, code, title);
        return open;
    }
}

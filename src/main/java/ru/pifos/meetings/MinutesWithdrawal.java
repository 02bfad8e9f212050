package ru.pifos.meetings;

import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;

/** Takes back a meeting's approved minutes while nothing rests on them, so that its rows can be mended and counted again. */
@Component
public class MinutesWithdrawal implements GuardedChange<MinutesWithdrawal.Asked, Meeting> {

    private final Funds funds;
    private final Meetings meetings;
    private final Minutes minutes;
    private final Approvals approvals;
    private final ApplicationEventPublisher events;
    private final Audit audit;

    MinutesWithdrawal(
            Funds funds,
            Meetings meetings,
            Minutes minutes,
            Approvals approvals,
            ApplicationEventPublisher events,
            Audit audit) {
        this.funds = funds;
        this.meetings = meetings;
        this.minutes = minutes;
        this.approvals = approvals;
        this.events = events;
        this.audit = audit;
    }

    public record Asked(long meeting) {}

    /** Published as minutes are taken back. A listener that has something resting on them throws its {@link #refusal}. */
    public record Withdrawn(Fund fund, String meeting, Count count) {
        public Refusal refusal(Text resting) {
            return Refusal.conflict("HAS_TAKEN_EFFECT", Reason.of("meeting.minutesUsed", resting));
        }
    }

    @Override
    public String kind() {
        return "MINUTES_WITHDRAWAL";
    }

    @Override
    public Class<Asked> terms() {
        return Asked.class;
    }

    @Override
    public Meeting make(String code, Asked asked, Review review) {
        Fund fund = funds.lock(code);
        Meeting meeting = meetings.get(fund, asked.meeting());
        Minutes.Drawn drawn = minutes.approved(fund, meeting.number())
                .orElseThrow(() -> Refusal.conflict("NOT_APPROVED", Reason.of("meeting.notCounted")));
        approvals.takeBack(drawn.id());
        minutes.guard(fund);
        events.publishEvent(new Withdrawn(fund, meeting.number(), drawn.count()));
        Text title = Text.of("meeting.withdrawalTitle", meeting.number(), drawn.date());
        review.about(title, fund.page() + "/meetings/" + asked.meeting());
        drawn.count().results().forEach(result -> review.shows(result.text()));
        review.needsSecondPerson(Text.of("meeting.minutesWereApproved"));
        audit.record(Action.TAKEN_BACK, code, meeting.number(), title);
        return meeting;
    }
}

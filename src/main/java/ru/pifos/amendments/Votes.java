package ru.pifos.amendments;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.FactsChanged;
import ru.pifos.funds.Fund;
import ru.pifos.meetings.Count;
import ru.pifos.meetings.MeetingRows;
import ru.pifos.meetings.Minutes;
import ru.pifos.meetings.MinutesWithdrawal;
import ru.pifos.rulebook.AmendmentRules;
import ru.pifos.tables.ImportKind;

/** Ties amendments to general meetings. A question names the draft that it decides, and carries that draft alone, as it was voted on. */
@Component
public class Votes {

    private final JdbcClient jdbc;
    private final Minutes minutes;

    Votes(JdbcClient jdbc, Minutes minutes) {
        this.jdbc = jdbc;
        this.minutes = minutes;
    }

    /** A question that an amendment rests on, with its approved result. */
    public record Vote(String meeting, LocalDate heldOn, Count.Result result) {
        public Text text() {
            return Text.of("amendment.vote", meeting, heldOn, result.text());
        }

        /** Whether the question names the amendment. Those of a meeting from before they could are for the approver to read. */
        public boolean isTied() {
            return result.question().amendment() != null;
        }
    }

    /** The questions about an amendment at the meeting that its filing names. */
    public List<Vote> of(Fund fund, Amendment amendment) {
        String meeting = amendment.filing().meeting();
        if (meeting == null || votingBegunWithout(amendment).contains(meeting)) {
            return List.of();
        }
        List<Vote> all = minutes.approved(fund, meeting).stream()
                .map(Minutes.Drawn::count)
                .flatMap(count -> count.results().stream().map(result -> new Vote(meeting, count.heldOn(), result)))
                .toList();
        List<Vote> tied = all.stream()
                .filter(vote -> amendment
                        .draft()
                        .number()
                        .equals(vote.result().question().amendment()))
                .toList();
        return tied.isEmpty() && namesNoAmendments(fund, meeting)
                ? all.stream()
                        .filter(vote -> !vote.isTied()
                                && vote.result().passed()
                                && vote.result().question().topic().amends())
                        .toList()
                : tied;
    }

    /**
     * Why the meeting does not carry an amendment, if it needs one.
     *
     * @param others the fund's other amendments that were approved on the same meeting's vote
     */
    Optional<Reason> unvoted(Fund fund, Amendment amendment, Plan plan, List<Amendment> others) {
        Set<MeetingRows.Topic> needed = plan.parts().stream()
                .filter(Plan.Part::needsMeeting)
                .map(part -> part.change().subject() == AmendmentRules.Subject.MANAGER
                        ? MeetingRows.Topic.MANAGER_CHANGE
                        : MeetingRows.Topic.AMENDMENT)
                .collect(Collectors.toCollection(TreeSet::new));
        if (needed.isEmpty()) {
            return Optional.empty();
        }
        String meeting = amendment.filing().meeting();
        if (meeting != null && votingBegunWithout(amendment).contains(meeting)) {
            return Optional.of(new Reason(
                    Text.of("amendment.laterThanBallots", amendment.draft().number(), meeting),
                    plan.working().clauses(),
                    "meeting",
                    null));
        }
        List<Vote> votes = of(fund, amendment);
        long served =
                others.stream().filter(other -> of(fund, other).equals(votes)).count();
        if (votes.size() > served
                && votes.stream().allMatch(vote -> vote.result().passed())) {
            votes.stream()
                    .filter(vote -> !vote.heldOn()
                            .isAfter(Objects.requireNonNull(amendment.filing().registeredOn())))
                    .forEach(vote -> needed.remove(vote.result().question().topic()));
        }
        return needed.isEmpty()
                ? Optional.empty()
                : Optional.of(new Reason(
                        Text.of(
                                "amendment.notCarried",
                                needed,
                                amendment.draft().number()),
                        plan.working().clauses(),
                        "meeting",
                        null));
    }

    /** Refuses a draft that changes what holders have begun to vote on under its number. */
    void refuseChange(Amendment saved) {
        votingBegunWithout(saved).stream().findFirst().ifPresent(meeting -> {
            throw Refusal.conflict(
                    "VOTED_ON", Reason.of("amendment.votedOn", saved.draft().number(), meeting));
        });
    }

    /** Refuses a question that names an amendment which the fund does not have. */
    void refuseUnknown(Fund fund, String field) {
        Refusal.ifAny(jdbc.sql("""
                select meeting, question, amendment from agenda q where fund_id = ? and amendment is not null
                and not exists (select from amendment m where m.fund_id = q.fund_id and m.number = q.amendment)""")
                .param(fund.id())
                .query((row, number) -> Reason.of(
                                "amendment.unknownInQuestion", row.getInt(2), row.getString(1), row.getString(3))
                        .in(field))
                .list());
    }

    @EventListener
    void changed(FactsChanged change) {
        if (change.kind() == ImportKind.AGENDA) {
            refuseUnknown(change.fund(), "amendment");
        }
    }

    @EventListener
    void withdrawn(MinutesWithdrawal.Withdrawn event) {
        jdbc.sql("""
                select m.number from amendment m left join approval a on a.id = m.approval_id
                where m.fund_id = ? and m.meeting = ? and (m.plan is not null or a.status = 'PENDING') order by m.id limit 1""")
                .params(event.fund().id(), event.meeting())
                .query(String.class)
                .optional()
                .ifPresent(number -> {
                    throw event.refusal(Text.of("amendment.title", number));
                });
    }

    private boolean namesNoAmendments(Fund fund, String meeting) {
        return jdbc.sql("select exists (select from meetings where fund_id = ? and number = ? and names_no_amendments)")
                .params(fund.id(), meeting)
                .query(Boolean.class)
                .single();
    }

    /** The meetings that name an amendment, and whose first ballot was entered before it was last written. */
    private List<String> votingBegunWithout(Amendment amendment) {
        return jdbc.sql("""
                select distinct g.number from amendment m
                join agenda q on q.fund_id = m.fund_id and q.amendment = m.number
                join meetings g on g.fund_id = q.fund_id and g.number = q.meeting
                where m.id = ? and m.written_at > g.first_ballot_at order by 1""")
                .param(amendment.id())
                .query((row, number) -> row.getString(1))
                .list();
    }
}

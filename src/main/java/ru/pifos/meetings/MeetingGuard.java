package ru.pifos.meetings;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.FactsChanged;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import ru.pifos.rulebook.MeetingRules;
import ru.pifos.tables.ImportKind;

/** What must hold between the tables of meetings, whichever of them was changed. It also notes when each one's voting began. */
@Component
class MeetingGuard {
    private static final Set<ImportKind> KINDS = EnumSet.range(ImportKind.MEETINGS, ImportKind.MEETING_STEPS);
    private static final int LISTED = 1000;

    private final JdbcClient jdbc;
    private final Meetings meetings;
    private final Minutes minutes;

    MeetingGuard(DataSource dataSource, Meetings meetings, Minutes minutes) {
        this.jdbc = Sql.streaming(dataSource);
        this.meetings = meetings;
        this.minutes = minutes;
    }

    @EventListener
    void changed(FactsChanged change) {
        if (!KINDS.contains(change.kind())) {
            return;
        }
        Fund fund = change.fund();
        List<Reason> faults = new ArrayList<>(jdbc.sql("""
                select meeting from agenda where fund_id = :fund union select meeting from ballots where fund_id = :fund union select meeting from meeting_steps where fund_id = :fund
                except select number from meetings where fund_id = :fund limit :listed""")
                .param("listed", LISTED)
                .param("fund", fund.id())
                .query((row, number) ->
                        Reason.of("meeting.unknown", row.getString(1)).in("meeting"))
                .list());
        meetings.all(fund).stream()
                .map(Meeting.Stored::meeting)
                .filter(meeting -> minutes.approved(fund, meeting.number()).isEmpty())
                .forEach(meeting -> faults.addAll(faults(fund, meeting)));
        Refusal.ifAny(faults);
        minutes.guard(fund);
        jdbc.sql("""
                update meetings g set first_ballot_at = clock_timestamp() where fund_id = ? and first_ballot_at is null
                and exists (select from ballots b where b.fund_id = g.fund_id and b.meeting = g.number)""").param(fund.id()).update();
    }

    /** The first ballots that answer a question which is not on the agenda, or that came before the list of voters was drawn up. */
    private List<Reason> ballotFaults(Fund fund, Meeting meeting, Set<Integer> questions) {
        List<Reason> faults = new ArrayList<>();
        RowMapper<MeetingRows.Ballot> mapper = Records.of(MeetingRows.Ballot.class);
        jdbc.sql("select * from ballots where fund_id = ? and meeting = ? order by number")
                .params(fund.id(), meeting.number())
                .query((RowCallbackHandler) row -> {
                    MeetingRows.Ballot ballot = mapper.mapRow(row, 0);
                    if (faults.size() >= LISTED) {
                        return;
                    }
                    if (!questions.containsAll(ballot.marked(true)) || !questions.containsAll(ballot.marked(false))) {
                        faults.add(Reason.of("meeting.unknownQuestion", ballot.number(), meeting.number()));
                    }
                    if (meeting.listDate()
                            .filter(day -> !ballot.receivedOn().isBefore(day))
                            .isEmpty()) {
                        faults.add(Reason.of("meeting.ballotTooEarly", ballot.number(), meeting.number()));
                    }
                });
        return faults;
    }

    private List<Reason> faults(Fund fund, Meeting meeting) {
        List<MeetingRows.Question> agenda = meetings.agenda(fund, meeting);
        MeetingRules rules = meeting.rules(fund);
        Set<Integer> questions =
                agenda.stream().map(MeetingRows.Question::question).collect(Collectors.toSet());
        List<Reason> faults = ballotFaults(fund, meeting, questions);
        if (meetings.demand(fund, meeting)
                .filter(working ->
                        meeting.listDate().isPresent() && working.result().equals(Text.from(false)))
                .isPresent()) {
            faults.add(Reason.of(
                            "meeting.demandTooSmall",
                            meeting.number(),
                            rules.demandShare().value())
                    .under(rules.demandShare())
                    .in("demandedBy"));
        }
        // The agenda is remembered as it was when the notice went out, and forgotten if that step is removed.
        String announced =
                meetings.done(fund, meeting).stream().anyMatch(done -> done.step() == Deadline.Kind.MEETING_NOTICE)
                        ? StoredJson.write(agenda.stream()
                                .filter(question -> !question.added())
                                .map(MeetingRows.Question::announced)
                                .toList())
                        : "";
        if (jdbc.sql(
                                "update meetings set announced = :now where fund_id = :fund and key = :key and (announced in ('', '[]', :now) or :now = '')")
                        .param("now", announced)
                        .param("fund", fund.id())
                        .param("key", meeting.number())
                        .update()
                == 0) {
            faults.add(Reason.of("meeting.agendaAnnounced", meeting.number()).under(rules.agenda()));
        }
        return faults;
    }
}

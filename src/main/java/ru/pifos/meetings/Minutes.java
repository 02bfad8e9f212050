package ru.pifos.meetings;

import java.time.Clock;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Hashes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.meetings.domain.Timetable;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import ru.pifos.rulebook.MeetingRules;

/** Closes a meeting's count, once a second person approves it. From then on its result is the stored one, and its rows cannot change. */
@Service
@Transactional
public class Minutes implements Decision {
    private final JdbcClient jdbc;
    private final Meetings meetings;
    private final Approvals approvals;
    private final Deadlines deadlines;
    private final Funds funds;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final Clock clock;

    Minutes(
            JdbcClient jdbc,
            Meetings meetings,
            Approvals approvals,
            Deadlines deadlines,
            Funds funds,
            ProductionCalendar calendar,
            Audit audit,
            Clock clock) {
        this.jdbc = jdbc;
        this.meetings = meetings;
        this.approvals = approvals;
        this.deadlines = deadlines;
        this.funds = funds;
        this.calendar = calendar;
        this.audit = audit;
        this.clock = clock;
    }

    /** The id is its approval's, and the date that of the minutes. */
    public record Drawn(long id, Approvals.Status status, LocalDate date, Count count) {}

    @PreAuthorize(Permit.OPERATOR)
    public Drawn propose(String code, long id, LocalDate date) {
        Fund fund = funds.lock(code);
        Meeting meeting = meetings.get(fund, id);
        if (approved(fund, meeting.number()).isPresent()) {
            throw Refusal.conflict("ALREADY_APPROVED", Reason.of("meeting.counted", meeting.number()));
        }
        Refusal.ifAny(meetings.obstacles(fund, meeting));
        if (date.isAfter(LocalDate.now(clock))) {
            throw Refusal.invalid(Reason.of("meeting.minutesAhead").in("date"));
        }
        Refusal.ifAny(calendar.days().check(date, "date"));
        Count count = meetings.count(fund, meeting);
        if (date.isBefore(count.heldOn())) {
            throw Refusal.invalid(
                    Reason.of("meeting.notYetHeld", count.heldOn()).in("date"));
        }

        if (meeting.chair() == null
                || meeting.secretary() == null
                || (meeting.format() == Meeting.Format.IN_PERSON && meeting.closesAt() == null)) {
            throw Refusal.invalid(
                    Reason.of("meeting.noOfficers").under(meeting.rules(fund).documents()));
        }
        Text title = Text.of("meeting.minutesTitle", meeting.number());
        long approval = approvals.request(kind(), code, meeting.number(), title, fund.page() + "/meetings/" + id);
        jdbc.sql("insert into meeting_count (id, fund_id, meeting, date, entered, result) values (?, ?, ?, ?, ?, ?)")
                .params(
                        approval,
                        fund.id(),
                        meeting.number(),
                        date,
                        fingerprint(fund, meeting),
                        StoredJson.write(count))
                .update();
        audit.record(Action.DECISION_PROPOSED, code, meeting.number(), title);
        return new Drawn(approval, Approvals.Status.PENDING, date, count);
    }

    /** The one that is approved, or waits to be. */
    public Optional<Drawn> of(Fund fund, String meeting) {
        return Optional.ofNullable(drawn(fund, meeting).get(meeting));
    }

    /** The approved minutes of all the fund's meetings, by their numbers. */
    public Map<String, Drawn> approved(Fund fund) {
        Map<String, Drawn> all = drawn(fund, null);
        all.values().removeIf(drawn -> drawn.status() != Approvals.Status.APPROVED);
        return all;
    }

    private Map<String, Drawn> drawn(Fund fund, @Nullable String meeting) {
        Map<String, Drawn> drawn = new LinkedHashMap<>();
        jdbc.sql(
                        "select c.*, a.status from meeting_count c join approval a using (id) where c.fund_id = ? and c.meeting = coalesce(cast(? as text), c.meeting) and a.status in ('PENDING', 'APPROVED') order by c.id")
                .param(fund.id())
                .param(meeting)
                .query(row -> {
                    drawn.put(
                            row.getString("meeting"),
                            new Drawn(
                                    row.getLong("id"),
                                    Approvals.Status.valueOf(row.getString("status")),
                                    Sql.date(row, "date"),
                                    StoredJson.read(row.getString("result"), Count.class)));
                });
        return drawn;
    }

    public Optional<Drawn> approved(Fund fund, String meeting) {
        return of(fund, meeting).filter(drawn -> drawn.status() == Approvals.Status.APPROVED);
    }

    /** The approved count, or else the count as it would stand now. */
    public Count count(Fund fund, Meeting meeting) {
        return approved(fund, meeting.number()).map(Drawn::count).orElseGet(() -> meetings.count(fund, meeting));
    }

    @Override
    public String kind() {
        return "MINUTES";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = funds.lock(request.fund());
        Drawn drawn = of(fund, request.subject())
                .filter(found -> found.id() == request.id())
                .orElseThrow(Minutes::stale);
        Meeting meeting = meetings.find(fund, request.subject()).orElseThrow(Minutes::stale);
        if (!meetings.count(fund, meeting).equals(drawn.count())) {
            throw stale();
        }
        track(fund, each -> each.equals(meeting) ? Optional.of(drawn) : approved(fund, each.number()));
        audit.record(Action.DECISION_APPROVED, fund.code(), meeting.number(), request.title());
    }

    /** Refuses a change to a meeting that is counted, and lets the request for a count lapse if its meeting has changed. */
    void guard(Fund fund) {
        Map<String, Meeting> all = meetings.all(fund).stream()
                .map(Meeting.Stored::meeting)
                .collect(Collectors.toMap(Meeting::number, each -> each));
        jdbc
                .sql(
                        "select c.meeting, c.entered from meeting_count c join approval a using (id) where c.fund_id = ? and a.status in ('PENDING', 'APPROVED')")
                .param(fund.id())
                .query((row, number) -> Map.entry(row.getString(1), row.getString(2)))
                .list()
                .stream()
                .filter(count -> Optional.ofNullable(all.get(count.getKey()))
                        .filter(meeting -> fingerprint(fund, meeting).equals(count.getValue()))
                        .isEmpty())
                .map(Map.Entry::getKey)
                .forEach(number -> {
                    if (approved(fund, number).isPresent()) {
                        throw Refusal.invalid(Reason.of("meeting.counted", number));
                    }
                    approvals.withdraw(kind(), fund.code(), number);
                });
        track(fund, each -> approved(fund, each.number()));
    }

    private void track(Fund fund, Function<Meeting, Optional<Drawn>> counted) {
        deadlines.track(
                fund.id(),
                MeetingRules.STEPS,
                meetings.all(fund).stream()
                        .map(Meeting.Stored::meeting)
                        .flatMap(meeting -> {
                            Optional<Drawn> drawn = counted.apply(meeting);
                            return new Timetable(fund, meeting, calendar.days())
                                            .steps(
                                                    meetings.done(fund, meeting),
                                                    drawn.map(Drawn::count).orElse(null),
                                                    drawn.map(Drawn::date).orElse(null))
                                            .stream();
                        })
                        .toList());
    }

    private String fingerprint(Fund fund, Meeting meeting) {
        return Hashes.of(StoredJson.write(meetings.entered(fund, meeting)));
    }

    private static Refusal stale() {
        return Refusal.conflict("DRAFT_STALE", Reason.of("approval.stale"));
    }
}

package ru.pifos.limits;

import java.sql.Timestamp;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.Term;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.rulebook.LimitRules;

/** The life of breaches. Approved days open and close them; staff add notes and tell the depository. */
@Service
@Transactional
public class Breaches {
    private final JdbcClient jdbc;
    private final Funds funds;
    private final Deadlines deadlines;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final Clock clock;

    Breaches(JdbcClient jdbc, Funds funds, Deadlines deadlines, ProductionCalendar calendar, Audit audit, Clock clock) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.deadlines = deadlines;
        this.calendar = calendar;
        this.audit = audit;
        this.clock = clock;
    }

    /** That the depository was told, when and by what document. */
    public record Notice(LocalDate date, String document) {
        public static Notice read(Fields fields) {
            return new Notice(fields.date("date"), fields.text("document"));
        }
    }

    public List<Breach> after(Fund fund, long id) {
        return where(fund, "id > " + id + " order by id limit " + Page.FETCH.max());
    }

    public List<Breach> open(Fund fund) {
        return where(fund, "closed_on is null order by id");
    }

    public Breach get(Fund fund, long id) {
        return where(fund, "id = " + id).stream().findFirst().orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    public List<Breach.Note> notes(Breach breach) {
        return jdbc.sql("select * from breach_note where breach_id = ? order by id")
                .param(breach.id())
                .query((row, number) -> new Breach.Note(
                        row.getTimestamp("at").toInstant(), row.getString("username"), row.getString("note")))
                .list();
    }

    /** How many are open, by fund id. */
    public Map<Long, Long> countOpen() {
        return jdbc
                .sql("select fund_id, count(*) from breach where closed_on is null group by fund_id")
                .query((row, number) -> Map.entry(row.getLong(1), row.getLong(2)))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @PreAuthorize(Permit.STAFF)
    public Breach note(String code, long id, String note) {
        Fund fund = funds.lock(code);
        Breach breach = get(fund, id);
        jdbc.sql("insert into breach_note (breach_id, at, username, note) values (?, ?, ?, ?)")
                .params(id, Timestamp.from(clock.instant()), Actor.current().username(), note)
                .update();
        audit.record(Action.BREACH_NOTED, code, id, Text.from(note));
        return breach;
    }

    @PreAuthorize(Permit.STAFF)
    public Breach notified(String code, long id, Notice notice) {
        Fund fund = funds.lockEvenIfClosed(code);
        Breach breach = get(fund, id);
        if (breach.notifiedOn() != null) {
            throw Refusal.conflict("ALREADY_EXISTS", Reason.of("breach.alreadyNotified", breach.notifiedOn()));
        }
        if (notice.date().isBefore(breach.firstDay())
                || notice.date().isAfter(Collections.max(List.of(LocalDate.now(clock), breach.firstDay())))) {
            throw Refusal.invalid(
                    Reason.of("breach.noticeDate", breach.firstDay()).in("date"));
        }
        jdbc.sql("update breach set notified_on = ?, notice = ? where id = ?")
                .params(notice.date(), notice.document(), id)
                .update();
        deadlines.meet(breach.noticeDeadline(), notice.date());
        audit.record(Action.BREACH_NOTIFIED, code, id, Text.from(List.of(notice.date(), notice.document())));
        return get(fund, id);
    }

    /** Closes a forbidden deal's breach. Any other closes when an approved day shows it gone. */
    @PreAuthorize(Permit.CONTROLLER)
    public Breach close(String code, long id, String how) {
        Fund fund = funds.lock(code);
        Breach breach = get(fund, id);
        if (!breach.isOfDeal() || breach.closedOn() != null) {
            throw Refusal.conflict(
                    "CANNOT_CLOSE",
                    Reason.of(breach.closedOn() == null ? "breach.closesItself" : "breach.alreadyClosed"));
        }
        end(
                fund,
                Map.of(breach, Text.from(how)),
                Collections.max(
                        List.of(breach.firstDay(), Collections.min(List.of(fund.openDay(), LocalDate.now(clock))))));
        return get(fund, id);
    }

    /**
     * Brings the breaches to the open day's findings. One that can no longer be checked stays open.
     *
     * @param reviewed the subjects of the deals that the day looked at
     */
    void follow(Fund fund, List<Finding> findings, Set<String> reviewed) {
        Map<List<String>, Finding> today = findings.stream()
                .collect(Collectors.toMap(Finding::key, finding -> finding, (one, other) -> one, LinkedHashMap::new));
        Set<String> unchecked = findings.stream()
                .filter(finding -> finding.subject().isEmpty() && finding.status() == LimitStatus.UNCHECKED)
                .map(Finding::rule)
                .collect(Collectors.toSet());
        Map<Breach, Text> ended = new LinkedHashMap<>();
        for (Breach breach : open(fund)) {
            Finding now = today.remove(List.of(breach.rule(), breach.subject()));
            boolean looked =
                    breach.isOfDeal() ? reviewed.contains(breach.subject()) : !unchecked.contains(breach.rule());
            if (looked && (now == null || !now.status().blocks())) {
                ended.put(
                        breach,
                        now != null && now.status() == LimitStatus.NOT_APPLIED && now.note() != null
                                ? now.note()
                                : Text.of("breach.cured"));
            }
        }
        end(fund, ended, fund.openDay());
        begin(
                fund,
                today.values().stream()
                        .filter(finding -> finding.status() == LimitStatus.BREACHED)
                        .toList());
    }

    private void begin(Fund fund, List<Finding> findings) {
        if (findings.isEmpty()) {
            return;
        }
        LimitRules limits = fund.rules().limits();
        List<Long> ids = BulkInsert.nextIds(jdbc, "breach", findings.size());
        // Each breach has two deadlines in a row: to be cured, and to be reported.
        List<Deadline> terms = new ArrayList<>();
        for (int i = 0; i < findings.size(); i++) {
            Finding finding = findings.get(i);
            Rule<Term> cure = limits.cureFor(finding.rule(), Objects.requireNonNull(finding.cause()));
            terms.add(
                    deadline(fund, Deadline.Kind.BREACH_CURE, ids.get(i), cure).about(finding.heading()));
            terms.add(deadline(fund, Deadline.Kind.BREACH_NOTICE, ids.get(i), limits.notifyWithin())
                    .about(finding.heading()));
        }
        List<Long> termIds = deadlines.open(fund.id(), terms);
        List<Breach> breaches = new ArrayList<>();
        List<Audit.Change> opened = new ArrayList<>();
        for (int i = 0; i < findings.size(); i++) {
            Finding finding = findings.get(i);
            breaches.add(new Breach(
                    ids.get(i),
                    finding.rule(),
                    finding.subject(),
                    finding.heading(),
                    fund.openDay(),
                    Objects.requireNonNull(finding.cause()),
                    terms.get(2 * i).due(),
                    termIds.get(2 * i),
                    terms.get(2 * i + 1).due(),
                    termIds.get(2 * i + 1),
                    null,
                    null,
                    null,
                    null,
                    finding.working()));
            opened.add(new Audit.Change(ids.get(i).toString(), finding.sentence()));
        }
        Records.insert("breach", Breach.class, breaches)
                .column("fund_id", "bigint", row -> fund.id())
                .run(jdbc);
        audit.recordAll(Action.BREACH_OPENED, fund.code(), opened);
    }

    /** A term that runs past the known calendar ends with it, since a breach must not stop its day. */
    private Deadline deadline(Fund fund, Deadline.Kind kind, long id, Rule<Term> term) {
        WorkingDays days = calendar.days();
        try {
            return Deadline.of(
                    kind,
                    String.valueOf(id),
                    fund.openDay(),
                    term,
                    days,
                    fund.rules().version());
        } catch (Refusal unknownYear) {
            LocalDate last = days.inYear(fund.openDay().getYear()).last();
            return new Deadline(
                    kind,
                    String.valueOf(id),
                    last,
                    fund.rules()
                            .working(Text.of("deadline.subject", kind, id), "breach.yearsEnd")
                            .rule("deadline.term", term.value().text(), term)
                            .reasons(unknownYear.reasons())
                            .gives(last));
        }
    }

    /** Closes breaches, each with its reason. */
    private void end(Fund fund, Map<Breach, Text> ended, LocalDate day) {
        BulkInsert.into("breach", ended.entrySet())
                .column("id", "bigint", each -> each.getKey().id())
                .column("closed_on", "date", each -> day)
                .column("closing", "text", Map.Entry::getValue)
                .update(jdbc);
        deadlines.meet(ended.keySet().stream().collect(Collectors.toMap(Breach::cureDeadline, breach -> day)));
        audit.recordAll(
                Action.BREACH_CLOSED,
                fund.code(),
                ended.entrySet().stream()
                        .map(each ->
                                new Audit.Change(String.valueOf(each.getKey().id()), each.getValue()))
                        .toList());
    }

    private List<Breach> where(Fund fund, String condition) {
        return jdbc.sql("select * from breach where fund_id = ? and " + condition)
                .param(fund.id())
                .query(Records.of(Breach.class))
                .list();
    }
}

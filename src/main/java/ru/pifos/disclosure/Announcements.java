package ru.pifos.disclosure;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.amendments.Amendment;
import ru.pifos.amendments.Amendments;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.Obligations;
import ru.pifos.lifecycle.DecisionWithdrawal;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.StoredJson;
import ru.pifos.tables.Paper;
import ru.pifos.termination.Grounds;
import ru.pifos.termination.Reopening;

/** A fund's notices and the record of their publication. Pifos writes them; staff publish them. */
@Service
@Transactional
public class Announcements implements Obligations {

    private static final Set<Announcement.Kind> FOLLOW_THEIR_EVENT = Set.of(
            Announcement.Kind.FORMATION,
            Announcement.Kind.AMENDMENT,
            Announcement.Kind.INCOME,
            Announcement.Kind.TERMINATION,
            Announcement.Kind.TERMINATED);

    private final JdbcClient jdbc;
    private final Drafting drafting;
    private final Funds funds;
    private final Amendments amendments;
    private final Grounds grounds;
    private final Parties parties;
    private final Audit audit;
    private final Clock clock;
    private final Deadlines deadlines;

    Announcements(
            JdbcClient jdbc,
            Drafting drafting,
            Funds funds,
            Amendments amendments,
            Grounds grounds,
            Parties parties,
            Audit audit,
            Clock clock,
            Deadlines deadlines) {
        this.deadlines = deadlines;
        this.jdbc = jdbc;
        this.drafting = drafting;
        this.funds = funds;
        this.amendments = amendments;
        this.grounds = grounds;
        this.parties = parties;
        this.audit = audit;
        this.clock = clock;
    }

    /** When and where: a web address, or a news agency's number. */
    public record Publication(LocalDate date, String place) {

        public static Publication read(Fields fields) {
            return new Publication(fields.date("date"), fields.text("place"));
        }
    }

    /** One that is published reads as it did then. */
    public List<Announcement> all(Fund fund) {
        Map<String, Announcement> all = new LinkedHashMap<>();
        drafting.of(fund).forEach(each -> all.put(each.key(), each));
        jdbc.sql("select notice from publication where fund_id = ?")
                .param(fund.id())
                .query((row, number) -> StoredJson.read(row.getString(1), Announcement.class))
                .list()
                .forEach(each -> all.put(each.key(), each));
        return all.values().stream()
                .sorted(Comparator.comparing(Announcement::eventOn))
                .toList();
    }

    public Announcement get(Fund fund, String key) {
        return all(fund).stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    /** The notice of a termination starts the creditors' time. That of an amendment sends its remaining parts for approval. */
    @PreAuthorize(Permit.OPERATOR)
    public Announcement publish(String code, String key, Publication publication) {
        Fund fund = funds.lockEvenIfClosed(code);
        Announcement notice = get(fund, key);
        if (notice.publishedOn() != null) {
            throw Refusal.conflict("ALREADY_DISCLOSED", Reason.of("notice.publishedOn", notice.publishedOn()));
        }
        date(fund, notice, publication.date());
        audit.record(
                Action.NOTICE_PUBLISHED,
                code,
                key,
                Text.from(List.of(notice.kind(), publication.date(), publication.place())));
        return store(fund, notice, publication);
    }

    /** Checks the day of a publication, and starts what runs from it. */
    void date(Fund fund, Announcement notice, LocalDate day) {
        LocalDate earliest = FOLLOW_THEIR_EVENT.contains(notice.kind()) ? notice.eventOn() : fund.firstDay();
        // In a fund whose books are far behind, a mistyped year need not be in the future.
        LocalDate latest =
                Collections.min(List.of(LocalDate.now(clock), fund.openDay().plusMonths(3)));
        if (day.isAfter(latest) || day.isBefore(earliest)) {
            throw Refusal.invalid(Reason.of("notice.badDate", earliest, latest).in("date"));
        }
        LocalDate usual =
                notice.deadline().due().isBefore(notice.eventOn()) || notice.kind() == Announcement.Kind.RESUMPTION
                        ? notice.eventOn().minusMonths(6)
                        : notice.eventOn();
        if (day.isBefore(usual)) {
            Doubts.raise(List.of(
                    Reason.of("notice.beforeEvent", day, notice.eventOn()).in("date")));
        }
        if (notice.kind() == Announcement.Kind.TERMINATION) {
            grounds.disclosed(fund, day);
        } else if (notice.kind() == Announcement.Kind.AMENDMENT) {
            amendments.submit(fund.code(), notice.amendment(), new Amendment.Filing(notice.eventOn(), day, null, null));
        }
    }

    Announcement store(Fund fund, Announcement notice, Publication publication) {
        Announcement published = notice.published(publication.date(), publication.place(), notice.paragraphs());
        jdbc.sql("insert into publication (fund_id, key, notice) values (?, ?, ?)")
                .params(fund.id(), notice.key(), StoredJson.write(published))
                .update();
        return published;
    }

    /** Removes the deadlines of notices that are gone, although they were met. */
    void retrack(Fund fund) {
        deadlines.track(fund.id(), kinds(), of(fund, List.of()));
    }

    @EventListener
    void withdrawn(DecisionWithdrawal.Withdrawn event) {
        retrack(event.fund());
    }

    /** The notice that a fund is terminated outlives its cause only if it is published. */
    @EventListener
    void reopened(Reopening.Reopened event) {
        if (all(event.fund()).stream().anyMatch(notice -> notice.kind() == Announcement.Kind.TERMINATED)) {
            throw Refusal.conflict("ALREADY_DISCLOSED", Reason.of("notice.endPublished"));
        }
    }

    public Paper paper(Fund fund, String key) {
        Announcement notice = get(fund, key);
        Paper paper = new Paper("notice-" + key, Text.of("notice.title", notice.kind()))
                .fact("column.fund", fund.name())
                .fact(
                        "column.manager",
                        parties.require(fund.asOf(notice.eventOn()).manager(), "manager")
                                .name())
                .factIfAny("column.disclosed_on", notice.publishedOn());
        notice.paragraphs().forEach(paper::words);
        return paper.words(Text.of("notice.caution")).signatures("paper.signedByManager", "column.date");
    }

    @Override
    public Set<Deadline.Kind> kinds() {
        return Set.of(Deadline.Kind.DISCLOSURE);
    }

    @Override
    public List<Deadlines.Tracked> of(Fund fund, List<Deadlines.Item> unmet) {
        return all(fund).stream()
                .map(notice -> notice.deadline().met(notice.publishedOn()))
                .toList();
    }
}

package ru.pifos.disclosure;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
import ru.pifos.parties.Parties;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.StoredJson;
import ru.pifos.tables.Paper;
import ru.pifos.termination.Grounds;

/** A fund's notices and the record of their publication. Pifos writes them; staff publish them. */
@Service
@Transactional
public class Announcements implements Obligations {

    private final JdbcClient jdbc;
    private final Drafting drafting;
    private final Funds funds;
    private final Amendments amendments;
    private final Grounds grounds;
    private final Parties parties;
    private final Audit audit;
    private final Clock clock;

    Announcements(
            JdbcClient jdbc,
            Drafting drafting,
            Funds funds,
            Amendments amendments,
            Grounds grounds,
            Parties parties,
            Audit audit,
            Clock clock) {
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
        LocalDate day = publication.date();
        if (notice.publishedOn() != null) {
            throw Refusal.conflict("ALREADY_DISCLOSED", Reason.of("notice.publishedOn", notice.publishedOn()));
        }
        boolean follows = Set.of(
                        Announcement.Kind.TERMINATION,
                        Announcement.Kind.TERMINATED,
                        Announcement.Kind.AMENDMENT,
                        Announcement.Kind.FORMATION)
                .contains(notice.kind());
        LocalDate earliest = follows ? notice.eventOn() : fund.firstDay();
        // The record cannot be undone, so a year that is mistyped must not pass.
        LocalDate latest =
                Collections.min(List.of(LocalDate.now(clock), fund.openDay().plusMonths(3)));
        if (day.isAfter(latest) || day.isBefore(earliest)) {
            throw Refusal.invalid(Reason.of("notice.badDate", earliest, latest).in("date"));
        }
        if (notice.kind() == Announcement.Kind.TERMINATION) {
            grounds.disclosed(fund, day);
        } else if (notice.kind() == Announcement.Kind.AMENDMENT) {
            amendments.submit(
                    code,
                    Long.parseLong(key.replaceAll("\\D", "")),
                    new Amendment.Filing(notice.eventOn(), day, null, null));
        }
        Announcement published = notice.published(day, publication.place(), notice.paragraphs());
        jdbc.sql("insert into publication (fund_id, key, notice) values (?, ?, ?)")
                .params(fund.id(), key, StoredJson.write(published))
                .update();
        audit.record(Action.NOTICE_PUBLISHED, code, key, Text.from(List.of(notice.kind(), day, publication.place())));
        return published;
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

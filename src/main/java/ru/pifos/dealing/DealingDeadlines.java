package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.Term;
import ru.pifos.common.Rule;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.dealing.domain.Windows;
import ru.pifos.funds.Formation;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Obligations;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.FormationRules;
import ru.pifos.rulebook.Rulebook;

/** The terms of formation, suspension, issue and redemption. What was filed or paid on one day is dealt together, and has one deadline. */
@Component
class DealingDeadlines implements Obligations {

    /** The days on which a payment and its application had both come. One pair proves a day, so a busy day's are not all read. */
    private static final String ARRIVED = """
            with paid as not materialized (
                select application, date from receipt where fund_id = :fund and status = 'MATCHED'
                union all select application, date from delivery where fund_id = :fund and status = 'WAITING'),
            pair as not materialized (
                select date as paid_on, (select date from application where fund_id = :fund and number = paid.application and status <> 'REFUSED') as filed_on
                from paid)
            select date from (select distinct date from paid) day where (select true from pair where paid_on = day.date and filed_on <= paid_on limit 1)
            union select filed_on from pair where paid_on < (select max(date) from application where fund_id = :fund) and filed_on > paid_on""";

    private static final String ASKED =
            "select distinct date from application where fund_id = :fund and kind <> 'PURCHASE' and payment_id is null and status = 'ACCEPTED'";

    private final JdbcClient jdbc;
    private final Suspensions suspensions;
    private final ProductionCalendar calendar;

    DealingDeadlines(JdbcClient jdbc, Suspensions suspensions, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.suspensions = suspensions;
        this.calendar = calendar;
    }

    /** A purchase at formation, with the day of its first payment. */
    public record Subscribed(
            String number, LocalDate date, @Nullable LocalDate paidOn) {}

    @Override
    public Set<Deadline.Kind> kinds() {
        return EnumSet.range(Deadline.Kind.INCLUSION, Deadline.Kind.RESUMPTION);
    }

    @Override
    public List<Deadlines.Tracked> of(Fund fund, List<Deadlines.Item> unmet) {
        List<Suspension> stops = suspensions.of(fund);
        List<Deadlines.Tracked> all = new ArrayList<>();
        stops.forEach(stop -> all.addAll(suspension(fund, stop)));
        Optional.ofNullable(fund.formation()).ifPresent(formation -> all.addAll(formation(fund, formation)));
        if (!fund.isForming()) {
            for (ApplicationKind kind : List.of(ApplicationKind.PURCHASE, ApplicationKind.REDEMPTION)) {
                if (stops.stream().noneMatch(stop -> stop.stops(kind) && stop.covers(fund.openDay()))) {
                    all.addAll(dealing(fund, kind, unmet));
                }
            }
        }
        return all;
    }

    private List<Deadlines.Tracked> dealing(Fund fund, ApplicationKind kind, List<Deadlines.Item> unmet) {
        boolean issue = kind == ApplicationKind.PURCHASE;
        Deadline.Kind due = issue ? Deadline.Kind.INCLUSION : Deadline.Kind.REDEMPTION;
        Map<String, Deadlines.Tracked> found = new TreeMap<>();
        for (LocalDate day : jdbc.sql(issue ? ARRIVED : ASKED)
                .param("fund", fund.id())
                .query((row, number) -> Sql.date(row, "date"))
                .list()) {
            Rulebook rules = fund.rulesFrom(day);
            Rule<Term> term = issue
                    ? rules.purchase().includeWithin()
                    : rules.redemption().redeemWithin();
            LocalDate ready = Windows.ready(kind.filing(rules), day, calendar.days());
            if (term != null && fund.terminationBy(ready).isEmpty()) {
                found.put(
                        ready.toString(),
                        Deadline.of(due, ready.toString(), ready, term, calendar.days(), rules.version())
                                .about(ready)
                                .met(null));
            }
        }
        // What no longer waits was dealt by this very transaction, or else will never be.
        unmet.stream()
                .filter(item -> item.kind() == due && !found.containsKey(item.subject()))
                .forEach(item -> lastDealt(fund, issue, LocalDate.parse(item.subject()))
                        .ifPresent(day -> found.put(
                                item.subject(),
                                new Deadline(due, item.subject(), item.due(), item.working()).met(day))));
        return List.copyOf(found.values());
    }

    /** The condition is worded so that the index of all applications' entries cannot serve it. */
    private Optional<LocalDate> lastDealt(Fund fund, boolean issue, LocalDate after) {
        return jdbc.sql(
                        "select date from register_entry where fund_id = ? and date > ? and application || '' is not null and direction = ? order by date desc limit 1")
                .params(fund.id(), after, issue ? 1 : -1)
                .query((row, number) -> Sql.date(row, "date"))
                .optional();
    }

    private static List<Deadlines.Tracked> suspension(Fund fund, Suspension stop) {
        Rulebook rules = fund.rulesFrom(stop.startsOn());
        Rule<?> rule = rules.suspension()
                .allowing(stop.ground())
                .orElse(rules.suspension().compulsory());
        return Stream.concat(
                        Stream.ofNullable(stop.learnedOn())
                                .map(day -> Deadline.on(
                                                Deadline.Kind.SUSPENSION,
                                                stop.number(),
                                                rule.with(day.plusDays(1)),
                                                rules.version())
                                        .met(stop.startsOn())),
                        Stream.ofNullable(stop.endsOn())
                                .filter(day -> !day.isBefore(stop.startsOn()))
                                .map(day -> Deadline.on(
                                                Deadline.Kind.RESUMPTION,
                                                stop.number(),
                                                rule.with(day),
                                                rules.version())
                                        .met(null)))
                .toList();
    }

    private List<Deadlines.Tracked> formation(Fund fund, Formation course) {
        Rulebook rulebook = fund.rulesOn(course.startsOn());
        FormationRules rules = rulebook.formation();
        boolean failed = course.phase() == Formation.Phase.FAILED;
        List<Deadlines.Tracked> all = new ArrayList<>(List.of(
                Deadline.on(
                                Deadline.Kind.FORMATION_START,
                                fund.code(),
                                rules.period().with(course.startsOn()),
                                rulebook.version())
                        .about(course.startsOn())
                        .met(null),
                Deadline.on(
                                Deadline.Kind.FORMATION_END,
                                fund.code(),
                                rules.period().with(course.endsOn()),
                                rulebook.version())
                        .about(rules.threshold().value())
                        .met(failed ? course.endsOn() : course.reachedOn())));
        if (course.reachedOn() != null) {
            all.add(Deadline.of(
                            Deadline.Kind.FORMATION_ISSUE,
                            fund.code(),
                            course.reachedOn(),
                            rules.issueWithin(),
                            calendar.days(),
                            rulebook.version())
                    .about(course.reachedOn())
                    .met(course.issuedOn()));
        }
        Rule<Term> payWithin = rules.payWithin();
        if (payWithin != null && course.phase() == Formation.Phase.COLLECTING) {
            jdbc.sql("""
                    select number, date, (select min(r.date) from receipt r where r.fund_id = a.fund_id and r.application = a.number) as paid_on
                    from application a where fund_id = ? and kind = 'PURCHASE' and status <> 'REFUSED'""")
                    .param(fund.id())
                    .query(Records.of(Subscribed.class))
                    .list()
                    .forEach(each -> all.add(Deadline.of(
                                    Deadline.Kind.FORMATION_PAYMENT,
                                    each.number(),
                                    each.date(),
                                    payWithin,
                                    calendar.days(),
                                    rulebook.version())
                            .met(each.paidOn())));
        }
        return all;
    }
}

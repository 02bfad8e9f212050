package ru.pifos.amendments;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Authors;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Appointment;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.NavDates;
import ru.pifos.funds.Obligations;
import ru.pifos.funds.RulesVersion;
import ru.pifos.platform.StoredJson;
import ru.pifos.rulebook.AmendmentRules;
import ru.pifos.rulebook.FundRole;

/** Puts an approved amendment in force: a version of the rulebook for each of its dates, its appointments, and the NAV dates that they need. */
@Component
class Adoption implements Decision, Obligations {

    private final JdbcClient jdbc;
    private final Amendments amendments;
    private final Funds funds;
    private final NavDates navDates;
    private final Bookings bookings;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final Authors authors;

    Adoption(
            JdbcClient jdbc,
            Amendments amendments,
            Funds funds,
            NavDates navDates,
            Bookings bookings,
            ProductionCalendar calendar,
            Audit audit,
            Authors authors) {
        this.jdbc = jdbc;
        this.amendments = amendments;
        this.funds = funds;
        this.navDates = navDates;
        this.bookings = bookings;
        this.calendar = calendar;
        this.audit = audit;
        this.authors = authors;
    }

    @Override
    public String kind() {
        return Amendments.APPROVAL;
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund before = funds.lock(request.fund());
        Amendment amendment = amendments.get(before, Long.parseLong(request.subject()));
        authors.refuseOwn("amendment", "author", amendment.id());
        Plan plan = amendments.check(before, amendment);
        Fund fund = before;
        NavigableSet<LocalDate> needNav = new TreeSet<>();
        for (Map.Entry<LocalDate, String> version :
                amendments.versions(before, amendment, plan).entrySet()) {
            fund = funds.adopt(fund, version.getKey(), version.getValue());
            firstNav(before, fund.latestVersion()).ifPresent(needNav::add);
        }
        for (Plan.Part part :
                plan.parts().stream().filter(amendments.waiting(amendment)).toList()) {
            for (Appointment appointment : amendment.draft().appointments().stream()
                    .filter(each -> each.role().name().equals(part.change().key()))
                    .toList()) {
                LocalDate from = Objects.requireNonNull(part.effectiveOn());
                fund = funds.appoint(
                        fund, appointment, from, part.change().subject() != AmendmentRules.Subject.LISTING_PARTY);
                // The outgoing manager's fee is what has accrued by its last day.
                Optional.of(calendar.days().previous(from))
                        .filter(day -> appointment.role() == FundRole.MANAGER)
                        .ifPresent(needNav::add);
            }
        }
        for (LocalDate day : needNav) {
            Fund current = funds.lock(request.fund());
            if (navDates.obstacle(current, day).isEmpty()) {
                navDates.add(current, day, NavDates.FOR_GOOD);
            }
        }
        jdbc.sql("update amendment set stage = ?, plan = ? where id = ?")
                .params(
                        (amendment.filing().isWhole() ? Amendment.Stage.APPROVED : Amendment.Stage.REGISTERED).name(),
                        StoredJson.write(plan),
                        amendment.id())
                .update();
        audit.record(Action.RULES_APPROVED, fund.code(), amendment.draft().number(), request.title());
    }

    @Override
    public Set<Deadline.Kind> kinds() {
        return Set.of(Deadline.Kind.AMENDMENT_EFFECT);
    }

    @Override
    public List<Deadlines.Tracked> of(Fund fund, List<Deadlines.Item> unmet) {
        return amendments.all(fund).stream()
                .flatMap(amendment -> amendments.approvedPlan(amendment.id()).stream()
                        .flatMap(plan -> plan.parts().stream())
                        .filter(part -> part.effectiveOn() != null)
                        .collect(Collectors.groupingBy(
                                part -> Objects.requireNonNull(part.effectiveOn()), TreeMap::new, Collectors.toList()))
                        .entrySet()
                        .stream()
                        .map(day -> new Deadline(
                                        Deadline.Kind.AMENDMENT_EFFECT,
                                        amendment.draft().number() + " " + day.getKey(),
                                        day.getKey(),
                                        day.getValue().get(0).working())
                                .about(Text.of(
                                        "amendment.numbered",
                                        amendment.draft().number(),
                                        day.getValue().stream()
                                                .map(part -> part.change().subject())
                                                .distinct()
                                                .toList()))
                                .met(null)))
                .toList();
    }

    /** The first NAV date under a version, if it comes sooner than under the old rules and as far back as the books allow. */
    private Optional<LocalDate> firstNav(Fund before, RulesVersion version) {
        LocalDate eve = version.effectiveFrom().minusDays(1);
        LocalDate first = version.rulebook().navDateAfter(eve, calendar.days());
        return Optional.of(first)
                .filter(day ->
                        day.isBefore(before.rulesOn(version.effectiveFrom()).navDateAfter(eve, calendar.days())))
                .map(day -> Collections.max(
                        List.of(day, bookings.lastStanding(before).orElse(day))));
    }
}

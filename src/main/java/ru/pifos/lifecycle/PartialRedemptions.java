package ru.pifos.lifecycle;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Working;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.NavDates;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.StoredJson;
import ru.pifos.register.Encumbrances;
import ru.pifos.rulebook.PartialRules;
import ru.pifos.rulebook.Rulebook;

/** Decisions to redeem a share of everyone's units. Once one is approved, its list's day gets a NAV and every account is blocked from that day. */
@Service
@Transactional
public class PartialRedemptions implements Decision {
    private final JdbcClient jdbc;
    private final Funds funds;
    private final NavDates navDates;
    private final Encumbrances encumbrances;
    private final Approvals approvals;
    private final Deadlines deadlines;
    private final ProductionCalendar calendar;
    private final Audit audit;

    PartialRedemptions(
            JdbcClient jdbc,
            Funds funds,
            NavDates navDates,
            Encumbrances encumbrances,
            Approvals approvals,
            Deadlines deadlines,
            ProductionCalendar calendar,
            Audit audit) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.navDates = navDates;
        this.encumbrances = encumbrances;
        this.approvals = approvals;
        this.deadlines = deadlines;
        this.calendar = calendar;
        this.audit = audit;
    }

    /** The list's date may be given as the rules write it, or as the working day that it moves to. */
    @PreAuthorize(Permit.OPERATOR)
    public PartialRedemption propose(String code, PartialRedemption.Terms given) {
        Fund fund = funds.lock(code);
        Refusal.ifAny(calendar.days().check(given.listDate(), "listDate"));
        PartialRedemption.Terms terms = new PartialRedemption.Terms(
                calendar.days().onOrAfter(given.listDate()), given.percent(), given.disclosedOn());
        Working working = check(fund, terms);
        long id = approvals.request(
                kind(), code, terms.listDate().toString(), terms.title(), fund.page() + "/partial-redemptions/{id}");
        jdbc.sql(
                        "insert into partial_redemption (id, fund_id, list_date, percent, disclosed_on, working) values (?, ?, ?, ?, ?, ?)")
                .params(
                        id,
                        fund.id(),
                        terms.listDate(),
                        terms.percent().value(),
                        terms.disclosedOn(),
                        StoredJson.write(working))
                .update();
        audit.record(Action.DECISION_PROPOSED, code, terms.listDate(), terms.title());
        return get(fund, id);
    }

    public List<PartialRedemption> all(Fund fund) {
        return jdbc.sql(
                        "select p.*, a.status from partial_redemption p join approval a using (id) where p.fund_id = ? order by id")
                .param(fund.id())
                .query(Records.of(PartialRedemption.class))
                .list();
    }

    public PartialRedemption get(Fund fund, long id) {
        return all(fund).stream()
                .filter(each -> each.id() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    @Override
    public String kind() {
        return "PARTIAL_REDEMPTION";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = funds.lock(request.fund());
        PartialRedemption decision = get(fund, request.id());
        PartialRedemption.Terms terms = decision.terms();
        check(fund, terms);
        navDates.add(fund, terms.listDate(), String.valueOf(decision.id()));
        encumbrances.block(fund, terms.listDate(), terms.reference());
        long deadline = deadlines
                .open(
                        fund.id(),
                        List.of(Deadline.of(
                                Deadline.Kind.PARTIAL_REDEMPTION,
                                terms.reference(),
                                terms.listDate(),
                                decision.rules(fund).redeemWithin(),
                                calendar.days(),
                                fund.rulesFrom(terms.listDate()).version())))
                .get(0);
        jdbc.sql("update partial_redemption set deadline_id = ? where id = ?")
                .params(deadline, decision.id())
                .update();
        audit.record(Action.DECISION_APPROVED, fund.code(), terms.listDate(), request.title());
    }

    /** Ends it on a day, from which the units are free again. */
    void conclude(Fund fund, PartialRedemption decision, LocalDate day, boolean lapsed) {
        deadlines.meet(
                jdbc.sql("update partial_redemption set redeemed_on = ?, lapsed = ? where id = ? returning deadline_id")
                        .param(lapsed ? null : day)
                        .param(lapsed)
                        .param(decision.id())
                        .query(Long.class)
                        .single(),
                day);
        encumbrances.unblock(fund, decision.terms().listDate(), day.minusDays(1));
    }

    private Working check(Fund fund, PartialRedemption.Terms terms) {
        WorkingDays days = calendar.days();
        LocalDate list = terms.listDate();
        Rulebook rulebook = fund.rulesFrom(list);
        PartialRules rules = Rulebook.required(rulebook.partialRedemption(), "partialRedemption");
        LocalDate firstYear = rules.notBefore().value().through(fund.formedOn(), days);
        LocalDate discloseBy = rules.disclosedBefore().value().before(list, days);
        List<Reason> faults = new ArrayList<>();
        if (rules.dates().value().stream()
                .map(day -> day.atYear(list.getYear()))
                .noneMatch(day -> !day.isAfter(list) && days.onOrAfter(day).equals(list))) {
            faults.add(Reason.of(
                            "partial.notListDate",
                            rules.dates().value().stream()
                                    .map(PartialRules::text)
                                    .toList())
                    .under(rules.dates())
                    .in("listDate"));
        }
        if (terms.percent().exceeds(rules.most().value())) {
            faults.add(Reason.of("partial.tooMuch", rules.most().value())
                    .under(rules.most())
                    .in("percent"));
        }
        if (fund.isForming() || !terms.disclosedOn().isAfter(firstYear)) {
            faults.add(Reason.of("partial.firstYear", firstYear)
                    .under(rules.notBefore())
                    .in("disclosedOn"));
        }
        if (terms.disclosedOn().isAfter(discloseBy)) {
            faults.add(Reason.of("partial.disclosedLate", discloseBy)
                    .under(rules.disclosedBefore())
                    .in("disclosedOn"));
        }
        all(fund).stream()
                .filter(other -> other.status() == Approvals.Status.APPROVED)
                .map(other -> other.terms().listDate())
                .filter(other -> list.isBefore(rules.apart().value().through(other, days))
                        && other.isBefore(rules.apart().value().through(list, days)))
                .forEach(other -> faults.add(Reason.of(
                                "partial.tooClose", other, rules.apart().value().text())
                        .under(rules.apart())
                        .in("listDate")));
        Optional.ofNullable(fund.termination())
                .ifPresent(grounds -> faults.add(
                        Reason.of("refusal.termination", grounds.groundsOn()).under(rules.dates())));
        navDates.obstacle(fund, list).ifPresent(reason -> faults.add(reason.in("listDate")));
        Refusal.ifAny(faults);
        return rulebook.working(terms.title(), "partial.formula")
                .rule("column.list_date", list, rules.dates())
                .rule("rule.partialRedemption.most", rules.most().value(), rules.most())
                .rule("column.disclosed_on", terms.disclosedOn(), rules.disclosedBefore())
                .rule("partial.blockedFrom", list, rules.blocking())
                .rule("partial.redeemBy", rules.redeemWithin().value().after(list, days), rules.redeemWithin())
                .gives(terms.percent());
    }
}

package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.Windows;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Termination;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.register.Register;
import ru.pifos.register.Splits;
import ru.pifos.rulebook.FilingRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.TerminationRules;

/** Finds the grounds for termination that lie in accepted applications to redeem. An application counts up to its account's balance. */
@Service
@Transactional
public class Presentations {

    private final JdbcClient jdbc;
    private final Register register;
    private final Splits splits;
    private final Offers offers;
    private final Issuing issuing;
    private final DecidedWindows windows;
    private final ProductionCalendar calendar;

    Presentations(
            JdbcClient jdbc,
            Register register,
            Splits splits,
            Offers offers,
            Issuing issuing,
            DecidedWindows windows,
            ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.register = register;
        this.splits = splits;
        this.offers = offers;
        this.issuing = issuing;
        this.windows = windows;
        this.calendar = calendar;
    }

    /** One day's applications on one account. */
    public record Asked(LocalDate date, String account, String investor, Units units, Units balance) {}

    /** The first ground among the applications through a day. It may be dated later, where the rules date it so. */
    public Optional<Termination> ground(Fund fund, LocalDate through) {
        if (isFarFromEnough(fund, through)) {
            return Optional.empty();
        }
        List<Asked> asked = jdbc.sql("""
                select a.date, a.account, coalesce(a.beneficiary, a.party) as investor, sum(a.units) as units, u.units as balance from application a
                join unit_account u on u.fund_id = a.fund_id and u.number = a.account join party p on p.code = a.party and (p.id = u.party_id or kept_party(p.id) = kept_party(u.party_id))
                where a.fund_id = ? and a.kind = 'REDEMPTION' and a.payment_id is null and a.date <= ? and a.status in ('ACCEPTED', 'LAPSED') and (a.status = 'ACCEPTED' or a.date >= ?)
                group by a.date, a.account, investor, u.units""")
                .params(fund.id(), through, gaveWayFrom(fund, through))
                .query(Records.of(Asked.class))
                .list();
        return asked.stream()
                .map(Asked::date)
                .distinct()
                .sorted()
                .flatMap(day ->
                        on(
                                fund,
                                day,
                                through,
                                asked.stream()
                                        .filter(each -> !each.date().isAfter(day))
                                        .toList())
                                .stream())
                .findFirst();
    }

    /** On an ordinary day, all that is asked for comes nowhere near the share, and nobody's balance need be read. A unit each allows for rounding. */
    private boolean isFarFromEnough(Fund fund, LocalDate through) {
        Splits.Done done = splits.done(fund);
        List<Map.Entry<LocalDate, Units>> days = jdbc.sql("""
                select date, sum(units + 1) as units from application
                where fund_id = ? and kind = 'REDEMPTION' and payment_id is null and date <= ? and status in ('ACCEPTED', 'LAPSED') and (status = 'ACCEPTED' or date >= ?) group by date""")
                .params(fund.id(), through, gaveWayFrom(fund, through))
                .query((row, number) -> Map.entry(Sql.date(row, "date"), Sql.units(row, "units")))
                .list();
        Units most = days.stream()
                .map(day -> done.today(day.getValue(), day.getKey()))
                .reduce(Units.ZERO, Units::plus);
        return days.stream()
                .map(Map.Entry::getKey)
                .allMatch(day -> most.count()
                                .compareTo(register.totalOn(fund, day)
                                        .at(fund.rulesFrom(day)
                                                .termination()
                                                .presented()
                                                .value()
                                                .percent()
                                                .fraction()))
                        < 0);
    }

    /** A round may be settled before the grounds that it brought about are final. Its applications then lapse, and still count. */
    private LocalDate gaveWayFrom(Fund fund, LocalDate through) {
        return Optional.ofNullable(fund.termination())
                .filter(known -> known.ground().isPresented())
                .flatMap(known -> windows.of(fund).lastRedemptionsFrom(known.groundsOn()))
                .orElse(through.plusDays(1));
    }

    private Optional<Termination> on(Fund fund, LocalDate day, LocalDate through, List<Asked> asked) {
        Rulebook rulebook = fund.rulesFrom(day);
        TerminationRules rules = rulebook.termination();
        Units all = register.totalOn(fund, day);
        Units presented = presented(fund, asked);
        TerminationRules.Presented test = rules.presented().value();
        Predicate<Units> enough = units -> all.isPositive()
                && units.count().compareTo(all.at(test.percent().fraction())) >= 0;
        if (!enough.test(presented)) {
            return Optional.empty();
        }
        if (presented.compareTo(all) >= 0 && rules.has(TerminationRules.Ground.ALL_PRESENTED)) {
            return Optional.of(found(
                    fund,
                    TerminationRules.Ground.ALL_PRESENTED,
                    day,
                    working(rulebook, presented, all).cite(rules.grounds().clauses())));
        }
        DecidedWindows.Known known = windows.of(fund);
        LocalDate closes = closes(fund, day, known);
        List<Asked> inWindow = asked.stream()
                .filter(each -> closes(fund, each.date(), known).equals(closes))
                .toList();
        if (!rules.has(TerminationRules.Ground.MOST_PRESENTED) || !enough.test(presented(fund, inWindow))) {
            return Optional.empty();
        }
        LocalDate first = inWindow.stream()
                .map(Asked::date)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        LocalDate paidBy = known.dates(ApplicationKind.REDEMPTION, day)
                .map(dates -> calendar.days().previous(dates.dealtOn()))
                .orElse(closes);
        Optional<LocalDate> arises = switch (test.unless()) {
            case NOTHING -> Optional.of(day);
            case ISSUE_IN_WINDOW ->
                Optional.of(closes).filter(end -> !end.isAfter(through) && !isIssueDue(fund, first, end));
            case ISSUE_BY_PAYOUT ->
                Optional.of(rulebook.redemption().payWithin().value().after(closes, calendar.days()))
                        .filter(end -> !paidBy.isAfter(through) && !isIssueDue(fund, first, end));
        };
        return arises.map(date -> found(
                fund,
                TerminationRules.Ground.MOST_PRESENTED,
                date,
                working(rulebook, presented(fund, inWindow), all)
                        .rule(
                                "rule.termination.presented",
                                List.of(test.percent(), test.unless()),
                                rules.presented())));
    }

    private LocalDate closes(Fund fund, LocalDate day, DecidedWindows.Known known) {
        FilingRules filing = fund.rulesFrom(day).redemption().filing();
        return filing.isByDecision()
                ? known.redemptionsClose(day).orElse(day)
                : Windows.ready(filing, day, calendar.days());
    }

    /** Units were issued in the period or at its value, or a payment that meets the minimum was ready by its end. */
    private boolean isIssueDue(Fund fund, LocalDate from, LocalDate through) {
        return jdbc.sql("""
                select exists (select from register_entry where fund_id = :fund and kind in ('ISSUE', 'EXCHANGE_IN') and date >= :from
                        and (date <= :through or valued_on <= :through))
                    or exists (select from unit_exchange where fund_id = :fund and credit_id is null and valued_on <= :through)""")
                        .param("fund", fund.id())
                        .param("from", from)
                        .param("through", through)
                        .query(Boolean.class)
                        .single()
                || issuing.wouldIssue(
                        fund,
                        offers.sort(fund).kept().stream()
                                .filter(offer -> !offer.ready().isAfter(through))
                                .toList());
    }

    private Units presented(Fund fund, List<Asked> asked) {
        Splits.Done done = splits.done(fund);
        DecidedWindows.Known known = windows.of(fund);
        Map<String, Units> byInvestor = new HashMap<>();
        Map<String, Units> byAccount = new HashMap<>();
        for (Asked each : asked) {
            Units before = byInvestor.getOrDefault(each.investor(), Units.ZERO);
            Units wanted = before.plus(done.today(each.units(), each.date()));
            Units allowed = fund.rulesFrom(each.date()).redemption().filing().isByDecision()
                    ? known.mayRedeem(each.investor(), each.date()).min(wanted)
                    : wanted;
            byInvestor.put(each.investor(), allowed);
            byAccount.put(
                    each.account(),
                    byAccount
                            .getOrDefault(each.account(), Units.ZERO)
                            .plus(allowed.minus(before))
                            .min(each.balance()));
        }
        return byAccount.values().stream().reduce(Units.ZERO, Units::plus);
    }

    private static Working.Builder working(Rulebook rules, Units presented, Units all) {
        return rules.working(Text.of("column.grounds"), "termination.presentedFormula")
                .step("termination.presented", presented)
                .step("nav.units", all, Text.of("source.register"))
                .step("column.share", Percent.share(presented.count(), all.count()));
    }

    private static Termination found(
            Fund fund, TerminationRules.Ground ground, LocalDate day, Working.Builder working) {
        return Termination.of(
                fund, day, ground, null, working.step("fund.groundsOn", day).gives(ground));
    }
}

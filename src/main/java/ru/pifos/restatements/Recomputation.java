package ru.pifos.restatements;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.nav.NavCalculator;
import ru.pifos.nav.NavFigures;
import ru.pifos.nav.NavPoint;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/**
 * Works approved days out again with what is known now. Each starts from its own closing balances, with the facts that came late put back
 * on their days. The register stands as it was: a deal is made good in money. It writes nothing.
 */
@Component
class Recomputation {

    private final JdbcClient jdbc;
    private final Days days;
    private final Ledger ledger;
    private final NavCalculator calculator;
    private final ProductionCalendar calendar;
    private final FeeCorrections feeCorrections;

    Recomputation(
            JdbcClient jdbc,
            Days days,
            Ledger ledger,
            NavCalculator calculator,
            ProductionCalendar calendar,
            FeeCorrections feeCorrections) {
        this.jdbc = jdbc;
        this.days = days;
        this.ledger = ledger;
        this.calculator = calculator;
        this.calendar = calendar;
        this.feeCorrections = feeCorrections;
    }

    /**
     * There are damages and corrections of fees only if some day is material.
     *
     * @param effects by day, what the correct NAV has over the ledger's
     */
    record Result(
            List<Deviation> days,
            List<Damage> damages,
            List<FeeCorrection> fees,
            Map<LocalDate, List<NavStatement.Change>> effects) {

        boolean isMaterial() {
            return days.stream().anyMatch(Deviation::material);
        }
    }

    Result from(Fund fund, LocalDate first) {
        SettledFees fees = new SettledFees(feeCorrections.booked(fund));
        Map<LocalDate, NavPoint> corrected = new HashMap<>();
        Map<LocalDate, List<NavStatement.Change>> effects = new TreeMap<>();
        List<Deviation> deviations = new ArrayList<>();
        Balances balances = new Balances(List.of());
        Balances published = balances;
        LocalDate counted = LocalDate.EPOCH;
        for (LocalDate day : days.approvedFrom(fund, first)) {
            Fund then = days.reopened(fund, day);
            balances = balances.plus(ledger.inHindsight(fund, counted, day));
            published = published.plus(ledger.movements(fund, counted.plusDays(1), day));
            counted = day;
            NavStatement old = days.statement(fund, day, Edition.CORRECTED).orElseThrow();
            // A year's end is settled afresh.
            Balances unsettled = ledger.settledWithManager(fund, day).negate();
            Balances closing = balances.plus(unsettled).plus(fees.owedOn(then));
            NavCalculator.Calculation again =
                    calculator.again(then, closing, old.figures().units(), corrected);
            NavFigures figures = again.statement().figures();
            corrected.put(day, new NavPoint(day, figures.nav(), figures.unitValue()));
            effects.put(
                    day, NavStatement.Change.in(closing.after(again.postings()).plus(published.negate())));
            deviations.add(Deviation.of(then.rules(), old, again.statement().withChanges(changes(then, effects))));
            if (then.settlesTermination()
                    || (!then.isWindingUp()
                            && day.equals(calendar.days().inYear(day.getYear()).last()))) {
                fees.settle(then, unsettled.after(again.postings()));
            }
        }
        if (deviations.stream().noneMatch(Deviation::material)) {
            return new Result(deviations, List.of(), List.of(), effects);
        }
        return new Result(
                deviations,
                Stream.concat(fees.damages(fund).stream(), deals(fund, deviations).stream())
                        .sorted(Comparator.comparing(Damage::date))
                        .toList(),
                fees.corrections(fund),
                effects);
    }

    /** What moved a day's correct NAV from the correct one before it. */
    private List<NavStatement.Change> changes(Fund then, Map<LocalDate, List<NavStatement.Change>> effects) {
        LocalDate day = then.openDay();
        LocalDate before = Objects.requireNonNull(then.sealedThrough());
        if (day.equals(then.openingDate())) {
            return List.of();
        }
        return NavStatement.Change.between(
                NavStatement.Change.between(
                        Objects.requireNonNull(effects.get(day)),
                        Objects.requireNonNullElseGet(effects.get(before), () -> days.correction(then, before))),
                NavStatement.Change.in(ledger.movements(then, before.plusDays(1), day)));
    }

    private List<Damage> deals(Fund fund, List<Deviation> deviations) {
        Map<String, Money> given = given(fund);
        Map<LocalDate, BigDecimal> values = deviations.stream()
                .map(each -> each.correct().figures())
                .collect(Collectors.toMap(NavFigures::date, NavFigures::unitValue));
        return jdbc
                .sql("""
                select e.*, (select product(split) from fund_split s where s.fund_id = e.fund_id and s.date > e.valued_on and s.date < e.date) as split
                from register_entry e where fund_id = ? and date > ? and valued_on = any(?::date[]) order by id""")
                .param(fund.id())
                .param(Collections.min(values.keySet()))
                .param(Sql.array(values.keySet()))
                .query(Records.of(Damage.Deal.class))
                .list()
                .stream()
                .map(deal -> Damage.of(
                        fund.rulesOn(deal.date()),
                        deal,
                        Objects.requireNonNull(values.get(deal.valuedOn())),
                        loser -> given.getOrDefault(deal.id() + " " + loser, Money.ZERO)))
                .filter(damage -> damage.difference().signum() != 0)
                .toList();
    }

    /** By entry and loser: what approved restatements have given. */
    private Map<String, Money> given(Fund fund) {
        return jdbc
                .sql("""
                select entry_id || ' ' || loser as key, sum(owed) as owed from damage d
                join restatement r on r.id = d.restatement_id where r.fund_id = ? and r.seal is not null and entry_id is not null group by 1""")
                .param(fund.id())
                .query((row, number) -> Map.entry(row.getString("key"), Sql.money(row, "owed")))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}

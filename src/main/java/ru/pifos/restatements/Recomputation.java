package ru.pifos.restatements;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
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

    private static final Set<LedgerAccount> MANAGER_FEES =
            Set.of(LedgerAccount.MANAGER_FEE, LedgerAccount.GAIN_FEE, LedgerAccount.MANAGER_REFUND);

    private final JdbcClient jdbc;
    private final Days days;
    private final Ledger ledger;
    private final NavCalculator calculator;
    private final ProductionCalendar calendar;

    Recomputation(JdbcClient jdbc, Days days, Ledger ledger, NavCalculator calculator, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.days = days;
        this.ledger = ledger;
        this.calculator = calculator;
        this.calendar = calendar;
    }

    /** There are damages only if some day is material. */
    record Result(List<Deviation> days, List<Damage> damages) {

        boolean isMaterial() {
            return days.stream().anyMatch(Deviation::material);
        }
    }

    Result from(Fund fund, LocalDate first) {
        List<LocalDate> dates = jdbc.sql(
                        "select date from fund_day where fund_id = ? and date >= ? and seal is not null order by date")
                .params(fund.id(), first)
                .query((row, number) -> Sql.date(row, "date"))
                .list();
        Map<String, Money> given = given(fund);
        NavigableMap<LocalDate, Money> corrected = new TreeMap<>();
        List<Deviation> deviations = new ArrayList<>();
        List<Damage> damages = new ArrayList<>();
        Balances balances = new Balances(List.of());
        LocalDate counted = LocalDate.EPOCH;
        for (LocalDate day : dates) {
            balances = balances.plus(ledger.inHindsight(fund, counted, day));
            counted = day;
            Fund then = fund.reopened(
                    day,
                    days.pointBefore(fund, day)
                            .map(NavPoint::date)
                            .filter(date -> !date.isBefore(fund.openingDate()))
                            .orElse(day.minusDays(1)));
            NavStatement old = days.statement(fund, day, Edition.CORRECTED).orElseThrow();
            // A year's end is settled afresh.
            Balances settled = ledger.settledWithManager(fund, day);
            NavCalculator.Calculation again = calculator.again(
                    then, balances.plus(settled.negate()), old.figures().units(), corrected);
            corrected.put(day, again.statement().figures().nav());
            deviations.add(Deviation.of(then.rules(), old, again.statement()));
            Money excess = managersFees(settled).minus(managersFees(new Balances(List.of()).after(again.postings())));
            if (excess.signum() > 0
                    && (then.settlesTermination()
                            || day.equals(calendar.days().inYear(day.getYear()).last()))) {
                damages.add(Damage.ofFees(
                        then.rules(), day, excess, loser -> given.getOrDefault(day + " " + loser, Money.ZERO)));
            }
        }
        if (deviations.stream().noneMatch(Deviation::material)) {
            return new Result(deviations, List.of());
        }
        damages.addAll(deals(fund, deviations, given));
        return new Result(
                deviations,
                damages.stream().sorted(Comparator.comparing(Damage::date)).toList());
    }

    private List<Damage> deals(Fund fund, List<Deviation> deviations, Map<String, Money> given) {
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

    /** By entry or day, and loser: what approved restatements have given. */
    private Map<String, Money> given(Fund fund) {
        return jdbc
                .sql("""
                select coalesce(entry_id::text, d.date::text) || ' ' || loser as key, sum(owed) as owed from damage d
                join restatement r on r.id = d.restatement_id where r.fund_id = ? and r.seal is not null group by 1""")
                .param(fund.id())
                .query((row, number) -> Map.entry(row.getString("key"), Sql.money(row, "owed")))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static Money managersFees(Balances moved) {
        return Money.sum(
                moved.all().stream()
                        .filter(leg -> MANAGER_FEES.contains(leg.account()))
                        .toList(),
                Leg::amount);
    }
}

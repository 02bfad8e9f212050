package ru.pifos.fees;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.ExpenseItem;
import ru.pifos.rulebook.FeeRules;

/** How much of each ceiling the year has used, and where it is heading. */
@Service
@Transactional
public class CeilingUse {

    private final JdbcClient jdbc;
    private final Invoices invoices;
    private final Ledger ledger;
    private final ProductionCalendar calendar;

    CeilingUse(JdbcClient jdbc, Invoices invoices, Ledger ledger, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.invoices = invoices;
        this.ledger = ledger;
        this.calendar = calendar;
    }

    /**
     * A ceiling to date, and at the year's end if NAV stays as it is and spending keeps its pace.
     *
     * @param share of the whole year's ceiling, used so far
     */
    public record Use(
            Ceiling.Group group,
            Ceiling toDate,
            Ceiling forecast,
            @Nullable Percent share) {}

    /** Through the last approved day, with the bills of its year that are booked. Before one there is nothing to measure on. */
    public List<Use> of(Fund fund) {
        return fund.sealedThrough() == null ? List.of() : on(fund, fund.sealedThrough(), fund.openDay());
    }

    /** The ceilings as they stood on a calculated day, given the NAVs through it and the manager's fee to date. */
    public List<Ceiling> asOf(Fund fund, LocalDate day, NavigableMap<LocalDate, Money> navs, Money managerFee) {
        Fund then = fund.asOf(day);
        Money nav = navs.lastEntry().getValue();
        YearToDate year = new YearToDate(day, fund.formedOn(), calendar.days(), navs, nav);
        Money gainFee = ledger.movements(fund, day.withDayOfYear(1), day)
                .amount(LedgerAccount.GAIN_FEE, String.valueOf(day.getYear()));
        return Ceiling.all(
                then::feeRulesOn,
                year,
                year.averageWith(nav),
                managerFee.plus(gainFee),
                invoices.borne(then, day.getYear()));
    }

    /** On the NAVs that a day was settled with. What a later restatement changed of them, it settled with the manager itself. */
    List<Use> asSettled(Fund fund, LocalDate day) {
        return on(fund, day, day);
    }

    private List<Use> on(Fund fund, LocalDate day, LocalDate knownOn) {
        NavigableMap<LocalDate, Money> navs = new TreeMap<>();
        jdbc.sql("""
                select date, coalesce(v.nav, p.nav) as nav from published_point p left join day_version_on(:fund, :known) v using (date)
                where p.fund_id = :fund and date between :from and :day""")
                .param("fund", fund.id())
                .param("known", knownOn)
                .param("from", day.withDayOfYear(1).minusYears(1))
                .param("day", day)
                .query(row -> {
                    navs.put(Sql.date(row, "date"), Sql.money(row, "nav"));
                });
        Money nav = navs.lastEntry().getValue();
        WorkingDays days = calendar.days();
        YearToDate past = new YearToDate(day, fund.formedOn(), days, navs, nav);
        YearToDate whole = new YearToDate(days.inYear(day.getYear()).last(), fund.formedOn(), days, navs, nav);
        String year = String.valueOf(day.getYear());
        Balances balances = ledger.balances(fund);
        Money gainFee = balances.amount(LedgerAccount.GAIN_FEE, year);
        Map<ExpenseItem, Money> borne = invoices.borne(fund, day.getYear());
        Map<ExpenseItem, Money> projected = new EnumMap<>(borne);
        projected.replaceAll(
                (item, spent) -> spent.times(BigDecimal.valueOf(whole.counted().size()))
                        .dividedBy(BigDecimal.valueOf(past.counted().size())));
        Money yearsFee = whole.terms((each, size) ->
                        FeeRules.Rate.in(fund.feeRulesOn(each).fees().manager(), each, size))
                .on(whole.averageWith(nav));
        List<Ceiling> toDate = Ceiling.all(
                fund::feeRulesOn,
                past,
                past.averageWith(nav),
                balances.amount(LedgerAccount.MANAGER_FEE, year).plus(gainFee),
                borne);
        List<Ceiling> ahead =
                Ceiling.all(fund::feeRulesOn, whole, whole.averageWith(nav), yearsFee.plus(gainFee), projected);
        return toDate.stream()
                .flatMap(now -> ahead.stream()
                        .filter(then -> then.group() == now.group())
                        .map(then -> new Use(
                                now.group(),
                                now,
                                then,
                                then.limit().signum() > 0
                                        ? Percent.share(
                                                now.used().amount(),
                                                then.limit().amount())
                                        : null)))
                .toList();
    }
}

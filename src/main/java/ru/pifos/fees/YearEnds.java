package ru.pifos.fees;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.ExpenseItem;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.valuation.ValuedLine;

/** Turns a year's end, or the fund's, into lines, postings, a payment and claims on the manager. */
@Component
class YearEnds {

    private final JdbcClient jdbc;
    private final Invoices invoices;
    private final Payments payments;

    YearEnds(JdbcClient jdbc, Invoices invoices, Payments payments) {
        this.jdbc = jdbc;
        this.invoices = invoices;
        this.payments = payments;
    }

    /** The income is what the day itself accrues to holders, which is not yet in the books. */
    YearEnd solve(Fund fund, YearToDate year, Units units, Money income, Function<Money, FeeYear> fees) {
        LocalDate day = year.day();
        boolean ends = fund.settlesTermination()
                || year.calendar().inYear(day.getYear()).last().equals(day);
        if (!ends || fund.isWindingUp()) {
            return YearEnd.none(fees.apply(Money.ZERO));
        }
        Optional<FeeRules.Gain> share = gainRule(fund).map(Rule::value).filter(found -> units.isPositive());
        List<GainPoint> earlier = share.isEmpty()
                ? List.of()
                : jdbc.sql("""
            select * from nav_trend where fund_id = :fund and date < :day
            and date >= coalesce((select max(date) from nav_point where fund_id = :fund and date < :year), :year) order by date""")
                        .param("fund", fund.id())
                        .param("day", day)
                        .param("year", day.withDayOfYear(1))
                        .query((row, number) -> asCorrected(
                                fund, Records.of(GainPoint.class).mapRow(row, number), Sql.money(row, "nav"), year))
                        .list();
        Map<ExpenseItem, Money> borne = invoices.borne(fund, day.getYear());
        return YearEnd.of(
                fees,
                nav -> share.isEmpty()
                        ? Money.ZERO
                        : GainPoint.gainOver(Stream.concat(
                                        earlier.stream(),
                                        Stream.of(new GainPoint(
                                                day,
                                                fund.rules().nav().unitValueOf(nav, units),
                                                units.count(),
                                                income(fund).plus(income))))
                                .toList()),
                share.map(FeeRules.Gain::percent).orElse(Percent.ZERO),
                (solved, gainFee) -> Ceiling.all(
                        fund::feeRulesOn,
                        year,
                        solved.averageNav(),
                        solved.fee(FeeRules.Part.MANAGER).plus(gainFee),
                        borne));
    }

    void book(Fund fund, YearEnd end, WorkingDays calendar, Accrual accrual) {
        LocalDate day = fund.openDay();
        String year = String.valueOf(day.getYear());
        Rulebook rules = fund.rules();
        gainRule(fund).filter(rule -> end.gainFee().signum() > 0).ifPresent(rule -> {
            Text name = Text.of("fees.gainFee", year);
            Working working = rules.working(name, "fees.gainFormula")
                    .step("fees.gain", end.gain())
                    .rule("rule.fees.gain", rule.value().percent(), rule)
                    .gives(end.gainFee());
            accrual.lines()
                    .add(ValuedLine.roubles(
                            LedgerAccount.MANAGER_FEE_PAYABLE,
                            "GAIN " + year,
                            ValuedLine.Group.PAYABLES,
                            name,
                            end.gainFee(),
                            working));
            accrual.postings()
                    .add(Posting.on(
                            day,
                            name,
                            Leg.debit(LedgerAccount.GAIN_FEE, year, end.gainFee()),
                            Leg.credit(LedgerAccount.MANAGER_FEE_PAYABLE, end.gainFee())));
            accrual.payments()
                    .add(payments.toManager(fund, PaymentKind.MANAGER_FEE, year, end.gainFee(), day)
                            .by(Deadline.of(
                                    Deadline.Kind.MANAGER_FEE_PAYMENT,
                                    year,
                                    LocalDate.of(day.getYear(), 12, 31),
                                    new Rule<>(rule.value().paidWithin(), rule.clauses(), rule.basis()),
                                    calendar,
                                    rules.version())));
        });
        end.ceilings().stream()
                .filter(ceiling -> ceiling.excess().signum() > 0)
                .forEach(ceiling -> accrual.claim(
                        ceiling.claim(fund, day, calendar), ceiling.working(), LedgerAccount.MANAGER_REFUND, year));
    }

    /** The income accrued to holders since the last approved day. */
    private Money income(Fund fund) {
        return new Money(jdbc.sql("select income_booked(?, ?)")
                .params(fund.id(), fund.openDay())
                .query(BigDecimal.class)
                .single());
    }

    private static Optional<Rule<FeeRules.Gain>> gainRule(Fund fund) {
        return Optional.ofNullable(fund.rules().fees().gain())
                .filter(rule -> fund.openDay().getYear() <= rule.value().lastYear());
    }

    /** A restatement works with NAVs that are not stored yet. */
    private static GainPoint asCorrected(Fund fund, GainPoint point, Money stored, YearToDate year) {
        Money nav = year.navs().getOrDefault(point.date(), stored);
        return nav.equals(stored) || point.units().signum() == 0
                ? point
                : new GainPoint(
                        point.date(),
                        fund.rules().nav().unitValueOf(nav, new Units(point.units())),
                        point.units(),
                        point.income());
    }
}

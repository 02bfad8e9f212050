package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Units;
import ru.pifos.fees.FeeYear;
import ru.pifos.funds.FeesCharged;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.rulebook.FundType;
import ru.pifos.rulebook.NavRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tables.SourceFile;

/** What an invented fund brings to its opening day: a year of NAVs, a register and positions. */
public final class DemoOpening {

    private static final int PERSONS = 8;
    private final DemoFund fund;
    private final Rulebook rules;
    private final LocalDate day;
    private final WorkingDays calendar;
    private final Units units;
    private final NavigableMap<LocalDate, BigDecimal> unitValues = new TreeMap<>();

    public DemoOpening(DemoFund fund, Rulebook rules, LocalDate day, WorkingDays calendar) {
        this.fund = fund;
        this.rules = rules;
        this.day = day;
        this.calendar = calendar;
        this.units = new Units(
                fund.size().amount().divide(BigDecimal.valueOf(fund.unitValue()), Units.SCALE, RoundingMode.DOWN));
        // A walk forward, scaled so that it ends at the opening's unit value.
        Random random = new Random(fund.number());
        BigDecimal value = BigDecimal.valueOf(100_000);
        for (LocalDate each = calendar.onOrAfter(day.minusMonths(13)); each.isBefore(day); each = calendar.next(each)) {
            value = step(value, fund.isClosed() || fund.securities().contains("DM01") ? 16 : 90, random);
            if (rules.nav().dates().value() == NavRules.Dates.EVERY_WORKING_DAY || calendar.isLastOfMonth(each)) {
                unitValues.put(each, value);
            }
        }
        BigDecimal last = value;
        unitValues.replaceAll((date, walked) ->
                walked.multiply(BigDecimal.valueOf(fund.unitValue())).divide(last, 2, RoundingMode.HALF_UP));
    }

    /** The fees through the end of the month before, as if they were paid. */
    public FeesCharged feesCharged() {
        LocalDate monthEnd = calendar.previous(day.withDayOfMonth(1));
        if (monthEnd.getYear() != day.getYear()) {
            return new FeesCharged(Money.ZERO, Money.ZERO);
        }
        NavigableMap<LocalDate, Money> navs = new TreeMap<>();
        unitValues.headMap(monthEnd).forEach((date, value) -> navs.put(date, Money.rounded(units.at(value))));
        FeeYear fees = FeeYear.through(monthEnd, day.minusYears(2), calendar, each -> rules.fees(), navs, fund.size());
        return new FeesCharged(fees.fee(FeeRules.Part.MANAGER), fees.fee(FeeRules.Part.OTHERS));
    }

    NavigableMap<LocalDate, BigDecimal> unitValues() {
        return Collections.unmodifiableNavigableMap(unitValues);
    }

    public SourceFile history() {
        Csv table = new Csv(fund.code() + "-nav", "date;nav;unit_value");
        unitValues.forEach((date, value) -> table.row(date, Money.rounded(units.at(value)), value));
        return table.file();
    }

    /** The nominee holds what the persons do not. Their lots are of every age that a discount tells apart. */
    public SourceFile register() {
        Csv table = new Csv(fund.code() + "-register", "account;party;account_kind;credited_on;units;cost");
        Units left = units;
        int persons = rules.type().value() == FundType.EXCHANGE_TRADED ? 0 : PERSONS;
        for (int i = 0; i < persons; i++) {
            for (int age : ages(i).toList()) {
                Units lot = lot(i, age);
                table.row(
                        account(i),
                        Cast.HOLDERS.get(i).code(),
                        "OWNER",
                        calendar.onOrAfter(day.minusDays(age)),
                        lot,
                        cost(lot));
                left = left.minus(lot);
            }
        }
        return table.row(
                        nomineeAccount(),
                        Cast.NOMINEE.code(),
                        "NOMINEE",
                        calendar.onOrAfter(day.minusDays(500)),
                        left,
                        cost(left))
                .file();
    }

    public Units nomineeUnits() {
        return IntStream.range(0, PERSONS)
                .boxed()
                .flatMap(i -> ages(i).map(age -> lot(i, age)))
                .reduce(units, Units::minus);
    }

    private static Stream<Integer> ages(int person) {
        return Stream.of(1200 - 45 * person, 700 - 80 * person);
    }

    private Units lot(int person, int age) {
        return new Units(units.count()
                .multiply(BigDecimal.valueOf(3L + (person + age) % 7, 3))
                .setScale(Units.SCALE, RoundingMode.DOWN));
    }

    public SourceFile positions(DemoMarket market) {
        Csv table = new Csv(fund.code() + "-positions", "asset;quantity").row(fund.settlement(), fund.cash());
        if (!fund.isClosed()) {
            table.row(fund.broker(), fund.size().times(new BigDecimal("0.04")));
        }
        Money each = fund.size()
                .times(new BigDecimal(fund.isClosed() ? "0.11" : "0.9"))
                .dividedBy(BigDecimal.valueOf(fund.holdings().size()));
        fund.holdings()
                .forEach(holding -> table.row(
                        fund.asset(holding),
                        each.amount().divide(market.worth(holding, day), 0, RoundingMode.HALF_UP)));
        return table.file();
    }

    public LocalDate day() {
        return day;
    }

    public String account(int holder) {
        return "ЛС-" + fund.number() + Cast.digits(holder + 1, 4);
    }

    public String nomineeAccount() {
        return "НД-" + fund.number() + "0001";
    }

    /** The next value of a walk: up to so many hundredths of a percent either way, and slightly more often up. */
    private static BigDecimal step(BigDecimal value, int swing, Random random) {
        return value.multiply(BigDecimal.valueOf(10_000L + random.nextInt(2 * swing + swing / 8 + 1) - swing, 4))
                .setScale(2, RoundingMode.HALF_UP);
    }

    private Money cost(Units lot) {
        return Money.rounded(lot.at(BigDecimal.valueOf(fund.unitValue() * 85L, 2)));
    }
}

package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.limits.FundRows;
import ru.pifos.rulebook.Measure;
import ru.pifos.tables.ImportKind;

/**
 * The floor that a fund's own net outflows set. A month's is (units redeemed − units issued) / units at the end of the month
 * before. It comes from the register's totals; before the opening, from a loaded row, or else from the NAV history.
 */
record NetOutflows(Sources sources, Measure.Outflows rule) {
    private static final BigDecimal ALL = BigDecimal.valueOf(100);

    Gauge.Bar over(Percent least) {
        if (sources.fund().formedOn().plusMonths(rule.months()).isAfter(sources.day())) {
            return Gauge.Bar.at(least);
        }
        YearMonth first = YearMonth.from(sources.day()).minusMonths(rule.months());
        NavigableMap<LocalDate, Sources.Point> points =
                sources.points(first.minusMonths(1).atDay(1));
        Map<YearMonth, FundRows.MonthlyFlow> loaded =
                sources.rows(ImportKind.MONTHLY_FLOWS, FundRows.MonthlyFlow.class).stream()
                        .collect(Collectors.toMap(row -> YearMonth.from(row.month()), row -> row));
        List<Map.Entry<YearMonth, BigDecimal>> known = new ArrayList<>();
        List<YearMonth> missing = new ArrayList<>();
        // The month of formation has no units before it, and so no outflow.
        Stream.iterate(first, month -> month.plusMonths(1))
                .limit(rule.months())
                .filter(month -> month.isAfter(YearMonth.from(sources.fund().formedOn())))
                .forEach(month -> Optional.ofNullable(loaded.get(month))
                        .map(row -> percent(row.unitsRedeemed().subtract(row.unitsIssued()), row.unitsBefore()))
                        .or(() -> fromTotals(month, points))
                        .ifPresentOrElse(outflow -> known.add(Map.entry(month, outflow)), () -> missing.add(month)));
        known.sort(Map.Entry.<YearMonth, BigDecimal>comparingByValue().reversed());
        IntFunction<BigDecimal> ranked = rank -> rank <= 0
                ? ALL
                : rank <= known.size() ? known.get(rank - 1).getValue().max(least.value()) : least.value();
        List<Working.Step> steps = known.stream()
                .limit(rule.rank())
                .map(month -> new Working.Step(
                        Text.of("limit.outflow", shown(month.getKey())),
                        Text.from(new Percent(month.getValue().setScale(2, RoundingMode.HALF_UP))),
                        null))
                .toList();
        return new Gauge.Bar(
                ranked.apply(rule.rank()),
                ranked.apply(rule.rank() - missing.size()),
                steps,
                missing.isEmpty()
                        ? List.of()
                        : List.of(Text.of(
                                "missing.outflows",
                                missing.size(),
                                shown(missing.get(0)),
                                shown(missing.get(missing.size() - 1)))));
    }

    private Optional<BigDecimal> fromTotals(YearMonth month, NavigableMap<LocalDate, Sources.Point> points) {
        return end(month.minusMonths(1), points)
                .filter(before -> before.units().signum() > 0)
                .flatMap(before -> end(month, points).map(after -> {
                    BigDecimal start = before.units().multiply(sources.splitBetween(before.date(), after.date()));
                    return percent(start.subtract(after.units()), start);
                }));
    }

    private Optional<Sources.Point> end(YearMonth month, NavigableMap<LocalDate, Sources.Point> points) {
        return sources.calendar().knows(month.getYear())
                ? Optional.ofNullable(points.subMap(
                                        sources.calendar().inMonth(month).last(), true, month.atEndOfMonth(), true)
                                .lastEntry())
                        .map(Map.Entry::getValue)
                : Optional.empty();
    }

    private static BigDecimal percent(BigDecimal part, BigDecimal whole) {
        return part.movePointRight(2).divide(whole, MathContext.DECIMAL128);
    }

    private static String shown(YearMonth month) {
        return month.format(DateTimeFormatter.ofPattern("MM.yyyy", Locale.ROOT));
    }
}

package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.limits.Finding;
import ru.pifos.limits.FundRows;
import ru.pifos.limits.LimitStatus;
import ru.pifos.reference.Rows;
import ru.pifos.rulebook.Measure;
import ru.pifos.tables.ImportKind;

/** The difference, in percentage points, between a fund's growth and its index's over the working days that end with this one. */
record IndexGap(Gauge gauge, Measure.IndexGap measure, Book book) {

    Finding finding() {
        Sources sources = gauge.sources();
        LocalDate day = sources.day();
        LocalDate formed = sources.fund().formedOn();
        Optional<LocalDate> found = Stream.iterate(day, each -> !each.isBefore(formed), sources.calendar()::previous)
                .skip(measure.days())
                .findFirst();
        if (found.isEmpty()) {
            return gauge.plain(LimitStatus.NOT_APPLIED, Text.of("limit.tooYoung", measure.days()));
        }
        LocalDate start = found.get();
        List<Text> missing = new ArrayList<>();
        Working.Builder working = gauge.working(null, "limit.formula.gap");
        BigDecimal split = sources.splitBetween(start, day);
        Optional<BigDecimal> own = growth(Text.from(measure.of()), this::own, start, split, working, missing);
        Optional<BigDecimal> index = growth(
                Text.from(measure.index()),
                date -> sources.on(date)
                        .indexValue(measure.index())
                        .filter(row -> row.date().equals(date))
                        .map(Rows.IndexValue::indexValue),
                start,
                BigDecimal.ONE,
                working,
                missing);
        BigDecimal limit = gauge.threshold().value();
        working.rule("column.threshold", gauge.threshold(), gauge.rule().thresholds());
        if (own.isEmpty() || index.isEmpty()) {
            return excused(gauge.finding(
                    "",
                    null,
                    LimitStatus.UNCHECKED,
                    new Finding.Reading(false, null, null, gauge.threshold(), null, null, BigDecimal.ZERO),
                    missing,
                    working));
        }
        BigDecimal gap = own.get().subtract(index.get()).abs().setScale(20, RoundingMode.HALF_UP);
        Percent shown = new Percent(gap.setScale(2, RoundingMode.HALF_UP));
        return excused(gauge.finding(
                "",
                null,
                gap.compareTo(limit) > 0 ? LimitStatus.BREACHED : gauge.kept(gap, limit),
                new Finding.Reading(
                        false, null, shown, gauge.threshold(), Gauge.used(gap, limit), null, BigDecimal.ZERO),
                missing,
                working.step("limit.gap", precise(gap))));
    }

    private Optional<BigDecimal> own(LocalDate date) {
        Sources sources = gauge.sources();
        if (measure.of() == Measure.Series.INDICATIVE_PRICE) {
            return sources.rows(ImportKind.INDICATIVE_PRICES, FundRows.IndicativePrice.class).stream()
                    .filter(row -> row.date().equals(date))
                    .map(FundRows.IndicativePrice::price)
                    .findFirst();
        }
        return (date.equals(sources.day())
                        ? Optional.of(book.standing().unitValue())
                        : Optional.ofNullable(sources.points(date).get(date)).map(Sources.Point::unitValue))
                .filter(value -> value.signum() > 0);
    }

    private Optional<BigDecimal> growth(
            Text series,
            Function<LocalDate, Optional<BigDecimal>> values,
            LocalDate start,
            BigDecimal split,
            Working.Builder working,
            List<Text> missing) {
        List<BigDecimal> ends = new ArrayList<>();
        for (LocalDate date : List.of(start, gauge.sources().day())) {
            values.apply(date)
                    .ifPresentOrElse(
                            value -> {
                                ends.add(value);
                                working.step(Text.of("limit.valueOn", series, date), value, null);
                            },
                            () -> missing.add(Text.of("limit.valueOn", series, date)));
        }
        if (ends.size() < 2) {
            return Optional.empty();
        }
        if (split.compareTo(BigDecimal.ONE) != 0) {
            working.step("column.split", Text.trimmed(split));
        }
        BigDecimal growth = ends.get(1)
                .multiply(split)
                .divide(ends.get(0), MathContext.DECIMAL128)
                .subtract(BigDecimal.ONE)
                .movePointRight(2);
        working.step(Text.of("limit.growth", series), precise(growth), null);
        return Optional.of(growth);
    }

    private Finding excused(Finding finding) {
        if (!finding.status().blocks()) {
            return finding;
        }
        return gauge.sources().rows(ImportKind.GAP_EXCUSES, FundRows.GapExcuse.class).stream()
                .filter(row -> row.date().equals(gauge.sources().day())
                        && measure.excuses().contains(row.excuse()))
                .map(row -> Text.of("import.field", row.excuse(), row.ground()))
                .findFirst()
                .or(this::largeDealing)
                .map(why -> finding.with(LimitStatus.EXCUSED, why))
                .orElse(finding);
    }

    private Optional<Text> largeDealing() {
        Book.Before before = book.standing().before();
        BigDecimal dealt = book.standing().dealt().amount().abs();
        if (measure.dealingOver() == null
                || before == null
                || before.nav().signum() <= 0
                || dealt.compareTo(before.nav()
                                .amount()
                                .multiply(measure.dealingOver().fraction()))
                        <= 0) {
            return Optional.empty();
        }
        return Optional.of(Text.of(
                "import.field",
                Measure.Excuse.LARGE_DEALING,
                Percent.share(dealt, before.nav().amount())));
    }

    private static Percent precise(BigDecimal percent) {
        return new Percent(percent.setScale(4, RoundingMode.HALF_UP));
    }
}

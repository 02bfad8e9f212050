package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.limits.Finding;
import ru.pifos.limits.FundRows;
import ru.pifos.limits.LimitStatus;
import ru.pifos.rulebook.Measure;
import ru.pifos.tables.ImportKind;

/** Counts a year's working days on which a class had its share. It is breached once too few are left to make up the number. */
public record DayCount(Gauge gauge, Measure.ShareOfDays measure) {
    /** The subject of the day's own finding. */
    public static final String DAY = "day";

    Finding with(LimitStatus today) {
        Sources sources = gauge.sources();
        LocalDate day = sources.day();
        LocalDate after = gauge.rule()
                .graceThrough(sources.fund().formedOn(), sources.calendar())
                .orElse(sources.fund().formedOn().minusDays(1));
        NavigableSet<LocalDate> year = sources.calendar().inYear(day.getYear()).tailSet(after, false);
        Map<LocalDate, LimitStatus> known =
                new HashMap<>(sources.daysCounted(gauge.rule().code()));
        known.values().removeIf(status -> status == LimitStatus.UNCHECKED || status == LimitStatus.NOT_APPLIED);
        sources.rows(ImportKind.EARLIER_SHARES, FundRows.EarlierShare.class).stream()
                .filter(row -> row.rule().equals(gauge.rule().code()))
                .forEach(row -> known.putIfAbsent(
                        row.date(),
                        row.share()
                                                .value()
                                                .compareTo(gauge.rule()
                                                        .on(row.date())
                                                        .value())
                                        >= 0
                                ? LimitStatus.OK
                                : LimitStatus.MISSED));
        known.put(day, today);
        List<LocalDate> past = year.stream().filter(each -> !each.isAfter(day)).toList();
        long missed = past.stream()
                .filter(each -> known.get(each) == LimitStatus.MISSED)
                .count();
        List<LocalDate> unknown = past.stream()
                .filter(each -> known.getOrDefault(each, LimitStatus.UNCHECKED) == LimitStatus.UNCHECKED)
                .toList();
        long needed = -Math.floorDiv(-(long) year.size() * measure.days(), measure.outOf());
        long allowed = year.size() - needed;
        BigDecimal worst = BigDecimal.valueOf(missed + unknown.size());
        LimitStatus status = missed > allowed
                ? LimitStatus.BREACHED
                : missed + unknown.size() > allowed
                        ? LimitStatus.UNCHECKED
                        : gauge.kept(worst, BigDecimal.valueOf(allowed));
        Text name = Text.of("limit.theYear", day.getYear());
        Working.Builder working = gauge.working(name, "limit.formula.days")
                .step("limit.daysInYear", year.size())
                .rule("limit.daysNeeded", needed, gauge.rule().thresholds())
                .step("limit.daysMet", past.size() - missed - unknown.size())
                .step("limit.daysMissed", missed)
                .step("limit.daysUnknown", unknown.size());
        Text note = status == LimitStatus.UNCHECKED
                ? Text.of("missing.days", unknown.size(), unknown.get(0))
                : missed > allowed
                        ? Text.of("limit.daysOver", missed - allowed)
                        : Text.of(
                                unknown.isEmpty() ? "limit.daysToSpare" : "limit.daysToSpareAtLeast",
                                allowed - missed - unknown.size());
        return gauge.noted(
                "year",
                name,
                status,
                new Finding.Reading(
                        false, null, null, null, Gauge.used(worst, BigDecimal.valueOf(allowed)), null, worst),
                note,
                working);
    }
}

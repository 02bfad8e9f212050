package ru.pifos.fees;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.rulebook.FeeRules;

/**
 * The working days of a year through one of them, over which fees and ceilings are averaged. In the year of formation
 * they start with the day of formation.
 *
 * @param navs NAVs before the day, from the last one before the counted days
 * @param ownSize the fund's size on the day of formation, which has no NAV before it
 */
public record YearToDate(
        LocalDate day, LocalDate formedOn, WorkingDays calendar, NavigableMap<LocalDate, Money> navs, Money ownSize) {

    public int workingDays() {
        return calendar.inYear(day.getYear()).size();
    }

    public NavigableSet<LocalDate> counted() {
        return calendar.inYear(day.getYear()).subSet(formedOn, true, day, true);
    }

    /** The sum of NAV over the days before this one. A day with no NAV takes the last one before it. */
    public Money earlierNavs() {
        return Money.sum(
                counted().headSet(day),
                past -> Objects.requireNonNull(navs.floorEntry(past), "The NAV history is checked first")
                        .getValue());
    }

    public Money averageWith(Money nav) {
        return earlierNavs().plus(nav).dividedBy(BigDecimal.valueOf(workingDays()));
    }

    /** What a schedule had earned by the end of an earlier day, as a sum that no later NAV moves. */
    public FeeYear.Terms earnedBy(LocalDate last, BiFunction<LocalDate, Money, FeeRules.Rate> schedule) {
        LocalDate then = counted().floor(last);
        if (then == null) {
            return new FeeYear.Terms(BigDecimal.ZERO, Money.ZERO);
        }
        YearToDate earlier = new YearToDate(then, formedOn, calendar, navs, ownSize);
        Money nav = Objects.requireNonNull(navs.floorEntry(then), "The NAV history is checked first")
                .getValue();
        return new FeeYear.Terms(BigDecimal.ZERO, earlier.terms(schedule).on(earlier.averageWith(nav)));
    }

    /**
     * A schedule's rate averaged over the days, to 34 digits, and its fixed sum to date: a twelfth for each month, spread
     * over the month's working days.
     *
     * @param schedule the row for a day, given the NAV before it
     */
    public FeeYear.Terms terms(BiFunction<LocalDate, Money, FeeRules.Rate> schedule) {
        BigDecimal rates = BigDecimal.ZERO;
        BigDecimal fixed = BigDecimal.ZERO;
        for (LocalDate each : counted()) {
            Money size = Optional.ofNullable(navs.lowerEntry(each))
                    .or(() -> Optional.ofNullable(navs.floorEntry(each)))
                    .map(Map.Entry::getValue)
                    .orElse(ownSize);
            FeeRules.Rate rate = schedule.apply(each, size);
            rates = rates.add(rate.percent().fraction());
            if (rate.yearly().signum() != 0) {
                fixed = fixed.add(rate.yearly()
                        .amount()
                        .divide(
                                BigDecimal.valueOf(12L
                                        * calendar.inMonth(YearMonth.from(each)).size()),
                                MathContext.DECIMAL128));
            }
        }
        // Twenty decimals drop the divisions' dust, which could otherwise tip an exact half-kopeck.
        return new FeeYear.Terms(
                rates.divide(BigDecimal.valueOf(counted().size()), MathContext.DECIMAL128),
                Money.rounded(fixed.setScale(20, RoundingMode.HALF_UP)));
    }
}

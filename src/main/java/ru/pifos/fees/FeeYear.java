package ru.pifos.fees;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.rulebook.FeeRules.Part;

/**
 * The year's fees to a day. They are a share of the average annual NAV, which itself depends on them, so the two are
 * solved together:
 *
 * <pre>
 * A      = r2((S + G − F) / (W + x_manager + x_others))
 * fee_k  = r2(A × x_k) + F_k
 * NAV    = G − fee_manager − fee_others
 * </pre>
 *
 * W is the number of working days in the whole year, and S the sum of NAV over those before the day, where a day with
 * no NAV takes the last one before it. G is net assets before this year's fees. x is a part's yearly rate averaged over
 * the working days through the day, to 34 digits. F is a fixed fee: a twelfth for each month, spread over the month's
 * working days. In the year of formation the days start with the day of formation.
 *
 * @param base A
 */
public record FeeYear(
        int workingDays, int daysCounted, Money earlierNavs, Money beforeFees, Money base, Map<Part, Terms> terms) {

    /** A part's average rate as a fraction, and its fixed fee to date. */
    public record Terms(BigDecimal rate, Money fixed) {}

    /**
     * Solves the year through a day.
     *
     * @param navs NAVs before the day, from the last one before the counted days
     */
    public static FeeYear through(
            LocalDate day,
            LocalDate formedOn,
            WorkingDays calendar,
            Function<LocalDate, FeeRules> rules,
            NavigableMap<LocalDate, Money> navs,
            Money beforeFees) {
        NavigableSet<LocalDate> year = calendar.inYear(day.getYear());
        NavigableSet<LocalDate> counted = year.subSet(formedOn, true, day, true);
        Money earlier = Money.sum(
                counted.headSet(day),
                past -> Objects.requireNonNull(navs.floorEntry(past), "The NAV history is checked first")
                        .getValue());
        Map<Part, Terms> terms = new EnumMap<>(Part.class);
        for (Part part : Part.values()) {
            BigDecimal rates = BigDecimal.ZERO;
            BigDecimal fixed = BigDecimal.ZERO;
            for (LocalDate each : counted) {
                // The day of formation has no NAV before it, and its own size decides.
                Money size = Optional.ofNullable(navs.lowerEntry(each))
                        .or(() -> Optional.ofNullable(navs.floorEntry(each)))
                        .map(Map.Entry::getValue)
                        .orElse(beforeFees);
                FeeRules.Rate rate = rules.apply(each).rate(part, each, size);
                rates = rates.add(rate.percent().fraction());
                if (rate.yearly().signum() != 0) {
                    fixed = fixed.add(rate.yearly()
                            .amount()
                            .divide(
                                    BigDecimal.valueOf(12L
                                            * calendar.inMonth(YearMonth.from(each))
                                                    .size()),
                                    MathContext.DECIMAL128));
                }
            }
            // Twenty decimals drop the divisions' dust, which could otherwise tip an exact half-kopeck.
            terms.put(
                    part,
                    new Terms(
                            rates.divide(BigDecimal.valueOf(counted.size()), MathContext.DECIMAL128),
                            Money.rounded(fixed.setScale(20, RoundingMode.HALF_UP))));
        }
        BigDecimal divisor =
                terms.values().stream().map(Terms::rate).reduce(BigDecimal.valueOf(year.size()), BigDecimal::add);
        Money base = earlier.plus(beforeFees)
                .minus(Money.sum(terms.values(), Terms::fixed))
                .dividedBy(divisor);
        return new FeeYear(year.size(), counted.size(), earlier, beforeFees, base, terms);
    }

    public Terms terms(Part part) {
        return Objects.requireNonNull(terms.get(part));
    }

    /** The year to date. */
    public Money fee(Part part) {
        return base.times(terms(part).rate()).plus(terms(part).fixed());
    }

    public Money nav() {
        return beforeFees.minus(fee(Part.MANAGER)).minus(fee(Part.OTHERS));
    }

    public Money averageNav() {
        return earlierNavs.plus(nav()).dividedBy(BigDecimal.valueOf(workingDays));
    }
}

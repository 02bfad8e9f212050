package ru.pifos.fees;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.function.Function;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.rulebook.FeeRules;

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
 * W is the number of working days in the whole year, and S the sum of NAV over those before the day. G is net assets
 * before this year's fees. x is a part's average rate and F its fixed fee to date, both from {@link YearToDate}.
 */
public record FeeYear(
        int workingDays, int daysCounted, Money earlierNavs, Money beforeFees, Terms manager, Terms others) {

    /** A part's average rate as a fraction, and its fixed fee to date. */
    public record Terms(BigDecimal rate, Money fixed) {

        public Money on(Money averageNav) {
            return averageNav.times(rate).plus(fixed);
        }

        /** The rate as people read it. */
        public Percent percent() {
            return new Percent(rate.movePointRight(2).stripTrailingZeros());
        }
    }

    /** Solves the year through a day at the rulebook's own rates. */
    public static FeeYear through(
            LocalDate day,
            LocalDate formedOn,
            WorkingDays calendar,
            Function<LocalDate, FeeRules> rules,
            NavigableMap<LocalDate, Money> navs,
            Money beforeFees) {
        return through(new YearToDate(day, formedOn, calendar, navs, beforeFees), rules, beforeFees);
    }

    static FeeYear through(YearToDate year, Function<LocalDate, FeeRules> rules, Money beforeFees) {
        return at(
                year,
                beforeFees,
                part -> year.terms(
                        (each, size) -> FeeRules.Rate.in(rules.apply(each).schedule(part), each, size)));
    }

    static FeeYear at(YearToDate year, Money beforeFees, Function<FeeRules.Part, Terms> terms) {
        return new FeeYear(
                year.workingDays(),
                year.counted().size(),
                year.earlierNavs(),
                beforeFees,
                terms.apply(FeeRules.Part.MANAGER),
                terms.apply(FeeRules.Part.OTHERS));
    }

    FeeYear withOthers(Terms terms) {
        return new FeeYear(workingDays, daysCounted, earlierNavs, beforeFees, manager, terms);
    }

    FeeYear plus(Money assets) {
        return new FeeYear(workingDays, daysCounted, earlierNavs, beforeFees.plus(assets), manager, others);
    }

    /** A in the formula. */
    public Money base() {
        return earlierNavs
                .plus(beforeFees)
                .minus(manager.fixed())
                .minus(others.fixed())
                .dividedBy(BigDecimal.valueOf(workingDays).add(manager.rate()).add(others.rate()));
    }

    public Terms terms(FeeRules.Part part) {
        return part == FeeRules.Part.MANAGER ? manager : others;
    }

    /** The year to date. */
    public Money fee(FeeRules.Part part) {
        return terms(part).on(base());
    }

    public Money nav() {
        return beforeFees.minus(fee(FeeRules.Part.MANAGER)).minus(fee(FeeRules.Part.OTHERS));
    }

    public Money averageNav() {
        return earlierNavs.plus(nav()).dividedBy(BigDecimal.valueOf(workingDays));
    }
}

package ru.pifos.rulebook;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Labelled;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;

/**
 * The income that holders get for each calendar quarter.
 *
 * @param bankInn the bank whose accounts count, for {@link Formula#BANK_BALANCE}
 * @param payFrom from the list of holders to the first day of payment
 * @param byMonthEnd present if payment also ends with the month after the quarter
 * @param stopsOnTermination present if none accrues once there are grounds to terminate
 */
public record IncomeRules(
        Rule<Formula> formula,
        Rule<Percent> percent,
        @Nullable Rule<String> bankInn,
        Rule<Term> payFrom,
        Rule<Term> payWithin,
        Rule<Start> countedFrom,
        @Nullable Rule<Boolean> byMonthEnd,
        Rule<Term> payAfterDetails,
        @Nullable Rule<Boolean> stopsOnTermination) {
    public enum Formula implements Labelled {
        BANK_BALANCE,
        CASH_RESULT
    }

    /** What the term of payment is counted from. */
    public enum Start implements Labelled {
        LIST,
        FIRST_DAY
    }

    public LocalDate firstDay(LocalDate list, WorkingDays calendar) {
        return payFrom.value().after(list, calendar);
    }

    public LocalDate lastDay(LocalDate list, WorkingDays calendar) {
        LocalDate last =
                payWithin.value().after(countedFrom.value() == Start.LIST ? list : firstDay(list, calendar), calendar);
        return byMonthEnd == null
                ? last
                : Collections.min(List.of(
                        last,
                        calendar.inMonth(YearMonth.from(list).plusMonths(1)).last()));
    }
}

package ru.pifos.rulebook;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Units;

/**
 * When NAV is determined and how assets are priced.
 *
 * @param unitValue the clause that divides NAV by the units in the register
 * @param unusualMove a day's move in a price or in the unit value beyond which the approver is warned
 * @param activeMarket what a market must show for its prices to be used
 * @param writeDowns by days overdue, fewest first
 * @param forwardFrom the working days to settlement that make a trade a forward
 * @param materiality the share of the correct NAV from which an error, in one item or in NAV, restates approved days
 * @param liability the clause under which the manager answers for dealing at a wrong value
 */
public record NavRules(
        Rule<Dates> dates,
        Rule<Boolean> unitValue,
        Rule<Integer> unitValueDecimals,
        Rule<List<PriceField>> priceLadder,
        Rule<Integer> priceMaxAgeDays,
        Rule<Percent> unusualMove,
        Rule<ActiveMarket> activeMarket,
        Rule<Integer> manualPriceMonths,
        Rule<List<WriteDown>> writeDowns,
        Rule<Integer> forwardFrom,
        Rule<Percent> materiality,
        Rule<Boolean> liability) {

    public enum Dates implements Labelled {
        EVERY_WORKING_DAY,
        MONTH_END
    }

    /** At least so many trades and roubles over the last so many trading days. */
    public record ActiveMarket(int days, int trades, Money turnover) {}

    /** A debt overdue by more than so many calendar days loses this share of its value. */
    public record WriteDown(int overDays, Percent percent) {}

    /** The first regular NAV date after the given day. */
    LocalDate dateAfter(LocalDate day, WorkingDays calendar) {
        LocalDate next = calendar.next(day);
        return dates.value() == Dates.EVERY_WORKING_DAY
                ? next
                : calendar.inMonth(YearMonth.from(next)).last();
    }

    public Percent writeDownAt(long daysOverdue) {
        return writeDowns.value().stream()
                .filter(row -> daysOverdue > row.overDays())
                .map(WriteDown::percent)
                .reduce((earlier, later) -> later)
                .orElse(Percent.ZERO);
    }

    /** The unit value, rounded half up. There must be units. */
    public BigDecimal unitValueOf(Money nav, Units units) {
        return nav.amount().divide(units.count(), unitValueDecimals.value(), RoundingMode.HALF_UP);
    }
}

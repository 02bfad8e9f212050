package ru.pifos.rulebook;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Labelled;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;

/**
 * When NAV is determined and how assets are priced.
 *
 * @param unitValue the clause that divides NAV by the units in the register
 * @param unusualMove a day's move in a price or in the unit value beyond which the approver is warned
 */
public record NavRules(
        Rule<Dates> dates,
        Rule<Boolean> unitValue,
        Rule<Integer> unitValueDecimals,
        Rule<List<PriceField>> priceLadder,
        Rule<Integer> priceMaxAgeDays,
        Rule<Percent> unusualMove) {

    public enum Dates implements Labelled {
        EVERY_WORKING_DAY,
        MONTH_END
    }

    /** The first NAV date after the given day. */
    public LocalDate dateAfter(LocalDate day, WorkingDays calendar) {
        LocalDate next = calendar.next(day);
        return dates.value() == Dates.EVERY_WORKING_DAY
                ? next
                : calendar.inMonth(YearMonth.from(next)).last();
    }
}

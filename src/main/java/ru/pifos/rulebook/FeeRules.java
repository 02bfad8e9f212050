package ru.pifos.rulebook;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;

/** Fees paid from the fund. */
public record FeeRules(Rule<List<Rate>> manager, Rule<List<Rate>> others, Rule<Term> managerPaidWithin) {

    /** A part of the fee reserve. */
    public enum Part implements Labelled {
        MANAGER,
        OTHERS
    }

    /**
     * A row of a fee schedule: a percentage of average annual NAV and a fixed sum, both for a year.
     *
     * @param from the first day on which the row holds
     * @param navFrom the least NAV, on the working day before, for which it holds
     */
    public record Rate(@Nullable LocalDate from, @Nullable Money navFrom, Percent percent, Money yearly) {

        boolean holds(LocalDate day, Money previousNav) {
            return (from == null || !day.isBefore(from)) && (navFrom == null || !previousNav.isLessThan(navFrom));
        }
    }

    public Rule<List<Rate>> schedule(Part part) {
        return part == Part.MANAGER ? manager : others;
    }

    /** The last row that holds. The first has no condition, so there always is one. */
    public Rate rate(Part part, LocalDate day, Money previousNav) {
        return schedule(part).value().stream()
                .filter(row -> row.holds(day, previousNav))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }
}

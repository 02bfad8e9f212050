package ru.pifos.rulebook;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;

/**
 * Fees paid from the fund.
 *
 * @param others a ceiling, at which other providers accrue until their contracts say less
 * @param providers those others
 * @param vat whether the ceilings on fees count VAT
 * @param total the ceiling on all fees together, where there is one
 * @param gain the manager's share of the year's gain, where there is one
 */
public record FeeRules(
        Rule<List<Rate>> manager,
        Rule<List<Rate>> others,
        Rule<List<FundRole>> providers,
        Rule<Term> managerPaidWithin,
        Rule<Vat> vat,
        @Nullable Rule<List<Rate>> total,
        @Nullable Rule<Gain> gain) {

    /** A part of the fee reserve. */
    public enum Part implements Labelled {
        MANAGER,
        OTHERS
    }

    public enum Vat implements Labelled {
        INCLUDED,
        APART;

        /** The part of a bill that counts against a ceiling. */
        public Money counted(Money withVat, Money vat) {
            return this == INCLUDED ? withVat : withVat.minus(vat);
        }
    }

    /** A share of each year's gain through the last year, paid within a term from the year's end. */
    public record Gain(Percent percent, int lastYear, Term paidWithin) {}

    /**
     * A row of a schedule: a percentage of average annual NAV and a fixed sum, both for a year.
     *
     * @param from the first day on which the row holds
     * @param navFrom the least NAV, on the working day before, for which it holds
     */
    public record Rate(@Nullable LocalDate from, @Nullable Money navFrom, Percent percent, Money yearly) {

        /** The last row that holds. The first has no condition, so there always is one. */
        public static Rate in(Rule<List<Rate>> schedule, LocalDate day, Money previousNav) {
            return schedule.value().stream()
                    .filter(row -> row.holds(day, previousNav))
                    .reduce((earlier, later) -> later)
                    .orElseThrow();
        }

        private boolean holds(LocalDate day, Money previousNav) {
            return (from == null || !day.isBefore(from)) && (navFrom == null || !previousNav.isLessThan(navFrom));
        }
    }

    public Rule<List<Rate>> schedule(Part part) {
        return part == Part.MANAGER ? manager : others;
    }
}

package ru.pifos.rulebook;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;

/**
 * The redemption of units.
 *
 * @param upToBalance the clause under which an application for more than the account holds takes all of it
 * @param discounts by the age of a lot, youngest first; a lot older than the last row has none
 * @param insurerExempt whether an insurer behind a nominee pays no discount
 * @param payAfterDetails the term from the day on which missing bank details arrive, where the rules give one
 */
public record RedemptionRules(
        FilingRules filing,
        Rule<Boolean> upToBalance,
        Rule<List<Discount>> discounts,
        Rule<Boolean> insurerExempt,
        Rule<Term> payWithin,
        @Nullable Rule<Term> payAfterDetails) {

    public record Discount(int throughDay, Percent percent) {}

    /** The discount on a lot of this age in calendar days. */
    public Percent discountAt(long age) {
        return discounts.value().stream()
                .filter(row -> age <= row.throughDay())
                .findFirst()
                .map(Discount::percent)
                .orElse(Percent.ZERO);
    }
}

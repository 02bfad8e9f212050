package ru.pifos.rulebook;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;

/**
 * Expenses paid from the fund.
 *
 * @param ceiling for all of them but taxes
 * @param otherCeiling for the item "other" alone, where the list has one
 * @param managerPays the clause that leaves the rest, and any excess of fees or expenses, to the manager
 */
public record ExpenseRules(
        Rule<List<ExpenseItem>> allowed,
        Rule<List<FeeRules.Rate>> ceiling,
        Rule<FeeRules.Vat> vat,
        @Nullable Rule<Percent> otherCeiling,
        Rule<Boolean> managerPays) {}

package ru.pifos.tax;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;

/**
 * The rates of the years from that of a date on.
 *
 * @param higherFrom the yearly base above which a resident pays the higher rate
 * @param yearlyDeduction the ceiling of the three-year deduction, for each full year held
 * @param incomeNets whether income paid on units joins its fund's pool, where losses lower it
 */
public record TaxRates(
        LocalDate startsOn,
        Percent residentRate,
        @Nullable Money higherFrom,
        @Nullable Percent higherRate,
        Percent foreignRate,
        Money yearlyDeduction,
        boolean incomeNets) {}

package ru.pifos.dealing.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.rulebook.FilingRules;

/**
 * The unit value at which something is dealt.
 *
 * @param valuedOn the approved day that it comes from
 * @param dealtOn the day of the register entry
 */
public record Pricing(BigDecimal unitValue, LocalDate valuedOn, LocalDate dealtOn) {

    Working.Builder addTo(Working.Builder working, FilingRules filing) {
        return working.step(
                        "column.unit_value",
                        unitValue,
                        Text.of(
                                "deal.unitValueSource",
                                valuedOn,
                                filing.pricingDay().source()))
                .cite(filing.pricingDay().clauses());
    }
}

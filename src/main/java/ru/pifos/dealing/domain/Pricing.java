package ru.pifos.dealing.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.nav.NavPoint;
import ru.pifos.register.Splits;
import ru.pifos.rulebook.FilingRules;

/**
 * The unit value at which something is dealt.
 *
 * @param published as it was approved
 * @param valuedOn the approved day that it comes from
 * @param split what one unit of that day has become since
 * @param dealtOn the day of the register entry
 */
public record Pricing(BigDecimal published, LocalDate valuedOn, BigDecimal split, LocalDate dealtOn) {

    public static Pricing at(NavPoint point, Splits.Done splits, LocalDate dealtOn) {
        return new Pricing(
                point.unitValue(), point.date(), splits.since(point.date().plusDays(1)), dealtOn);
    }

    public BigDecimal unitValue() {
        return split.compareTo(BigDecimal.ONE) == 0 ? published : published.divide(split, MathContext.DECIMAL128);
    }

    public Working.Builder addTo(Working.Builder working, FilingRules filing) {
        working.step(
                        "column.unit_value",
                        published,
                        Text.of(
                                "deal.unitValueSource",
                                valuedOn,
                                filing.pricingDay().source()))
                .cite(filing.pricingDay().clauses());
        return split.compareTo(BigDecimal.ONE) == 0
                ? working
                : working.step("column.split", split).step("deal.afterSplit", unitValue());
    }
}

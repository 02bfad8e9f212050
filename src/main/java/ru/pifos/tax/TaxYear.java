package ru.pifos.tax;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;

/**
 * A person's year over all the funds (Tax Code, articles 214.1, 219.1, 224 and 226.1).
 *
 * <pre>
 * deduction = a resident's result on lots held over three years,
 *             at most the yearly ceiling × Σ(proceeds × full years) / Σ proceeds
 * base      = Σ over the pools of max(0, result − deduction)
 * tax       = base × rate, in whole roubles, half up
 * </pre>
 */
public record TaxYear(TaxRates rates, TaxStatus status, Map<Pool, Gain> pools, Money withheld) {

    static TaxYear empty(TaxRates rates, TaxStatus status) {
        return new TaxYear(rates, status, Map.of(), Money.ZERO);
    }

    TaxYear plus(Gain gain, Money tax) {
        Map<Pool, Gain> sums = new EnumMap<>(Pool.class);
        sums.putAll(pools);
        sums.merge(gain.pool(), gain, Gain::plus);
        return new TaxYear(rates, status, sums, withheld.plus(tax));
    }

    public Money proceeds() {
        return Money.sum(pools.values(), Gain::proceeds);
    }

    public Money deduction() {
        return earning()
                .flatMap(gain -> Stream.of(gain.longResult(), gain.result(), ceiling(gain))
                        .min(Comparator.naturalOrder()))
                .map(TaxYear::positive)
                .orElse(Money.ZERO);
    }

    public Money base() {
        return Money.sum(pools.values(), gain -> positive(gain.result())).minus(deduction());
    }

    public Money tax() {
        return taxOn(base());
    }

    /**
     * What is withheld from a payment that this year already includes: all that is not yet withheld, or where that is more than the
     * payment, the tax on the payment alone (article 226.1, point 11). Something is always left to pay, since it is the payment that shows
     * the tax to be withheld.
     */
    Money takenFrom(Money payment) {
        Money most = new Money(payment.amount()
                .setScale(0, RoundingMode.CEILING)
                .subtract(BigDecimal.ONE)
                .max(BigDecimal.ZERO));
        return Collections.min(List.of(payment.isLessThan(unpaid()) ? taxOn(payment) : unpaid(), most));
    }

    private Money taxOn(Money base) {
        BigDecimal exact =
                base.amount().multiply((hasResidentsRates() ? rates.residentRate() : rates.foreignRate()).fraction());
        if (hasResidentsRates() && rates.higherFrom() != null && rates.higherRate() != null) {
            exact = exact.add(positive(base.minus(rates.higherFrom()))
                    .amount()
                    .multiply(rates.higherRate()
                            .fraction()
                            .subtract(rates.residentRate().fraction())));
        }
        return new Money(exact.setScale(0, RoundingMode.HALF_UP));
    }

    private boolean hasResidentsRates() {
        return status == TaxStatus.RESIDENT;
    }

    public Money unpaid() {
        return positive(tax().minus(withheld));
    }

    /** What was withheld before a later loss or deduction lowered the tax. */
    public Money refundDue() {
        return positive(withheld.minus(tax()));
    }

    Working.Builder addTo(Working.Builder working) {
        pools.values().forEach(gain -> working.step(Text.of("tax.poolResult", gain.pool()), gain.result(), null));
        earning()
                .ifPresent(gain -> working.step(
                                "tax.coefficient",
                                Text.trimmed(gain.weightedProceeds()
                                        .amount()
                                        .divide(gain.longProceeds().amount(), 6, RoundingMode.HALF_UP)))
                        .step("tax.ceiling", ceiling(gain))
                        .step("column.deduction", deduction(), Text.of("tax.deductionSource")));
        Text rate = !hasResidentsRates()
                ? Text.of(status == TaxStatus.FOREIGN_AGENT ? "tax.agentRate" : "tax.foreignRate", rates.foreignRate())
                : rates.higherFrom() == null || rates.higherRate() == null
                        ? Text.from(rates.residentRate())
                        : Text.of("tax.twoRates", rates.residentRate(), rates.higherRate(), rates.higherFrom());
        return working.step("column.tax_base", base())
                .step("tax.rate", rate, Text.of("tax.rateSource"))
                .step("column.tax_due", tax());
    }

    private Optional<Gain> earning() {
        return Optional.ofNullable(pools.get(Pool.TRADED))
                .filter(gain -> hasResidentsRates() && gain.longProceeds().signum() > 0);
    }

    private Money ceiling(Gain gain) {
        return new Money(rates.yearlyDeduction()
                .amount()
                .multiply(gain.weightedProceeds().amount())
                .divide(gain.longProceeds().amount(), 2, RoundingMode.HALF_UP));
    }

    private static Money positive(Money amount) {
        return amount.signum() > 0 ? amount : Money.ZERO;
    }
}

package ru.pifos.tax;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import ru.pifos.common.Money;
import ru.pifos.common.Units;
import ru.pifos.register.Portion;

/**
 * What one payment, or a year's, adds to a pool.
 *
 * @param result proceeds less cost
 * @param longResult the part of it from lots that earn the three-year deduction
 * @param longProceeds of those of them that were sold at a gain
 * @param weightedProceeds the same, each times its full years held
 */
public record Gain(
        Pool pool, Money proceeds, Money result, Money longResult, Money longProceeds, Money weightedProceeds) {

    private static final LocalDate DEDUCTION_FROM = LocalDate.of(2014, 1, 1);
    private static final int YEARS_TO_HOLD = 3;

    /** A lot, or a part of one, with what it fetched after its discount. */
    public record Sold(LocalDate acquiredOn, Units units, Money proceeds, Money cost) {

        /** Lots that share what they fetched by their units. */
        public static List<Sold> sharing(Money proceeds, List<Portion> lots) {
            List<Money> shares = lots.isEmpty()
                    ? List.of()
                    : proceeds.sharedBy(
                            lots.stream().map(lot -> lot.units().count()).toList());
            return IntStream.range(0, lots.size())
                    .mapToObj(i -> new Sold(
                            lots.get(i).acquiredOn(),
                            lots.get(i).units(),
                            shares.get(i),
                            lots.get(i).cost()))
                    .toList();
        }
    }

    static Gain income(Pool pool, Money amount) {
        return new Gain(pool, amount, amount, Money.ZERO, Money.ZERO, Money.ZERO);
    }

    static Gain of(Pool pool, Sold lot, LocalDate soldOn) {
        Money result = lot.proceeds().minus(lot.cost());
        boolean heldLong = pool == Pool.TRADED
                && !lot.acquiredOn().isBefore(DEDUCTION_FROM)
                && soldOn.isAfter(lot.acquiredOn().plusYears(YEARS_TO_HOLD));
        Money counted = heldLong && result.signum() > 0 ? lot.proceeds() : Money.ZERO;
        return new Gain(
                pool,
                lot.proceeds(),
                result,
                heldLong ? result : Money.ZERO,
                counted,
                counted.times(BigDecimal.valueOf(ChronoUnit.YEARS.between(lot.acquiredOn(), soldOn))));
    }

    Gain negate() {
        return new Gain(
                pool,
                proceeds.negate(),
                result.negate(),
                longResult.negate(),
                longProceeds.negate(),
                weightedProceeds.negate());
    }

    Gain plus(Gain other) {
        return new Gain(
                pool,
                proceeds.plus(other.proceeds),
                result.plus(other.result),
                longResult.plus(other.longResult),
                longProceeds.plus(other.longProceeds),
                weightedProceeds.plus(other.weightedProceeds));
    }
}

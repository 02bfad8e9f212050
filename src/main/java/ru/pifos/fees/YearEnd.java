package ru.pifos.fees;

import java.math.RoundingMode;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;

/**
 * What is settled on a year's last working day: the manager's share of the gain, and what it owes back over the
 * ceilings. Both move the NAV that they are measured on, so they are worked out again until they stand still.
 *
 * @param fees the year with both taken in
 */
record YearEnd(FeeYear fees, Money gain, Money gainFee, List<Ceiling> ceilings) {

    private static final int ROUNDS = 40;

    /** For a day that ends no year. */
    static YearEnd none(FeeYear fees) {
        return new YearEnd(fees, Money.ZERO, Money.ZERO, List.of());
    }

    /**
     * Solves the day. A unit value's rounding can leave the share swinging between two figures, and then the lower stands.
     *
     * @param solve the fees, given what the two add to net assets
     * @param gainAt the year's gain, given the day's NAV
     * @param ceilingsAt the ceilings, given the year and the share of gain
     */
    static YearEnd of(
            Function<Money, FeeYear> solve,
            Function<Money, Money> gainAt,
            Percent share,
            BiFunction<FeeYear, Money, List<Ceiling>> ceilingsAt) {
        YearEnd before = none(solve.apply(Money.ZERO));
        YearEnd last = before;
        for (int round = 0; round < ROUNDS; round++) {
            Money gain = gainAt.apply(last.fees.nav());
            // The share is a ceiling, so it rounds down.
            Money fee = new Money(gain.amount().multiply(share.fraction()).setScale(2, RoundingMode.DOWN));
            List<Ceiling> ceilings = ceilingsAt.apply(last.fees, fee);
            before = last;
            last = new YearEnd(solve.apply(Ceiling.excessOf(ceilings).minus(fee)), gain, fee, ceilings);
            if (last.fees.equals(before.fees)) {
                return last;
            }
        }
        return before.gainFee.isLessThan(last.gainFee) ? before : last;
    }
}

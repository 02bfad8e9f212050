package ru.pifos.rulebook;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Rule;
import ru.pifos.common.Units;

/**
 * The units themselves.
 *
 * @param barredOwners the fund's own providers that may not own its units
 * @param split the clause that allows a split, where there is one
 * @param quoted present if an interval or closed fund's units are traded on an exchange, which matters for tax
 */
public record UnitRules(
        Rule<Integer> decimals,
        Rule<Rounding> rounding,
        Rule<List<FundRole>> barredOwners,
        @Nullable Rule<Boolean> split,
        @Nullable Rule<Boolean> quoted) {

    public enum Rounding implements Labelled {
        DOWN,
        HALF_UP
    }

    /** The units that an amount buys. */
    public Units bought(Money amount, BigDecimal unitValue) {
        RoundingMode mode = rounding.value() == Rounding.DOWN ? RoundingMode.DOWN : RoundingMode.HALF_UP;
        return new Units(amount.amount().divide(unitValue, decimals.value(), mode));
    }
}

package ru.pifos.register;

import java.math.RoundingMode;
import java.time.LocalDate;
import ru.pifos.common.Money;
import ru.pifos.common.Units;

/**
 * Units credited together. The register gives up lots in the order of their crediting, which decides the discount; tax
 * takes their cost in the order of their acquisition. The two differ after a transfer, so a lot has a balance for each.
 *
 * @param remaining what the register has left of it
 * @param taxRemaining the units whose cost has not yet been used
 */
public record Lot(
        long id,
        long account,
        LocalDate creditedOn,
        LocalDate acquiredOn,
        Units units,
        Units remaining,
        Units taxRemaining,
        Money cost) {

    /** What a debit entry takes from each of a lot's balances. */
    public record Use(long lot, Units units, Units taxUnits) {
        Use negated() {
            return new Use(lot, Units.ZERO.minus(units), Units.ZERO.minus(taxUnits));
        }
    }

    /** Whether no debit has taken any of its units or of its cost. */
    boolean isWhole() {
        return remaining.equals(units) && taxRemaining.equals(units);
    }

    /** Worked from the whole lot each time, so that the parts add up to its cost. */
    public Money costLeft() {
        return new Money(cost.amount().multiply(taxRemaining.count()).divide(units.count(), 2, RoundingMode.HALF_UP));
    }

    Lot less(Units taken, Units taxTaken) {
        return new Lot(
                id, account, creditedOn, acquiredOn, units, remaining.minus(taken), taxRemaining.minus(taxTaken), cost);
    }
}

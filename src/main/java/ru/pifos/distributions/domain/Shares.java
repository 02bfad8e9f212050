package ru.pifos.distributions.domain;

import java.math.RoundingMode;
import ru.pifos.common.Money;
import ru.pifos.common.Units;

/** Shares a sum among holders by their units. Each share rounds down, and the kopecks left over stay in the fund. */
public record Shares(Money total, Units all) {

    public Money of(Units held) {
        return new Money(held.at(total.amount()).divide(all.count(), 2, RoundingMode.DOWN));
    }
}

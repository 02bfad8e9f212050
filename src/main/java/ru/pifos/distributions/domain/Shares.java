package ru.pifos.distributions.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import ru.pifos.common.Money;
import ru.pifos.common.Units;

/** Shares a sum among holders by their units. Each share rounds down, and the kopecks left over stay in the fund. */
public final class Shares {
    private Shares() {}

    /** By party, in the order of their codes. */
    public static SortedMap<String, Money> of(Money total, Map<String, Units> held) {
        BigDecimal all = held.values().stream().reduce(Units.ZERO, Units::plus).count();
        SortedMap<String, Money> shares = new TreeMap<>();
        held.forEach((party, units) ->
                shares.put(party, new Money(units.at(total.amount()).divide(all, 2, RoundingMode.DOWN))));
        return shares;
    }
}

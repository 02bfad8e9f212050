package ru.pifos.reference;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Map;

/**
 * What an index or a fund holds from a date on.
 *
 * @param weights in percent, by instrument for an index and by party for a fund
 */
public record Composition(LocalDate date, Map<String, BigDecimal> weights) {
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    public BigDecimal total() {
        return weights.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Published weights are rounded, so they may miss a hundred by one. */
    public boolean isWhole() {
        return total().subtract(HUNDRED).abs().compareTo(BigDecimal.ONE) <= 0;
    }
}

package ru.pifos.common;

import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/** A rate as the rules write it: 2.4 is 2.4%. */
public record Percent(@JsonValue BigDecimal value) {

    public static final Percent ZERO = new Percent(BigDecimal.ZERO);

    public static Percent of(String value) {
        return new Percent(new BigDecimal(value));
    }

    /** The change from one figure to another, to two decimals. There is none from zero. */
    public static Optional<Percent> change(BigDecimal from, BigDecimal to) {
        return from.signum() == 0 ? Optional.empty() : Optional.of(share(to.subtract(from), from.abs()));
    }

    /** A part of a whole, to two decimals, half up. */
    public static Percent share(BigDecimal part, BigDecimal whole) {
        return new Percent(part.movePointRight(2).divide(whole, 2, RoundingMode.HALF_UP));
    }

    /** To two decimals, half up. */
    public Percent rounded() {
        return new Percent(value.setScale(2, RoundingMode.HALF_UP));
    }

    public BigDecimal fraction() {
        return value.movePointLeft(2);
    }

    /** Whether this move, up or down, is larger than the threshold. */
    public boolean exceeds(Percent threshold) {
        return value.abs().compareTo(threshold.value) > 0;
    }
}

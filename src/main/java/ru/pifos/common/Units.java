package ru.pifos.common;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** A number of investment units, to five decimals. How a quotient is rounded to them is the rulebook's business. */
public record Units(@JsonValue BigDecimal count) implements Comparable<Units> {

    public static final int SCALE = 5;
    public static final Units ZERO = new Units(BigDecimal.ZERO);

    /** What a column of {@code numeric(24, 5)} holds. */
    private static final int DIGITS = 24;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Units {
        count = count.setScale(SCALE, RoundingMode.UNNECESSARY);
    }

    public static Units of(String count) {
        return new Units(new BigDecimal(count));
    }

    public Units plus(Units other) {
        return new Units(count.add(other.count));
    }

    public Units minus(Units other) {
        return new Units(count.subtract(other.count));
    }

    public Units min(Units other) {
        return compareTo(other) <= 0 ? this : other;
    }

    /** Their exact worth at a unit value, not rounded. */
    public BigDecimal at(BigDecimal unitValue) {
        return count.multiply(unitValue);
    }

    public boolean isStorable() {
        return count.precision() <= DIGITS;
    }

    public boolean isPositive() {
        return count.signum() > 0;
    }

    @Override
    public int compareTo(Units other) {
        return count.compareTo(other.count);
    }

    @Override
    public String toString() {
        return count.toPlainString();
    }
}

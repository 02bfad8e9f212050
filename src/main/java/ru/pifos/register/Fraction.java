package ru.pifos.register;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ru.pifos.common.Spelling;
import ru.pifos.common.Units;
import ru.pifos.platform.Fields;

/** An exact share of a whole, in its lowest terms. Three thirds add up to one, which no three decimals do. */
public record Fraction(BigInteger numerator, BigInteger denominator) {

    static final Fraction NONE = new Fraction(BigInteger.ZERO, BigInteger.ONE);
    static final Fraction WHOLE = new Fraction(BigInteger.ONE, BigInteger.ONE);

    private static final Pattern WRITTEN = Pattern.compile("(\\d{1,9}) ?/ ?([1-9]\\d{0,8})");
    private static final int DECIMALS = 8;

    public Fraction {
        BigInteger common = numerator.gcd(denominator);
        numerator = numerator.divide(common);
        denominator = denominator.divide(common);
    }

    /** Parses what {@link #toString()} gives. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static Fraction of(String stored) {
        String[] parts = stored.split("/", 2);
        return new Fraction(new BigInteger(parts[0]), new BigInteger(parts[1]));
    }

    /** Reads a share above nothing and at most the whole, typed as 1/3, 50% or 0.5. Anything else gets the message under {@code fault}. */
    static Fraction read(Fields fields, String name, String fault) {
        String text = fields.text(name);
        Matcher written = WRITTEN.matcher(text);
        Fraction share;
        if (written.matches()) {
            share = new Fraction(new BigInteger(written.group(1)), new BigInteger(written.group(2)));
        } else if (text.endsWith("%")) {
            share = of(fields.percent(name).fraction());
        } else {
            share = Spelling.number(text).isPresent() ? of(fields.decimal(name, DECIMALS)) : NONE;
        }
        fields.check(
                share.numerator.signum() > 0 && share.numerator.compareTo(share.denominator) <= 0, name, fault, text);
        return share;
    }

    private static Fraction of(BigDecimal decimal) {
        int scale = Math.max(decimal.scale(), 0);
        return new Fraction(decimal.movePointRight(scale).toBigIntegerExact(), BigInteger.TEN.pow(scale));
    }

    Fraction plus(Fraction other) {
        return new Fraction(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    /** This share of the units, rounded down to so many decimals. The whole is all of them. */
    Units of(Units units, int decimals) {
        return equals(WHOLE)
                ? units
                : new Units(units.at(new BigDecimal(numerator))
                        .divide(new BigDecimal(denominator), decimals, RoundingMode.DOWN));
    }

    @JsonValue
    @Override
    public String toString() {
        return numerator + "/" + denominator;
    }
}

package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import ru.pifos.reference.Rows;

/**
 * A bond's effective annual yield in percent, and its Macaulay duration in years of 365 days. The yield y solves
 * {@code price = Σ payment / (1 + y)^(days / 365)}, with the accrued coupon in the price.
 */
public record BondYield(BigDecimal percent, BigDecimal duration) {
    private static final MathContext DIGITS = MathContext.DECIMAL64;
    private static final int YEAR = 365;
    private static final int ROUNDS = 100;
    private static final BigDecimal CLOSE_ENOUGH = new BigDecimal("1e-13");

    /**
     * Solves for one day's discount factor by Newton's method. The sum grows with the factor and is convex in it, so the
     * steps close in on the one root.
     *
     * @param payments by the days until each, all above zero
     */
    public static BondYield of(BigDecimal price, Map<Integer, BigDecimal> payments) {
        BigDecimal factor = BigDecimal.ONE;
        BigDecimal weighted = BigDecimal.ZERO;
        for (int round = 0; round < ROUNDS; round++) {
            BigDecimal worth = BigDecimal.ZERO;
            weighted = BigDecimal.ZERO;
            for (Map.Entry<Integer, BigDecimal> payment : payments.entrySet()) {
                BigDecimal discounted = payment.getValue().multiply(factor.pow(payment.getKey(), DIGITS), DIGITS);
                worth = worth.add(discounted, DIGITS);
                weighted = weighted.add(discounted.multiply(BigDecimal.valueOf(payment.getKey())), DIGITS);
            }
            BigDecimal step = worth.subtract(price).multiply(factor).divide(weighted, DIGITS);
            factor = factor.subtract(step, DIGITS);
            if (step.abs().compareTo(CLOSE_ENOUGH) < 0) {
                break;
            }
        }
        return new BondYield(
                factor.pow(-YEAR, DIGITS)
                        .subtract(BigDecimal.ONE)
                        .movePointRight(2)
                        .setScale(2, RoundingMode.HALF_UP),
                weighted.divide(price.multiply(BigDecimal.valueOf(YEAR)), 4, RoundingMode.HALF_UP));
    }

    /** A curve's yield at this duration: on the straight line between its points, and level beyond its ends. */
    public BigDecimal on(List<Rows.CurvePoint> curve) {
        Rows.CurvePoint low = curve.stream()
                .filter(point -> point.term().compareTo(duration) <= 0)
                .reduce(curve.get(0), (earlier, later) -> later);
        Rows.CurvePoint high = curve.stream()
                .filter(point -> point.term().compareTo(duration) >= 0)
                .findFirst()
                .orElse(low);
        if (low.equals(high)) {
            return low.annualRate();
        }
        return low.annualRate()
                .add(high.annualRate()
                        .subtract(low.annualRate())
                        .multiply(duration.subtract(low.term()))
                        .divide(high.term().subtract(low.term()), 4, RoundingMode.HALF_UP));
    }
}

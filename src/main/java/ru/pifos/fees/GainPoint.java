package ru.pifos.fees;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import ru.pifos.common.Money;

/**
 * A NAV date, as the share of gain needs it.
 *
 * @param income accrued to holders since the date before
 */
public record GainPoint(LocalDate date, BigDecimal unitValue, BigDecimal units, Money income) {

    /** max(0, Σ((PC_i − PC_i−1) × Q_i + income_i)), where the first point is the last of the year before. */
    public static Money gainOver(List<GainPoint> points) {
        BigDecimal sum = IntStream.range(1, points.size())
                .mapToObj(i -> points.get(i)
                        .unitValue
                        .subtract(points.get(i - 1).unitValue)
                        .multiply(points.get(i).units)
                        .add(points.get(i).income.amount()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return Money.rounded(sum.max(BigDecimal.ZERO));
    }
}

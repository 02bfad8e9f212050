package ru.pifos.common;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An amount to the kopeck. It is never rounded by accident: the constructor refuses a third decimal. */
public record Money(@JsonValue BigDecimal amount) implements Comparable<Money> {

    public static final String ROUBLE = "RUB";
    public static final Money ZERO = new Money(BigDecimal.ZERO);

    /** What a column of {@code numeric(20, 2)} holds before the point. */
    public static final int WHOLE_DIGITS = 18;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Money {
        amount = amount.setScale(2, RoundingMode.UNNECESSARY);
    }

    public static Money of(String amount) {
        return new Money(new BigDecimal(amount));
    }

    /** Rounds half up to the kopeck: {@code r2} in the manual. */
    public static Money rounded(BigDecimal exact) {
        return new Money(exact.setScale(2, RoundingMode.HALF_UP));
    }

    public static <T> Money sum(Collection<T> items, Function<T, Money> amount) {
        BigDecimal sum = ZERO.amount;
        for (T item : items) {
            sum = sum.add(amount.apply(item).amount);
        }
        return new Money(sum);
    }

    public Money plus(Money other) {
        return new Money(amount.add(other.amount));
    }

    public Money minus(Money other) {
        return new Money(amount.subtract(other.amount));
    }

    public Money negate() {
        return new Money(amount.negate());
    }

    /** The product, rounded half up. */
    public Money times(BigDecimal factor) {
        return rounded(amount.multiply(factor));
    }

    /** The quotient, rounded half up once, from its exact value. */
    public Money dividedBy(BigDecimal divisor) {
        return new Money(amount.divide(divisor, 2, RoundingMode.HALF_UP));
    }

    /** Shares it in proportion, so that the shares add up to it. Each rounds down, and the kopecks left go to the largest remainders, the earlier first. */
    public List<Money> sharedBy(List<BigDecimal> weights) {
        BigDecimal whole = weights.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        if (signum() == 0) {
            return Collections.nCopies(weights.size(), ZERO);
        }
        List<BigDecimal[]> parts = weights.stream()
                .map(weight -> amount.movePointRight(2).multiply(weight).divideAndRemainder(whole))
                .toList();
        long spare = parts.stream()
                .map(part -> part[0])
                .reduce(amount.movePointRight(2), BigDecimal::subtract)
                .longValueExact();
        Set<Integer> lucky = IntStream.range(0, parts.size())
                .boxed()
                .sorted(Comparator.comparing((Integer i) -> parts.get(i)[1]).reversed())
                .limit(spare)
                .collect(Collectors.toSet());
        return IntStream.range(0, parts.size())
                .mapToObj(i -> new Money(parts.get(i)[0]
                        .add(lucky.contains(i) ? BigDecimal.ONE : BigDecimal.ZERO)
                        .movePointLeft(2)))
                .toList();
    }

    public int wholeDigits() {
        return amount.precision() - amount.scale();
    }

    public boolean isStorable() {
        return wholeDigits() <= WHOLE_DIGITS;
    }

    public int signum() {
        return amount.signum();
    }

    public boolean isLessThan(Money other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(Money other) {
        return amount.compareTo(other.amount);
    }

    @Override
    public String toString() {
        return amount.toPlainString();
    }
}

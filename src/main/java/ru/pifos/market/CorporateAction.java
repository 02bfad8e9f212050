package ru.pifos.market;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Percent;
import ru.pifos.platform.Records;

/**
 * Something that an issuer does to a security.
 *
 * @param date a dividend's record date; the first day on which the new securities trade; or the day of default
 * @param amount a dividend for one share
 * @param tax the part of a dividend that is withheld at its source
 * @param paidBy the last day for a dividend to arrive
 * @param oldCount with {@code newCount}, the ratio of a split or a conversion: so many become so many
 * @param target what a conversion gives
 */
public record CorporateAction(
        String instrument,
        Kind kind,
        LocalDate date,
        @Nullable BigDecimal amount,
        @Nullable String currency,
        @Nullable Percent tax,
        @Nullable LocalDate paidBy,
        @Nullable BigDecimal oldCount,
        @Nullable BigDecimal newCount,
        @Nullable String target) {

    public CorporateAction {
        oldCount = Records.trimmed(oldCount);
        newCount = Records.trimmed(newCount);
    }

    public enum Kind implements Labelled {
        DIVIDEND,
        SPLIT,
        CONVERSION,
        DEFAULT
    }

    public boolean changesCount() {
        return kind == Kind.SPLIT || kind == Kind.CONVERSION;
    }

    /** What a quantity becomes. Fractions are kept, to eight decimals. */
    public BigDecimal applyTo(BigDecimal quantity) {
        return quantity.multiply(Objects.requireNonNull(newCount))
                .divide(Objects.requireNonNull(oldCount), 8, RoundingMode.HALF_UP)
                .stripTrailingZeros();
    }

    /** What a price from before a split is worth after it. */
    public BigDecimal adjust(BigDecimal price) {
        return price.multiply(Objects.requireNonNull(oldCount))
                .divide(Objects.requireNonNull(newCount), MathContext.DECIMAL64)
                .stripTrailingZeros();
    }

    List<Object> key() {
        return List.of(instrument, kind, date);
    }

    /** Whether it splits this instrument after one day and through another. */
    public boolean splits(String code, LocalDate after, LocalDate through) {
        return kind == Kind.SPLIT && instrument.equals(code) && date.isAfter(after) && !date.isAfter(through);
    }
}

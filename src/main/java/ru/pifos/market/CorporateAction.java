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
 * @param oldCount with {@code newCount}, the ratio of a split, a conversion or a spin-off: so many become, or give, so many
 * @param target what a conversion or a spin-off gives
 * @param costShare the part of the old securities' cost that goes to those spun off
 * @param number tells apart the dividends, or the spin-offs, of one date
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
        @Nullable String target,
        @Nullable Percent costShare,
        Integer number) {

    /** The decimals that a sum for one security may have. Issuers divide a whole by the number of their shares. */
    static final int DECIMALS = 30;

    public CorporateAction {
        // What was stored for an undo may have no number.
        number = number == null ? 1 : number;
        amount = Records.trimmed(amount);
        oldCount = Records.trimmed(oldCount);
        newCount = Records.trimmed(newCount);
    }

    public enum Kind implements Labelled {
        DIVIDEND,
        SPLIT,
        CONVERSION,
        /** New securities are given for the old, which stay. */
        SPIN_OFF,
        DEFAULT
    }

    public boolean changesCount() {
        return kind == Kind.SPLIT || kind == Kind.CONVERSION;
    }

    /** A spin-off is cancelled by a count of zero. */
    public boolean spinsOff() {
        return kind == Kind.SPIN_OFF && Objects.requireNonNull(newCount).signum() > 0;
    }

    public CorporateAction sharing(@Nullable Percent share) {
        return new CorporateAction(
                instrument, kind, date, amount, currency, tax, paidBy, oldCount, newCount, target, share, number);
    }

    /** This one under a number, with what it lacks taken from an earlier state: the exchange's reply has no tax and no payment day. */
    CorporateAction over(CorporateAction stored, int under) {
        LocalDate due =
                paidBy == null && stored.paidBy != null && !stored.paidBy.isBefore(date) ? stored.paidBy : paidBy;
        return new CorporateAction(
                instrument,
                kind,
                date,
                amount,
                currency,
                tax == null ? stored.tax : tax,
                due,
                oldCount,
                newCount,
                target,
                costShare == null ? stored.costShare : costShare,
                under);
    }

    /** What a quantity becomes, or gives. Fractions are kept, to eight decimals. */
    public BigDecimal applyTo(BigDecimal quantity) {
        return quantity.multiply(Objects.requireNonNull(newCount))
                .divide(Objects.requireNonNull(oldCount), 8, RoundingMode.HALF_UP)
                .stripTrailingZeros();
    }

    /** What a price from before a split or a conversion is worth after it. */
    public BigDecimal adjust(BigDecimal price) {
        return price.multiply(Objects.requireNonNull(oldCount))
                .divide(Objects.requireNonNull(newCount), MathContext.DECIMAL64)
                .stripTrailingZeros();
    }

    List<Object> key() {
        return number == 1 ? List.of(instrument, kind, date) : List.of(instrument, kind, date, number);
    }

    /** Whether it splits this instrument after one day and through another. */
    public boolean splits(String code, LocalDate after, LocalDate through) {
        return kind == Kind.SPLIT && instrument.equals(code) && date.isAfter(after) && !date.isAfter(through);
    }
}

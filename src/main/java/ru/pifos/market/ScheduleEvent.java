package ru.pifos.market;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.platform.Records;

/**
 * A line of a bond's schedule, for one bond and in the currency of its face.
 *
 * @param startsOn a coupon period's first day
 * @param amount a coupon, which is none while a floater's is not yet set; principal; or an offer's percentage of face
 * @param initialFace the face at issue
 * @param annualRate a coupon's, in percent of the face
 */
public record ScheduleEvent(
        String instrument,
        Kind kind,
        LocalDate date,
        @Nullable LocalDate startsOn,
        @Nullable LocalDate recordDate,
        @Nullable BigDecimal amount,
        String currency,
        BigDecimal initialFace,
        @Nullable BigDecimal annualRate) {

    /** A payment that is due on a day off is made on the next working day, which the New Year's holidays put this far ahead. */
    public static final int SHIFT_DAYS = 10;

    public ScheduleEvent {
        amount = Records.trimmed(amount);
        annualRate = Records.trimmed(annualRate);
        initialFace = initialFace.stripTrailingZeros();
    }

    public enum Kind implements Labelled {
        COUPON,
        AMORTISATION,
        MATURITY,
        OFFER
    }

    public boolean repaysPrincipal() {
        return kind == Kind.AMORTISATION || kind == Kind.MATURITY;
    }

    /** Whoever holds the bond, settled, at the end of this day is paid. */
    public LocalDate holdersOn() {
        return recordDate == null ? date.minusDays(1) : recordDate;
    }

    boolean hasAmountOf(ScheduleEvent other) {
        if (amount == null) {
            return other.amount == null;
        }
        return other.amount != null && amount.compareTo(other.amount) == 0;
    }

    ScheduleEvent as(Kind other, @Nullable BigDecimal sum) {
        return new ScheduleEvent(instrument, other, date, startsOn, recordDate, sum, currency, initialFace, annualRate);
    }

    ScheduleEvent with(@Nullable LocalDate holders, @Nullable BigDecimal rate) {
        return new ScheduleEvent(instrument, kind, date, startsOn, holders, amount, currency, initialFace, rate);
    }

    /** The sum of these events' amounts. */
    static BigDecimal total(Stream<ScheduleEvent> events) {
        return events.map(ScheduleEvent::amount).filter(Objects::nonNull).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    List<Object> key() {
        return List.of(instrument, kind, date);
    }
}

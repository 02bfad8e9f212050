package ru.pifos.market;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.platform.Records;

/**
 * A line of a bond's schedule, for one bond and in the currency of its face.
 *
 * @param startsOn a coupon period's first day
 * @param amount a coupon, which is none while a floater's is not yet set; principal; or an offer's percentage of face
 * @param initialFace the face at issue
 */
public record ScheduleEvent(
        String instrument,
        Kind kind,
        LocalDate date,
        @Nullable LocalDate startsOn,
        @Nullable LocalDate recordDate,
        @Nullable BigDecimal amount,
        String currency,
        BigDecimal initialFace) {

    public ScheduleEvent {
        amount = Records.trimmed(amount);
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

    List<Object> key() {
        return List.of(instrument, kind, date);
    }
}

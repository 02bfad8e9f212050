package ru.pifos.market;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;

/**
 * A bond with what is known of its schedule, which may be nothing or only a part.
 *
 * @param schedule by date
 * @param defaultedOn from this day no coupon accrues, and nothing dated after it is expected
 */
public record Bond(
        Instrument instrument,
        List<ScheduleEvent> schedule,
        @Nullable LocalDate defaultedOn) {

    /** The exchange gives principal no record date. It has that of the coupon paid with it. */
    public Bond {
        Map<LocalDate, LocalDate> recordDates = schedule.stream()
                .filter(event -> event.kind() == ScheduleEvent.Kind.COUPON)
                .collect(Collectors.toMap(ScheduleEvent::date, ScheduleEvent::holdersOn));
        schedule = schedule.stream()
                .map(event -> event.repaysPrincipal() && event.recordDate() == null
                        ? new ScheduleEvent(
                                event.instrument(),
                                event.kind(),
                                event.date(),
                                null,
                                recordDates.get(event.date()),
                                event.amount(),
                                event.currency(),
                                event.initialFace())
                        : event)
                .toList();
    }

    /** An amount for one bond, and where it comes from. */
    public record PerBond(BigDecimal amount, String currency, Text source) {}

    /**
     * The coupon accrued by a day: the period's coupon × the days since its start / its days, rounded half up to the
     * kopeck, and zero on a coupon date. The exchange's figure for that day is used where the schedule cannot say. That
     * includes a floater whose coupon the exchange did not yet know on the day, since it does not accrue evenly.
     *
     * @param exchange the day's own row on the bond's board
     */
    public Optional<PerBond> accruedOn(LocalDate day, Optional<Price> exchange) {
        if (defaultedOn != null && !day.isBefore(defaultedOn)) {
            return Optional.of(
                    new PerBond(BigDecimal.ZERO, instrument.currency(), Text.of("bond.inDefault", defaultedOn)));
        }
        Optional<PerBond> quoted = exchange.flatMap(row -> row.figure(Price.Figure.ACCINT))
                .map(accrued -> new PerBond(
                        accrued, instrument.currency(), Text.of("market.source", "ACCINT", instrument.board(), day)));
        boolean notYetSet = exchange.flatMap(row -> row.figure(Price.Figure.COUPONVALUE))
                .filter(coupon -> coupon.signum() == 0)
                .isPresent();
        Optional<PerBond> scheduled = periodOf(day).flatMap(period -> evenly(period, day));
        return notYetSet ? quoted.or(() -> scheduled) : scheduled.or(() -> quoted);
    }

    /** The face left at the end of a day, if the schedule holds every repayment. Otherwise the exchange's is used. */
    public Optional<PerBond> faceOn(LocalDate day) {
        List<ScheduleEvent> repayments = schedule.stream()
                .filter(event -> event.repaysPrincipal() && event.amount() != null)
                .toList();
        if (repayments.isEmpty()
                || total(repayments.stream()).compareTo(repayments.get(0).initialFace()) != 0) {
            return Optional.empty();
        }
        BigDecimal left = total(repayments.stream().filter(event -> event.date().isAfter(day) || !isExpected(event)));
        return Optional.of(
                new PerBond(left.stripTrailingZeros(), repayments.get(0).currency(), Text.of("bond.scheduleSource")));
    }

    /** The coupons and principal that the issuer is expected to pay, by date. */
    public List<ScheduleEvent> payments() {
        return schedule.stream()
                .filter(event -> event.kind() != ScheduleEvent.Kind.OFFER && isExpected(event))
                .toList();
    }

    /** The share of the face then outstanding that a repayment takes: one for the last. */
    public BigDecimal shareRepaid(ScheduleEvent repayment) {
        BigDecimal before = repayment
                .initialFace()
                .subtract(total(schedule.stream()
                        .filter(event -> event.repaysPrincipal() && event.date().isBefore(repayment.date()))));
        BigDecimal amount = Objects.requireNonNullElse(repayment.amount(), BigDecimal.ZERO);
        return repayment.kind() == ScheduleEvent.Kind.MATURITY || amount.compareTo(before) >= 0
                ? BigDecimal.ONE
                : amount.divide(before, MathContext.DECIMAL128);
    }

    private boolean isExpected(ScheduleEvent event) {
        return defaultedOn == null || !event.date().isAfter(defaultedOn);
    }

    /** The principal of one bond that is repaid after one day and through another. */
    public BigDecimal repaid(LocalDate after, LocalDate through) {
        return total(payments().stream()
                .filter(event -> event.repaysPrincipal()
                        && event.date().isAfter(after)
                        && !event.date().isAfter(through)));
    }

    public Optional<ScheduleEvent> periodOf(LocalDate day) {
        return schedule.stream()
                .filter(event -> event.kind() == ScheduleEvent.Kind.COUPON
                        && event.startsOn() != null
                        && !event.startsOn().isAfter(day)
                        && event.date().isAfter(day))
                .findFirst();
    }

    private static Optional<PerBond> evenly(ScheduleEvent period, LocalDate day) {
        LocalDate start = Objects.requireNonNull(period.startsOn());
        long passed = ChronoUnit.DAYS.between(start, day);
        long length = ChronoUnit.DAYS.between(start, period.date());
        if (passed == 0) {
            return Optional.of(new PerBond(
                    BigDecimal.ZERO.setScale(2, RoundingMode.UNNECESSARY),
                    period.currency(),
                    Text.of("bond.periodStarts")));
        }
        return Optional.ofNullable(period.amount())
                .map(coupon -> new PerBond(
                        coupon.multiply(BigDecimal.valueOf(passed))
                                .divide(BigDecimal.valueOf(length), 2, RoundingMode.HALF_UP),
                        period.currency(),
                        Text.of("bond.accrual", coupon, passed, length, period.date())));
    }

    private static BigDecimal total(Stream<ScheduleEvent> events) {
        return events.map(ScheduleEvent::amount).filter(Objects::nonNull).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}

package ru.pifos.market;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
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
                        ? event.with(recordDates.get(event.date()), null)
                        : event)
                .toList();
    }

    /** An amount for one bond, and where it comes from. */
    public record PerBond(BigDecimal amount, String currency, Text source) {}

    /**
     * The coupon accrued by a day: the exchange's {@code ACCINT} for that day, which is what a buyer pays, or else what its {@link CouponPeriod}
     * works out. The schedule's also holds once the exchange has taken the coupon out after the record date, since it is still to be paid;
     * and for a coupon that is not set, the exchange's last figure does.
     *
     * @param rows the bond's history around the day, latest first
     */
    public Optional<PerBond> accruedOn(LocalDate day, List<Price> rows) {
        if (defaultedOn != null && isInDefault(day)) {
            return Optional.of(
                    new PerBond(BigDecimal.ZERO, instrument.currency(), Text.of("bond.inDefault", defaultedOn)));
        }
        Optional<PerBond> quoted = quotedOn(day, rows);
        Optional<ScheduleEvent> period = periodOf(day);
        if (quoted.isPresent()
                && period.filter(coupon -> !day.isBefore(coupon.holdersOn())).isEmpty()) {
            return quoted;
        }
        Optional<PerBond> scheduled = period.flatMap(coupon -> new CouponPeriod(this, coupon, rows).accruedOn(day))
                .or(() -> schedule.stream()
                        .filter(event -> event.kind() == ScheduleEvent.Kind.COUPON
                                && event.date().equals(day))
                        .findFirst()
                        .map(paid -> new PerBond(Money.ZERO.amount(), paid.currency(), Text.of("bond.periodStarts"))));
        if (quoted.isEmpty()) {
            return scheduled;
        }
        PerBond figure = quoted.orElseThrow();
        return scheduled
                .or(() -> lastAccrual(
                        period.orElseThrow(),
                        rows.stream().filter(row -> !row.date().isAfter(day)).toList()))
                .map(owed -> isTakenOut(figure, owed) ? owed : figure);
    }

    /** The accrued coupon in the price of a trade that settles on a day. It has none that the exchange has taken out. */
    public Optional<PerBond> accruedInPrice(LocalDate day, List<Price> rows) {
        return quotedOn(day, rows).filter(figure -> !isInDefault(day)).or(() -> accruedOn(day, rows));
    }

    /** The exchange's last accrued coupon of a period, before it was taken out. It stands in for a coupon that is not set. */
    public Optional<PerBond> lastAccrual(ScheduleEvent coupon, List<Price> rows) {
        List<PerBond> figures = new CouponPeriod(this, coupon, rows)
                .inPeriod()
                .flatMap(row -> row
                        .figure(Price.Figure.ACCINT)
                        .filter(accrued -> accrued.signum() > 0)
                        .map(accrued -> new PerBond(
                                accrued, row.currencyOf(instrument), Text.of("income.estimate", row.date())))
                        .stream())
                .toList();
        return figures.stream()
                .filter(figure -> figures.stream().noneMatch(other -> isTakenOut(figure, other)))
                .findFirst();
    }

    private Optional<PerBond> quotedOn(LocalDate day, List<Price> rows) {
        return rows.stream()
                .filter(row -> row.date().equals(day))
                .findFirst()
                .flatMap(row -> row.figure(Price.Figure.ACCINT)
                        .map(accrued -> new PerBond(
                                accrued,
                                row.currencyOf(instrument),
                                Text.of("market.source", "ACCINT", row.board(), day))));
    }

    private boolean isInDefault(LocalDate day) {
        return defaultedOn != null && !day.isBefore(defaultedOn);
    }

    private static boolean isTakenOut(PerBond quoted, PerBond scheduled) {
        return quoted.currency().equals(scheduled.currency())
                ? quoted.amount().add(quoted.amount()).compareTo(scheduled.amount()) < 0
                : quoted.amount().signum() == 0;
    }

    /**
     * What one bond is paid on a date of its schedule, unless that is a coupon not yet set.
     *
     * @param rows the history of the coupon's period, latest first. Only a foreign coupon asks for it, since its schedule may have rounded it
     */
    public Optional<BigDecimal> paid(ScheduleEvent event, Supplier<List<Price>> rows) {
        return event.kind() == ScheduleEvent.Kind.COUPON
                ? new CouponPeriod(this, event, event.currency().equals(Money.ROUBLE) ? List.of() : rows.get()).paid()
                : Optional.ofNullable(event.amount());
    }

    public Optional<ScheduleEvent> maturity() {
        return schedule.stream()
                .filter(event -> event.kind() == ScheduleEvent.Kind.MATURITY)
                .findFirst();
    }

    /** Whether its face grows with an index: more is repaid, or quoted as its face, than it was issued at. */
    public boolean isIndexed(List<Price> rows) {
        return !schedule.isEmpty()
                && Stream.concat(
                                Stream.of(
                                        ScheduleEvent.total(schedule.stream().filter(ScheduleEvent::repaysPrincipal))),
                                rows.stream()
                                        .flatMap(row -> row.figure(Price.Figure.FACEVALUE).stream())
                                        .limit(1))
                        .anyMatch(face -> face.compareTo(schedule.get(0).initialFace()) > 0);
    }

    /** The face at the end of a day: the schedule's, unless it is indexed; or else the exchange's latest, less what was repaid since. */
    public Optional<PerBond> faceOn(LocalDate day, List<Price> rows) {
        return faceOn(day)
                .filter(face -> !isIndexed(rows))
                .or(() -> rows.stream()
                        .filter(row -> !row.date().isAfter(day))
                        .flatMap(row -> row
                                .figure(Price.Figure.FACEVALUE)
                                .filter(face -> face.signum() > 0)
                                .map(face -> new PerBond(
                                        face.subtract(repaid(row.date(), day)),
                                        faceCurrency(row),
                                        Text.of("market.source", "FACEVALUE", row.board(), row.date())))
                                .stream())
                        .findFirst());
    }

    /** The currency of the face in a row of its history. */
    public String faceCurrency(Price row) {
        return Objects.requireNonNullElseGet(
                row.faceCurrency(),
                () -> schedule.isEmpty()
                        ? row.currencyOf(instrument)
                        : schedule.get(0).currency());
    }

    /** The face left at the end of a day, if the schedule holds every repayment.  */
    public Optional<PerBond> faceOn(LocalDate day) {
        List<ScheduleEvent> repayments = schedule.stream()
                .filter(event -> event.repaysPrincipal() && event.amount() != null)
                .toList();
        if (!Repayments.addUp(repayments)) {
            return Optional.empty();
        }
        BigDecimal left = ScheduleEvent.total(
                repayments.stream().filter(event -> event.date().isAfter(day) || !isExpected(event)));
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
        // An indexed bond repays more than it was issued at.
        BigDecimal before = repayment
                .initialFace()
                .max(ScheduleEvent.total(schedule.stream().filter(ScheduleEvent::repaysPrincipal)))
                .subtract(ScheduleEvent.total(schedule.stream()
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
        return ScheduleEvent.total(payments().stream()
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
}

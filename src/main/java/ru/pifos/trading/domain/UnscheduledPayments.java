package ru.pifos.trading.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import ru.pifos.market.Bond;
import ru.pifos.market.DayCount;
import ru.pifos.market.Price;
import ru.pifos.market.ScheduleEvent;

/**
 * Finds in a bond's history what its issuer has paid and its schedule lacks. A payment takes the accrued coupon or the face down, and
 * with no claim in its place NAV would drop by it.
 *
 * @param rows the exchange's, latest first
 */
public record UnscheduledPayments(Bond bond, List<Price> rows) {

    /** The coupon on a foreign face moves with the rate on a rouble board, though not to this share of itself overnight. */
    private static final BigDecimal WITH_THE_RATE = new BigDecimal("0.75");

    /** An indexed face may fall too, though not to this share of itself. */
    private static final BigDecimal WITH_THE_INDEX = new BigDecimal("0.95");

    /** A payment made after one day and through another. */
    public record Gap(ScheduleEvent.Kind kind, LocalDate after, LocalDate through) {}

    /** Those that rows later than a day show. */
    public List<Gap> after(LocalDate day) {
        List<Gap> gaps = new ArrayList<>();
        steps(Price.Figure.ACCINT, day, (before, now) -> {
            if (couponWasPaid(before, now) && !lists(event -> event.kind() == ScheduleEvent.Kind.COUPON, before, now)) {
                gaps.add(new Gap(ScheduleEvent.Kind.COUPON, before.date(), now.date()));
            }
        });
        steps(Price.Figure.FACEVALUE, day, (before, now) -> {
            if (principalWasPaid(before, now) && !lists(ScheduleEvent::repaysPrincipal, before, now)) {
                gaps.add(new Gap(ScheduleEvent.Kind.AMORTISATION, before.date(), now.date()));
            }
        });
        return gaps;
    }

    /** Each row after the day that has a figure, with the one before it that has. A default ends the payments. */
    private void steps(Price.Figure figure, LocalDate day, BiConsumer<Price, Price> step) {
        List<Price> known = rows.stream()
                .filter(row -> row.figure(figure).isPresent()
                        && (bond.defaultedOn() == null || row.date().isBefore(bond.defaultedOn())))
                .toList();
        for (int i = 0; i + 1 < known.size() && known.get(i).date().isAfter(day); i++) {
            step.accept(known.get(i + 1), known.get(i));
        }
    }

    /** The accrued coupon fell; or, between rows that are weeks apart, it grew by less than half of what its rate gives. */
    private boolean couponWasPaid(Price before, Price now) {
        String currency = now.currencyOf(bond.instrument());
        if (!currency.equals(before.currencyOf(bond.instrument()))
                || before.figure(Price.Figure.ACCINT).isEmpty()
                || now.figure(Price.Figure.ACCINT).isEmpty()) {
            return false;
        }
        BigDecimal was = before.figure(Price.Figure.ACCINT).orElseThrow();
        BigDecimal accrued = now.figure(Price.Figure.ACCINT).orElseThrow();
        if (!currency.equals(bond.faceCurrency(now))) {
            return accrued.compareTo(was.multiply(WITH_THE_RATE)) < 0;
        }
        BigDecimal growth = now.figure(Price.Figure.COUPONPERCENT)
                .filter(rate -> was.signum() > 0
                        && before.date().plusDays(ScheduleEvent.SHIFT_DAYS).isBefore(now.date()))
                .flatMap(rate -> now.figure(Price.Figure.FACEVALUE)
                        .map(face -> DayCount.ACTUAL.interest(face, rate, before.date(), now.date())))
                .orElse(BigDecimal.ZERO);
        return accrued.subtract(was).multiply(BigDecimal.valueOf(2)).compareTo(growth) < 0;
    }

    /** The face fell far, or at all on a coupon's day. A face of zero is none. */
    private boolean principalWasPaid(Price before, Price now) {
        BigDecimal was = before.figure(Price.Figure.FACEVALUE).orElseThrow();
        BigDecimal face = now.figure(Price.Figure.FACEVALUE).orElseThrow();
        boolean withCoupon =
                couponWasPaid(before, now) || lists(event -> event.kind() == ScheduleEvent.Kind.COUPON, before, now);
        return face.signum() > 0
                && face.compareTo(was) < 0
                && (face.compareTo(was.multiply(WITH_THE_INDEX)) < 0 || (withCoupon && !bond.isIndexed(rows)));
    }

    /** The exchange may show a payment from its record date. */
    private boolean lists(Predicate<ScheduleEvent> kind, Price before, Price now) {
        return bond.schedule().stream()
                .filter(kind)
                .anyMatch(
                        event -> event.date().plusDays(ScheduleEvent.SHIFT_DAYS).isAfter(before.date())
                                && !event.holdersOn().isAfter(now.date()));
    }
}

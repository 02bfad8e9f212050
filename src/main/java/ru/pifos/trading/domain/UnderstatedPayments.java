package ru.pifos.trading.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.market.Bond;
import ru.pifos.market.Price;
import ru.pifos.market.ScheduleEvent;

/**
 * Holds a scheduled payment against what the bond carried just before it. If the schedule is old or incomplete, the claim is less than
 * the accrued coupon or the face that it replaces, and NAV would drop by the difference.
 *
 * @param rows the exchange's, latest first
 */
public record UnderstatedPayments(Bond bond, List<Price> rows) {

    /** The exchange rounds its accrued coupon, and estimates a floater's, so a coupon may be as little as this share of it. */
    private static final BigDecimal OF_THE_ACCRUED = new BigDecimal("0.99");

    /** An index may fall in a bond's last days, though not to this share of itself. */
    private static final BigDecimal OF_THE_FACE = new BigDecimal("0.999");

    /** What the schedule leaves out of this payment. */
    public Stream<Reason> in(ScheduleEvent payment) {
        return switch (payment.kind()) {
            case COUPON -> lowCoupon(payment).stream();
            case MATURITY -> Stream.concat(noLastCoupon(payment).stream(), oldFace(payment).stream());
            case AMORTISATION, OFFER -> Stream.empty();
        };
    }

    /** An accrued coupon in another currency shows only that something is due. */
    private Optional<Reason> lowCoupon(ScheduleEvent coupon) {
        return bond.paid(coupon, () -> rows)
                .flatMap(paid -> bond.lastAccrual(coupon, rows)
                        .filter(accrued -> accrued.currency().equals(coupon.currency())
                                ? paid.compareTo(accrued.amount().multiply(OF_THE_ACCRUED)) < 0
                                : paid.signum() == 0)
                        .map(accrued -> Reason.of(
                                "valuation.lowCoupon",
                                coupon.instrument(),
                                coupon.date(),
                                Text.trimmed(paid),
                                Text.trimmed(accrued.amount()),
                                accrued.currency())));
    }

    /** A matured bond has no later row in which its accrued coupon could be seen to fall. */
    private Optional<Reason> noLastCoupon(ScheduleEvent maturity) {
        LocalDate eve = maturity.date().minusDays(1);
        return Stream.concat(Stream.of(eve), rows.stream().map(Price::date).filter(eve::isAfter))
                .filter(day -> bond.accruedOn(day, rows).isPresent())
                .findFirst()
                .filter(day -> bond.schedule().stream()
                        .noneMatch(event -> event.kind() == ScheduleEvent.Kind.COUPON
                                && event.date().isAfter(day)
                                && !event.holdersOn().isAfter(eve)))
                .flatMap(day -> bond.accruedOn(day, rows))
                .filter(accrued -> accrued.amount().signum() > 0)
                .map(accrued -> Reason.of(
                        "valuation.noLastCoupon",
                        maturity.instrument(),
                        maturity.date(),
                        Text.trimmed(accrued.amount()),
                        accrued.currency()));
    }

    /** The exchange's schedule repays an indexed bond at the face of the day on which it was asked for. */
    private Optional<Reason> oldFace(ScheduleEvent maturity) {
        return bond.paid(maturity, List::of)
                .filter(repaid -> bond.isIndexed(rows))
                .flatMap(repaid -> bond.faceOn(maturity.date().minusDays(1), rows)
                        .filter(face -> face.currency().equals(maturity.currency())
                                && repaid.compareTo(face.amount().multiply(OF_THE_FACE)) < 0)
                        .map(face -> Reason.of(
                                "valuation.oldFace",
                                maturity.instrument(),
                                maturity.date(),
                                Text.trimmed(repaid),
                                Text.trimmed(face.amount()))));
    }
}

package ru.pifos.market;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.market.Bond.PerBond;

/**
 * One coupon period of a bond, which works out what has accrued on a day for which the exchange gives no figure.
 *
 * <pre>
 * fixed face     coupon × days since the period's start / its days
 * indexed face   the day's face × annual rate × days since the start / days in the year
 * </pre>
 *
 * Days are counted by the bond's {@link DayCount}. Roubles are rounded half up to the kopeck. Another currency is not, since its cent may
 * be more than the whole coupon of one bond.
 *
 * @param rows what is known of the exchange's history, latest first
 */
record CouponPeriod(Bond bond, ScheduleEvent coupon, List<Price> rows) {

    private static final int FOREIGN_DECIMALS = 12;

    Optional<PerBond> accruedOn(LocalDate day) {
        if (day.equals(start())) {
            return Optional.of(new PerBond(Money.ZERO.amount(), coupon.currency(), Text.of("bond.periodStarts")));
        }
        DayCount count = dayCount(day);
        if (!bond.isIndexed(rows)) {
            return evenly(count, day);
        }
        return bond.faceOn(day, rows)
                .flatMap(face -> rate().map(rate -> new PerBond(
                                rounded(count.interest(face.amount(), rate, start(), day)),
                                coupon.currency(),
                                Text.of("bond.indexedAccrual", face.amount(), rate, count.days(start(), day), count)))
                        .or(() -> scaled(count, face.amount(), day)));
    }

    /** What one bond is paid. A 30/360 bond in another currency pays on the whole holding, so its coupon is not rounded for one. */
    Optional<BigDecimal> paid() {
        LocalDate eve = coupon.date().minusDays(1);
        DayCount count = dayCount(eve);
        return coupon.amount() != null && (count == DayCount.ACTUAL || isInRoubles())
                ? Optional.of(coupon.amount())
                : whole(count, eve).map(this::rounded);
    }

    private Optional<PerBond> evenly(DayCount count, LocalDate day) {
        long passed = count.days(start(), day);
        long length = Math.max(1, count.days(start(), coupon.date()));
        return whole(count, day)
                .map(amount -> new PerBond(
                        rounded(amount.multiply(BigDecimal.valueOf(passed))
                                .divide(BigDecimal.valueOf(length), MathContext.DECIMAL128)),
                        coupon.currency(),
                        count == DayCount.ACTUAL
                                ? Text.of("bond.accrual", rounded(amount), passed, length, coupon.date())
                                : Text.of(
                                        "bond.countedAccrual", rounded(amount), passed, length, coupon.date(), count)));
    }

    /** With no rate, an indexed coupon goes on from the exchange's last figure, or else from the last coupon, whose face is what is repaid with it. */
    private Optional<PerBond> scaled(DayCount count, BigDecimal face, LocalDate day) {
        BiFunction<BigDecimal, BigDecimal, PerBond> from = (amount, faceDays) -> new PerBond(
                rounded(amount.multiply(face)
                        .multiply(BigDecimal.valueOf(count.days(start(), day)))
                        .divide(faceDays, MathContext.DECIMAL128)),
                coupon.currency(),
                Text.of("bond.scaledAccrual", amount, face, count.days(start(), day)));
        BiFunction<BigDecimal, LocalDate, BigDecimal> faceDays =
                (then, date) -> then.multiply(BigDecimal.valueOf(Math.max(1, count.days(start(), date))));
        return quoted().flatMap(row -> row
                        .figure(Price.Figure.FACEVALUE)
                        .filter(then -> then.signum() > 0)
                        .map(then -> from.apply(
                                row.figure(Price.Figure.ACCINT).orElseThrow(), faceDays.apply(then, row.date())))
                        .stream())
                .findFirst()
                .or(() -> bond.maturity()
                        .filter(last -> last.date().equals(coupon.date()))
                        .map(ScheduleEvent::amount)
                        .filter(then -> then.signum() > 0)
                        .flatMap(then -> Optional.ofNullable(coupon.amount())
                                .map(amount -> from.apply(amount, faceDays.apply(then, coupon.date())))));
    }

    /** The period's coupon. A foreign one that the schedule has rounded to the cent is worked out again from its rate. */
    private Optional<BigDecimal> whole(DayCount count, LocalDate day) {
        BigDecimal stated = coupon.amount();
        return stated == null
                ? byRate(count, day).filter(amount -> !bond.isIndexed(rows))
                : byRate(count, day)
                        .filter(exact -> !isInRoubles() && roundsTo(exact, stated))
                        .or(() -> Optional.of(stated));
    }

    private Optional<BigDecimal> byRate(DayCount count, LocalDate day) {
        BigDecimal face = bond.faceOn(day, rows)
                .map(PerBond::amount)
                .orElseGet(() -> coupon.initialFace().subtract(bond.repaid(LocalDate.MIN, start())));
        return rate().map(rate -> count.interest(face, rate, start(), coupon.date()));
    }

    /** The exchange's history stands in only for a coupon that is set: beside a floater's it may show an earlier period's rate. */
    private Optional<BigDecimal> rate() {
        return Stream.concat(
                        Stream.ofNullable(coupon.annualRate()),
                        inPeriod()
                                .filter(row -> coupon.amount() != null)
                                .flatMap(row -> row.figure(Price.Figure.COUPONPERCENT).stream()))
                .filter(rate -> rate.signum() > 0)
                .findFirst();
    }

    /** The instrument's own; or else the likeliest that gives the exchange's figures of this period; or else the likeliest. */
    private DayCount dayCount(LocalDate day) {
        DayCount stated = bond.instrument().dayCount();
        if (stated != null) {
            return stated;
        }
        List<DayCount> likeliest = countsMonths(day)
                ? List.of(DayCount.THIRTY_360, DayCount.THIRTY_E_360, DayCount.ACTUAL)
                : List.of(DayCount.values());
        return likeliest.stream()
                .filter(count -> quoted().allMatch(row -> evenly(count, row.date())
                        .filter(accrued -> roundsTo(
                                accrued.amount(),
                                row.figure(Price.Figure.ACCINT).orElseThrow()))
                        .isPresent()))
                .findFirst()
                .orElse(likeliest.get(0));
    }

    /** Whether the terms look like 30/360: periods of whole months, with a coupon that only that gives, or else in a foreign currency. */
    private boolean countsMonths(LocalDate day) {
        List<ScheduleEvent> periods = bond.schedule().stream()
                .filter(event -> event.kind() == ScheduleEvent.Kind.COUPON)
                .toList();
        long inMonths = periods.stream()
                .filter(event ->
                        DayCount.THIRTY_E_360.days(Objects.requireNonNull(event.startsOn()), event.date()) % 30 == 0)
                .count();
        BigDecimal stated = coupon.amount();
        Predicate<DayCount> gives = count -> stated != null
                && byRate(count, day).filter(exact -> roundsTo(exact, stated)).isPresent();
        boolean byMonths = gives.test(DayCount.THIRTY_360);
        return 2 * inMonths >= periods.size() && (byMonths == gives.test(DayCount.ACTUAL) ? !isInRoubles() : byMonths);
    }

    /** The period's rows that have an accrued coupon in the coupon's own currency. */
    private Stream<Price> quoted() {
        return inPeriod()
                .filter(row -> row.currencyOf(bond.instrument()).equals(coupon.currency())
                        && row.figure(Price.Figure.ACCINT)
                                .filter(accrued -> accrued.signum() > 0)
                                .isPresent());
    }

    Stream<Price> inPeriod() {
        return rows.stream()
                .filter(row -> row.date().isAfter(start()) && row.date().isBefore(coupon.date()));
    }

    /** Whether a figure that was published with two decimals or more is this one. */
    static boolean roundsTo(BigDecimal exact, BigDecimal published) {
        return exact.setScale(Math.max(2, published.stripTrailingZeros().scale()), RoundingMode.HALF_UP)
                        .compareTo(published)
                == 0;
    }

    private BigDecimal rounded(BigDecimal amount) {
        BigDecimal kept = isInRoubles()
                ? Money.rounded(amount).amount()
                : amount.setScale(FOREIGN_DECIMALS, RoundingMode.HALF_UP).stripTrailingZeros();
        return kept.setScale(Math.max(2, kept.scale()), RoundingMode.UNNECESSARY);
    }

    private boolean isInRoubles() {
        return coupon.currency().equals(Money.ROUBLE);
    }

    private LocalDate start() {
        return Objects.requireNonNull(coupon.startsOn());
    }
}

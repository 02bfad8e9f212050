package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.limits.FundRows;
import ru.pifos.market.Bond;
import ru.pifos.market.ScheduleEvent;
import ru.pifos.reference.InstrumentProfile;
import ru.pifos.reference.Rows;
import ru.pifos.rulebook.Criterion;
import ru.pifos.rulebook.Traits;
import ru.pifos.tables.ImportKind;
import ru.pifos.trading.TradeDraft;

/**
 * Whether a lot of a bond yielded enough on the day that it was bought. The yield comes from that day's purchases and the
 * bond's schedule, unless staff have recorded it, as they must for a lot held at the opening.
 */
record YieldTest(Sources sources, Criterion.Yielding rule) {

    Verdict passedBy(Asset lot, List<TradeDraft> trades) {
        Optional<Traits.Coupon> coupon = sources.profile(lot.key()).map(InstrumentProfile::coupon);
        if (coupon.isEmpty()) {
            return Verdict.unknown("missing.trait", Criterion.Trait.COUPON, lot.name());
        }
        LocalDate opening = sources.fund().openingDate();
        LocalDate bought = Objects.requireNonNullElse(lot.boughtOn(), opening);
        Optional<FundRows.PurchaseYield> given =
                sources.rows(ImportKind.PURCHASE_YIELDS, FundRows.PurchaseYield.class).stream()
                        .filter(row -> row.instrument().equals(lot.key())
                                && (bought.isAfter(opening)
                                        ? row.date().equals(bought)
                                        : !row.date().isAfter(opening)))
                        .max(Comparator.comparing(FundRows.PurchaseYield::date));
        LocalDate day = given.map(FundRows.PurchaseYield::date).orElse(bought);
        Optional<Bond> bond = sources.bond(lot.key()).filter(found -> bought.isAfter(opening));
        Verdict missing = Verdict.unknown("missing.yield", lot.name(), day);
        if (coupon.get() == Traits.Coupon.FLOATING) {
            return given.map(FundRows.PurchaseYield::annualRate)
                    .or(() -> bond.flatMap(found -> couponRate(found, day)))
                    .map(rate -> floating(rate, day))
                    .orElse(missing);
        }
        if (given.isPresent()) {
            return given.map(FundRows.PurchaseYield::duration)
                    .map(years -> overCurve(new BondYield(given.get().annualRate(), years), day))
                    .orElse(missing);
        }
        List<TradeDraft> purchases = trades.stream()
                .filter(trade -> trade.instrument().equals(lot.key())
                        && trade.tradeDate().equals(day)
                        && isPurchase(trade))
                .toList();
        return bond.filter(found -> !purchases.isEmpty())
                .map(found -> Verdict.any(yields(found, purchases)
                        .map(each -> each.map(known -> overCurve(known, day)).orElse(missing))))
                .orElse(missing);
    }

    /** Whether a trade counts towards its day's average price. */
    static boolean isPurchase(TradeDraft trade) {
        return trade.side() == TradeDraft.Side.BUY && trade.amount().signum() > 0;
    }

    /** To maturity, and to the nearest offer if there is one. */
    private static Stream<Optional<BondYield>> yields(Bond bond, List<TradeDraft> purchases) {
        LocalDate settled = purchases.get(0).settlementDate();
        BigDecimal price = Money.sum(purchases, TradeDraft::amount)
                .amount()
                .divide(
                        purchases.stream().map(TradeDraft::quantity).reduce(BigDecimal.ZERO, BigDecimal::add),
                        MathContext.DECIMAL64);
        Function<ScheduleEvent.Kind, Optional<ScheduleEvent>> next = kind -> bond.schedule().stream()
                .filter(event -> event.kind() == kind && event.date().isAfter(settled))
                .findFirst();
        return Stream.concat(
                        Stream.of(next.apply(ScheduleEvent.Kind.MATURITY)),
                        next.apply(ScheduleEvent.Kind.OFFER).stream().map(Optional::of))
                .map(end -> end.flatMap(horizon -> payments(bond, settled, horizon))
                        .map(payments -> BondYield.of(price, payments)));
    }

    /** Nothing if a payment is not known, or the coupons do not run unbroken to the horizon. */
    private static Optional<Map<Integer, BigDecimal>> payments(Bond bond, LocalDate settled, ScheduleEvent horizon) {
        List<ScheduleEvent> due = bond.payments().stream()
                .filter(event -> event.date().isAfter(settled) && !event.date().isAfter(horizon.date()))
                .toList();
        List<ScheduleEvent> coupons = due.stream()
                .filter(event -> event.kind() == ScheduleEvent.Kind.COUPON)
                .toList();
        boolean broken = !coupons.isEmpty()
                && Stream.concat(Stream.of(settled), coupons.stream().map(ScheduleEvent::date))
                        .anyMatch(day -> day.isBefore(horizon.date())
                                && bond.periodOf(day).isEmpty());
        Optional<Bond.PerBond> left = bond.faceOn(horizon.date());
        if (broken
                || left.isEmpty()
                || due.stream()
                        .anyMatch(event -> event.amount() == null
                                || !event.currency().equals(bond.instrument().currency()))) {
            return Optional.empty();
        }
        Function<ScheduleEvent, Integer> days = event -> (int) ChronoUnit.DAYS.between(settled, event.date());
        Map<Integer, BigDecimal> payments = new TreeMap<>();
        due.forEach(
                event -> payments.merge(days.apply(event), Objects.requireNonNull(event.amount()), BigDecimal::add));
        // An offer buys what is left of the face, at its price in percent.
        BigDecimal price = horizon.kind() == ScheduleEvent.Kind.OFFER && horizon.amount() != null
                ? horizon.amount().movePointLeft(2)
                : BigDecimal.ONE;
        payments.merge(days.apply(horizon), left.get().amount().multiply(price), BigDecimal::add);
        return Optional.of(payments);
    }

    private static Optional<BigDecimal> couponRate(Bond bond, LocalDate day) {
        return bond.periodOf(day)
                .flatMap(period -> Optional.ofNullable(period.amount()).map(amount -> {
                    BigDecimal face = bond.faceOn(day)
                            .map(Bond.PerBond::amount)
                            .filter(left -> left.signum() > 0)
                            .orElse(period.initialFace());
                    long days = ChronoUnit.DAYS.between(Objects.requireNonNull(period.startsOn()), period.date());
                    return Percent.share(
                                    amount.multiply(BigDecimal.valueOf(365)), face.multiply(BigDecimal.valueOf(days)))
                            .value();
                }));
    }

    /** The curve is that of the session before the purchase. */
    private Verdict overCurve(BondYield found, LocalDate day) {
        LocalDate session = sources.calendar().previous(day);
        List<Rows.CurvePoint> curve = sources.on(day.minusDays(1)).curve();
        if (curve.isEmpty() || curve.get(0).date().isBefore(session)) {
            return Verdict.unknown("missing.curve", session);
        }
        return atLeast(
                found.percent(),
                found.on(curve),
                rule.overCurve(),
                Text.of("asset.curveAt", Text.trimmed(found.duration())),
                day);
    }

    /** A day's RUONIA is published on the next working day, so the latest that a buyer can know is one or two days old. */
    private Verdict floating(BigDecimal rate, LocalDate day) {
        LocalDate oldest = sources.calendar().minus(day, 2);
        BiFunction<Optional<Rows.InterestRate>, Rows.Benchmark, Verdict> test =
                (known, benchmark) -> known.map(row -> atLeast(
                                rate,
                                row.annualRate(),
                                benchmark == Rows.Benchmark.RUONIA ? rule.overRuonia() : rule.overKeyRate(),
                                Text.from(benchmark),
                                day))
                        .orElseGet(() -> Verdict.unknown("missing.rate", benchmark, day));
        return Verdict.any(Stream.of(
                test.apply(sources.on(day).interestRate(Rows.Benchmark.KEY_RATE), Rows.Benchmark.KEY_RATE),
                test.apply(
                        sources.on(day.minusDays(1))
                                .interestRate(Rows.Benchmark.RUONIA)
                                .filter(row -> !row.date().isBefore(oldest)),
                        Rows.Benchmark.RUONIA)));
    }

    private static Verdict atLeast(BigDecimal found, BigDecimal base, Percent margin, Text against, LocalDate day) {
        return Verdict.of(
                found.compareTo(base.add(margin.value())) >= 0,
                "asset.lowYield",
                day,
                new Percent(found),
                against,
                new Percent(base.stripTrailingZeros()),
                margin);
    }
}

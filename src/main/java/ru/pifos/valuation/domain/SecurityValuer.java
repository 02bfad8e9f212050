package ru.pifos.valuation.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.market.Bond;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentKind;
import ru.pifos.market.ScheduleEvent;
import ru.pifos.tables.ImportKind;
import ru.pifos.valuation.LineNote;
import ru.pifos.valuation.ValuedLine;

/**
 * Values securities and derivatives. A price, face or coupon in another currency is multiplied by its rate before the
 * rounding.
 *
 * <pre>
 * share, fund unit  r2(quantity × price)
 * bond              r2(quantity × price% × face / 100) + r2(bonds entitled × accrued coupon)
 * option            r2(quantity × price × multiplier), a liability if written
 * future            nothing, since its margin is paid daily
 * </pre>
 */
final class SecurityValuer {

    private static final int OFFER_NOTICE_DAYS = 30;

    private final Worksheet sheet;
    private final Fund fund;
    private final LocalDate day;
    private final Map<String, Leg> coupons;
    private final Set<String> valued = new HashSet<>();

    SecurityValuer(Worksheet sheet, Balances balances) {
        this.sheet = sheet;
        this.fund = sheet.fund();
        this.day = fund.openDay();
        this.coupons = balances.on(LedgerAccount.ACCRUED_COUPON).stream()
                .collect(Collectors.toMap(Leg::subject, leg -> leg, (one, other) -> one, TreeMap::new));
    }

    void value(Leg balance) {
        Instrument instrument =
                Objects.requireNonNull(sheet.quotes().instruments().get(balance.subject()));
        Bond bond = sheet.quotes().bonds().get(instrument.code());
        valued.add(instrument.code());
        if (balance.quantity().signum() < 0 && !instrument.kind().isDerivative()) {
            sheet.warn("valuation.negative", instrument.title(), Text.trimmed(balance.quantity()));
        }
        Working.Builder working = fund.rules()
                .working(instrument.title(), formula(instrument.kind()))
                .step("column.quantity", Text.trimmed(balance.quantity()), Text.of("source.ledger"));
        if (instrument.kind().isMargined()
                && Objects.requireNonNull(instrument.expiresOn()).isBefore(day)) {
            // Its margin closes an expired contract as soon as its last price is known.
            if (sheet.quotes().rows(instrument.code()).stream()
                    .noneMatch(row -> row.date().equals(instrument.expiresOn())
                            && row.settlement(instrument).isPresent())) {
                sheet.lacks(ImportKind.PRICES, "valuation.noLastPrice", instrument.code(), instrument.expiresOn());
            }
            return;
        }
        Optional<PricePolicy.Quote> quote = new PricePolicy(sheet, fund.rules().nav(), day).quote(instrument, working);
        Optional<BigDecimal> each = quote.flatMap(found -> each(found, working));
        Optional<BigDecimal> coupon = bond == null ? Optional.of(BigDecimal.ZERO) : accruedCoupon(bond, working);
        if (each.isPresent() && coupon.isPresent()) {
            BigDecimal entitled = entitled(balance);
            Money clean = Money.rounded(balance.quantity().multiply(each.get()))
                    .plus(bond == null ? Money.ZERO : exPrincipal(bond, entitled, balance.quantity(), working));
            Money accrued = Money.rounded(entitled.multiply(coupon.get()));
            sheet.revalue(balance.revaluedTo(clean), LedgerAccount.MARKET_RESULT);
            if (bond != null) {
                working.step("valuation.cleanValue", clean).step("valuation.couponValue", accrued);
                accrue(bond, entitled, coupon.get());
                bond.schedule().stream()
                        .filter(event -> event.kind() == ScheduleEvent.Kind.OFFER
                                && !event.date().isBefore(day)
                                && !event.date().isAfter(day.plusDays(OFFER_NOTICE_DAYS)))
                        .forEach(offer -> sheet.warn("valuation.offer", instrument.title(), offer.date()));
            }
            add(instrument, balance, quote.orElseThrow(), clean, accrued, working);
        }
    }

    /** Clears the coupon of bonds no longer held. A sale's price included it; a last coupon has become a claim. */
    void finish() {
        List.copyOf(coupons.keySet()).stream()
                .map(code -> new Leg(LedgerAccount.SECURITIES, code, Leg.PIECES, BigDecimal.ZERO, Money.ZERO))
                .filter(sold ->
                        !valued.contains(sold.subject()) && entitled(sold).signum() != 0)
                .forEach(this::value);
        coupons.values()
                .forEach(coupon -> sheet.revalue(
                        coupon.negate(),
                        Optional.ofNullable(sheet.quotes().bonds().get(coupon.subject()))
                                        .filter(this::paidCoupon)
                                        .isPresent()
                                ? LedgerAccount.COUPON_INCOME
                                : LedgerAccount.MARKET_RESULT));
    }

    private BigDecimal entitled(Leg balance) {
        return sheet.noteOn(balance).map(LineNote::entitled).orElse(balance.quantity());
    }

    /** A trade that settles after the record date leaves the coming coupon, and any principal paid with it, to the seller. */
    private Money exPrincipal(Bond bond, BigDecimal entitled, BigDecimal held, Working.Builder working) {
        if (entitled.compareTo(held) == 0) {
            return Money.ZERO;
        }
        ScheduleEvent period = bond.periodOf(day).orElseThrow();
        working.step("valuation.entitled", Text.trimmed(entitled), Text.of("income.heldOn", period.holdersOn()));
        return sheet.inRoubles(
                        entitled.subtract(held)
                                .multiply(bond.repaid(period.date().minusDays(1), period.date())),
                        period.currency(),
                        working)
                .map(Money::rounded)
                .orElse(Money.ZERO);
    }

    private void add(
            Instrument instrument,
            Leg balance,
            PricePolicy.Quote quote,
            Money clean,
            Money accrued,
            Working.Builder working) {
        working.step("column.level", quote.level());
        Optional<LineNote> note = sheet.noteOn(balance);
        note.ifPresent(found -> working.steps(found.steps()));
        Optional<Money> cost = note.map(LineNote::cost);
        cost.ifPresent(paid -> working.step("column.cost", paid).step("column.unrealised", clean.minus(paid)));
        boolean written =
                instrument.kind() == InstrumentKind.OPTION && balance.quantity().signum() < 0;
        Money value = written ? clean.negate() : clean.plus(accrued);
        sheet.add(new ValuedLine(
                balance.account(),
                balance.subject(),
                written ? ValuedLine.Group.PAYABLES : group(instrument.kind()),
                instrument.title(),
                balance.quantity().stripTrailingZeros(),
                Leg.PIECES,
                quote.price(),
                value,
                quote.level(),
                quote.source(),
                cost.orElse(null),
                cost.map(clean::minus).orElse(null),
                working.gives(value)));
    }

    /** Roubles for one piece, without its coupon. */
    private Optional<BigDecimal> each(PricePolicy.Quote quote, Working.Builder working) {
        Instrument instrument = quote.of();
        Bond bond = sheet.quotes().bonds().get(instrument.code());
        if (bond != null) {
            return bond.faceOn(day, sheet.quotes().rows(instrument.code()))
                    .or(() -> sheet.lacks(ImportKind.PRICES, "valuation.noFace", instrument.code()))
                    .flatMap(face -> {
                        working.step("column.facevalue", face.amount(), face.source());
                        return sheet.inRoubles(
                                quote.price().multiply(face.amount()).movePointLeft(2), face.currency(), working);
                    });
        }
        BigDecimal multiplier = Objects.requireNonNullElse(instrument.multiplier(), BigDecimal.ONE);
        if (instrument.kind().isDerivative()) {
            working.step("column.multiplier", Text.trimmed(multiplier));
        }
        return sheet.inRoubles(quote.price().multiply(multiplier), quote.currency(), working)
                .map(worth -> instrument.kind().isMargined() ? BigDecimal.ZERO : worth);
    }

    /** Of the exchange's figures only the day's own will do: an earlier day's is a different amount, not an old price. */
    private Optional<BigDecimal> accruedCoupon(Bond bond, Working.Builder working) {
        Instrument instrument = bond.instrument();
        return bond.accruedOn(day, sheet.quotes().rows(instrument.code()))
                .or(() -> sheet.lacks(
                        ImportKind.PRICES, "bond.noCoupon", instrument.code(), instrument.boardOn(day), day))
                .flatMap(coupon -> {
                    working.step("valuation.couponEach", coupon.amount(), coupon.source());
                    return sheet.inRoubles(coupon.amount(), coupon.currency(), working);
                });
    }

    /** The coupon that grew on bonds held since the last day is income. That on bonds traded was part of their price. */
    private void accrue(Bond bond, BigDecimal entitled, BigDecimal each) {
        String code = bond.instrument().code();
        Optional<Leg> before = Optional.ofNullable(coupons.remove(code));
        BigDecimal held = before.map(Leg::quantity).orElse(BigDecimal.ZERO);
        Money income =
                Money.rounded(held.multiply(each)).minus(before.map(Leg::amount).orElse(Money.ZERO));
        Money traded = Money.rounded(entitled.multiply(each)).minus(Money.rounded(held.multiply(each)));

        sheet.revalue(
                new Leg(LedgerAccount.ACCRUED_COUPON, code, Leg.PIECES, BigDecimal.ZERO, income),
                LedgerAccount.COUPON_INCOME);
        sheet.revalue(
                new Leg(LedgerAccount.ACCRUED_COUPON, code, Leg.PIECES, entitled.subtract(held), traded),
                LedgerAccount.MARKET_RESULT);
    }

    private boolean paidCoupon(Bond bond) {
        return bond.payments().stream()
                .anyMatch(event -> event.kind() == ScheduleEvent.Kind.COUPON
                        && !fund.isSealed(event.date())
                        && !event.date().isAfter(day));
    }

    private static String formula(InstrumentKind kind) {
        return switch (kind) {
            case BOND -> "valuation.formula.bond";
            case OPTION -> "valuation.formula.option";
            case FUTURE, MARGINED_OPTION -> "valuation.formula.margined";
            default -> "valuation.formula.security";
        };
    }

    private static ValuedLine.Group group(InstrumentKind kind) {
        return switch (kind) {
            case SHARE, DEPOSITARY_RECEIPT -> ValuedLine.Group.SHARES;
            case BOND, DEPOSIT_CERTIFICATE -> ValuedLine.Group.BONDS;
            case FUND_UNIT, CLEARING_CERTIFICATE, MORTGAGE_CERTIFICATE -> ValuedLine.Group.FUND_UNITS;
            case FUTURE, OPTION, MARGINED_OPTION -> ValuedLine.Group.DERIVATIVES;
        };
    }
}

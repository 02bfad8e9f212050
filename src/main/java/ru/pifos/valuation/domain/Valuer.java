package ru.pifos.valuation.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentKind;
import ru.pifos.market.Price;
import ru.pifos.market.Rate;
import ru.pifos.rulebook.NavRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.valuation.Portfolio;
import ru.pifos.valuation.ValuedLine;

/**
 * Values a fund's balances for one day. Each line is rounded half up to the kopeck, once:
 *
 * <pre>
 * currency, metal   quantity × the Bank of Russia's latest rate not after the day
 * share, fund unit  quantity × price
 * bond              r2(quantity × price% × face / 100) + quantity × accrued coupon
 * </pre>
 *
 * A price, face or coupon in another currency is multiplied by its rate before the rounding.
 */
public final class Valuer {

    /** The fee reserve has its own calculation, which needs this one's result. */
    private static final Set<LedgerAccount> RESERVES =
            Set.of(LedgerAccount.MANAGER_RESERVE, LedgerAccount.OTHERS_RESERVE);

    private final Fund fund;
    private final Rulebook rules;
    private final LocalDate day;
    private final Quotes quotes;
    private final LocalDate freshRatesFrom;
    private final List<ValuedLine> lines = new ArrayList<>();
    private final List<Leg> legs = new ArrayList<>();
    private final Set<Reason> missing = new LinkedHashSet<>();
    private final Set<Text> warnings = new LinkedHashSet<>();

    /**
     * Prepares to value the fund's open day.
     *
     * @param freshRatesFrom a rate dated before this is used, with a warning
     */
    public Valuer(Fund fund, Quotes quotes, LocalDate freshRatesFrom) {
        this.fund = fund;
        this.rules = fund.rules();
        this.day = fund.openDay();
        this.quotes = quotes;
        this.freshRatesFrom = freshRatesFrom;
    }

    public Portfolio value(Balances balances) {
        Map<String, Leg> coupons = balances.on(LedgerAccount.ACCRUED_COUPON).stream()
                .collect(Collectors.toMap(Leg::subject, leg -> leg, (one, other) -> one, TreeMap::new));
        for (Leg balance : balances.all()) {
            LedgerAccount account = balance.account();
            if (!account.isInNav() || RESERVES.contains(account) || account == LedgerAccount.ACCRUED_COUPON) {
                continue;
            }
            if (balance.quantity().signum() == 0) {
                revalue(balance.revaluedTo(Money.ZERO), resultOf(balance));
            } else if (account == LedgerAccount.SECURITIES) {
                security(balance, coupons);
            } else {
                money(balance);
            }
        }
        // What is left is the coupon of bonds no longer held. Their sale price included it.
        coupons.values().forEach(coupon -> revalue(coupon.negate(), LedgerAccount.MARKET_RESULT));
        List<Leg> merged = Balances.of(legs.stream()).all();
        return new Portfolio(
                List.copyOf(lines),
                List.of(new Posting(day, day, Text.of("valuation.memo"), merged)),
                List.copyOf(missing),
                List.copyOf(warnings));
    }

    private void money(Leg balance) {
        boolean asset = balance.account().side() == LedgerAccount.Side.ASSET;
        BigDecimal quantity = asset ? balance.quantity() : balance.quantity().negate();
        Text name = name(balance);
        warnIfNegative(quantity, name);
        if (balance.unit().equals(Money.ROUBLE)) {
            Money value = new Money(quantity);
            lines.add(ValuedLine.roubles(
                    balance.account(),
                    balance.subject(),
                    group(balance),
                    name,
                    value,
                    rules.working(name, "valuation.formula.roubles")
                            .step("valuation.balance", value, Text.of("source.ledger"))
                            .gives(value)));
            return;
        }
        Working.Builder working = rules.working(name, "valuation.formula.currency")
                .step("column.quantity", Text.trimmed(quantity), Text.of("source.ledger"));
        rate(balance.unit(), working).ifPresent(rate -> {
            Money value = Money.rounded(quantity.multiply(rate));
            lines.add(new ValuedLine(
                    balance.account(),
                    balance.subject(),
                    group(balance),
                    name,
                    quantity.stripTrailingZeros(),
                    balance.unit(),
                    rate,
                    value,
                    working.gives(value)));
            revalue(balance.revaluedTo(asset ? value : value.negate()), resultOf(balance));
        });
    }

    private void security(Leg balance, Map<String, Leg> coupons) {
        Instrument instrument = Objects.requireNonNull(quotes.instruments().get(balance.subject()));
        boolean bond = instrument.kind() == InstrumentKind.BOND;
        Text name = Text.of("valuation.security", instrument.name(), instrument.code());
        warnIfNegative(balance.quantity(), name);
        Working.Builder working = rules.working(name, bond ? "valuation.formula.bond" : "valuation.formula.security")
                .step("column.quantity", Text.trimmed(balance.quantity()), Text.of("source.ledger"));
        Optional<Quotes.Quote> quote = quote(instrument, name, working);
        Optional<BigDecimal> each = bond
                ? cleanPrice(instrument, quote, working)
                : inRoubles(quote.map(Quotes.Quote::price), instrument.currency(), working);
        Optional<BigDecimal> coupon = bond ? accruedCoupon(instrument, working) : Optional.of(BigDecimal.ZERO);
        if (each.isEmpty() || coupon.isEmpty()) {
            return;
        }
        Money clean = Money.rounded(balance.quantity().multiply(each.get()));
        Money accrued = Money.rounded(balance.quantity().multiply(coupon.get()));
        revalue(balance.revaluedTo(clean), LedgerAccount.MARKET_RESULT);
        if (bond) {
            working.step("valuation.cleanValue", clean).step("valuation.couponValue", accrued);
            accrue(balance, Optional.ofNullable(coupons.remove(balance.subject())), coupon.get(), name);
        }
        Money value = clean.plus(accrued);
        lines.add(new ValuedLine(
                balance.account(),
                balance.subject(),
                group(instrument),
                name,
                balance.quantity().stripTrailingZeros(),
                Leg.PIECES,
                quote.orElseThrow().price(),
                value,
                working.gives(value)));
    }

    private Optional<Quotes.Quote> quote(Instrument instrument, Text name, Working.Builder working) {
        NavRules nav = rules.nav();
        List<Quotes.Quote> ladder =
                quotes.ladder(instrument.code(), nav.priceLadder().value());
        if (ladder.isEmpty()) {
            return lacks(
                    "prices",
                    "valuation.noPrice",
                    instrument.code(),
                    instrument.board(),
                    day.minusDays(nav.priceMaxAgeDays().value()),
                    day);
        }
        Quotes.Quote quote = ladder.get(0);
        if (quote.row().currency() != null && !quote.row().currency().equals(instrument.currency())) {
            return lacks(
                    "prices",
                    "valuation.otherCurrency",
                    instrument.code(),
                    quote.row().currency(),
                    instrument.currency());
        }
        working.step("column.price", quote.price(), quote.source())
                .rule("rule.nav.priceLadder", nav.priceLadder().value(), nav.priceLadder());
        if (quote.row().date().isBefore(day)) {
            working.rule("rule.nav.priceMaxAgeDays", nav.priceMaxAgeDays().value(), nav.priceMaxAgeDays());
            warnings.add(Text.of("valuation.stalePrice", name, quote.row().date()));
        } else if (ladder.size() > 1) {
            Percent.change(ladder.get(1).price(), quote.price())
                    .filter(move -> move.exceeds(nav.unusualMove().value()))
                    .ifPresent(move -> warnings.add(Text.of("valuation.largeMove", name, move)));
        }
        return Optional.of(quote);
    }

    /** Roubles for one bond without its coupon. The face is the latest known, which may be later than the price. */
    private Optional<BigDecimal> cleanPrice(Instrument bond, Optional<Quotes.Quote> quote, Working.Builder working) {
        if (quote.isEmpty()) {
            return Optional.empty();
        }
        Optional<Price> row = quotes.rows(bond.code()).stream()
                .filter(price -> price.figure(Price.Figure.FACEVALUE)
                        .filter(face -> face.signum() > 0)
                        .isPresent())
                .findFirst();
        if (row.isEmpty()) {
            return lacks("prices", "valuation.noFace", bond.code());
        }
        BigDecimal face = row.get().figure(Price.Figure.FACEVALUE).orElseThrow();
        working.step(
                "column.facevalue",
                face,
                Text.of(
                        "valuation.priceSource",
                        "FACEVALUE",
                        bond.board(),
                        row.get().date()));
        return inRoubles(
                Optional.of(quote.get().price().multiply(face).movePointLeft(2)),
                Objects.requireNonNullElse(row.get().faceCurrency(), bond.currency()),
                working);
    }

    /** Only the day's own figure will do: an earlier day's is a different amount, not an old price. */
    private Optional<BigDecimal> accruedCoupon(Instrument bond, Working.Builder working) {
        Optional<BigDecimal> coupon = quotes.rows(bond.code()).stream()
                .filter(row -> row.date().equals(day))
                .findFirst()
                .flatMap(row -> row.figure(Price.Figure.ACCINT));
        if (coupon.isEmpty()) {
            return lacks("prices", "valuation.noCoupon", bond.code(), bond.board(), day);
        }
        working.step(
                "valuation.couponEach", coupon.get(), Text.of("valuation.priceSource", "ACCINT", bond.board(), day));
        return inRoubles(coupon, bond.currency(), working);
    }

    /** The coupon that grew on bonds held since the last day is income. That on bonds traded was part of their price. */
    private void accrue(Leg bonds, Optional<Leg> before, BigDecimal each, Text name) {
        BigDecimal held = before.map(Leg::quantity).orElse(BigDecimal.ZERO);
        Money income =
                Money.rounded(held.multiply(each)).minus(before.map(Leg::amount).orElse(Money.ZERO));
        Money traded = Money.rounded(bonds.quantity().multiply(each)).minus(Money.rounded(held.multiply(each)));
        if (income.signum() < 0) {
            warnings.add(Text.of("valuation.couponFell", name, income.negate()));
        }
        revalue(
                new Leg(LedgerAccount.ACCRUED_COUPON, bonds.subject(), Leg.PIECES, BigDecimal.ZERO, income),
                LedgerAccount.COUPON_INCOME);
        revalue(
                new Leg(
                        LedgerAccount.ACCRUED_COUPON,
                        bonds.subject(),
                        Leg.PIECES,
                        bonds.quantity().subtract(held),
                        traded),
                LedgerAccount.MARKET_RESULT);
    }

    private Optional<BigDecimal> inRoubles(Optional<BigDecimal> amount, String currency, Working.Builder working) {
        return currency.equals(Money.ROUBLE)
                ? amount
                : rate(currency, working).flatMap(rate -> amount.map(rate::multiply));
    }

    private Optional<BigDecimal> rate(String code, Working.Builder working) {
        Rate rate = quotes.rates().get(code);
        if (rate == null) {
            return lacks("rates", "rates.missing", code, day);
        }
        if (rate.date().isBefore(freshRatesFrom)) {
            warnings.add(Text.of("valuation.staleRate", code, rate.date()));
        }
        working.step(Text.of("valuation.rate", code), rate.rate(), Text.of("valuation.rateSource", rate.date()));
        return Optional.of(rate.rate());
    }

    /** On the opening day there is no earlier value, so the whole of it is capital and none is a result. */
    private void revalue(Leg change, LedgerAccount result) {
        legs.add(change);
        legs.add(Leg.credit(fund.isOpening() ? LedgerAccount.OPENING_CAPITAL : result, change.amount()));
    }

    private <T> Optional<T> lacks(String input, String key, Object... arguments) {
        missing.add(Reason.of(key, arguments).in(input));
        return Optional.empty();
    }

    private void warnIfNegative(BigDecimal quantity, Text name) {
        if (quantity.signum() < 0) {
            warnings.add(Text.of("valuation.negative", name, Text.trimmed(quantity)));
        }
    }

    private Text name(Leg balance) {
        if (balance.account() == LedgerAccount.CASH) {
            return Text.of(
                    "valuation.account",
                    fund.account(balance.subject()).orElseThrow().kind(),
                    balance.subject());
        }
        return balance.subject().isEmpty()
                ? Text.from(balance.account())
                : Text.of("valuation.line", balance.account(), balance.subject());
    }

    private static LedgerAccount resultOf(Leg balance) {
        return balance.unit().equals(Leg.PIECES) || Rate.isMetal(balance.unit())
                ? LedgerAccount.MARKET_RESULT
                : LedgerAccount.CURRENCY_RESULT;
    }

    private static ValuedLine.Group group(Leg balance) {
        if (balance.account() != LedgerAccount.CASH) {
            return balance.account().side() == LedgerAccount.Side.ASSET
                    ? ValuedLine.Group.RECEIVABLES
                    : ValuedLine.Group.PAYABLES;
        }
        if (balance.unit().equals(Money.ROUBLE)) {
            return ValuedLine.Group.ROUBLES;
        }
        return Rate.isMetal(balance.unit()) ? ValuedLine.Group.METAL : ValuedLine.Group.CURRENCY;
    }

    private static ValuedLine.Group group(Instrument instrument) {
        return switch (instrument.kind()) {
            case SHARE, DEPOSITARY_RECEIPT -> ValuedLine.Group.SHARES;
            case BOND -> ValuedLine.Group.BONDS;
            case FUND_UNIT -> ValuedLine.Group.FUND_UNITS;
        };
    }
}

package ru.pifos.trading;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.market.Bond;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentKind;
import ru.pifos.market.Instruments;
import ru.pifos.market.Issuers;
import ru.pifos.market.MarketData;
import ru.pifos.market.Price;
import ru.pifos.market.PriceBand;
import ru.pifos.market.RateHistory;

/** Finds the trades whose amount is far from what their quantity is worth on the exchange. With no recent price, or no rate, it says nothing. */
@Service
@Transactional
public class TradePrices {
    private static final List<Price.Figure> FIGURES = List.of(
            Price.Figure.WAPRICE,
            Price.Figure.LEGALCLOSEPRICE,
            Price.Figure.CLOSE,
            Price.Figure.MARKETPRICE3,
            Price.Figure.MARKETPRICE2);
    private static final int LISTED = 10;

    private final MarketData market;
    private final Instruments instruments;
    private final Issuers issuers;
    private final Trades trades;

    TradePrices(MarketData market, Instruments instruments, Issuers issuers, Trades trades) {
        this.market = market;
        this.instruments = instruments;
        this.issuers = issuers;
        this.trades = trades;
    }

    /** For the day's approver: the first such trades that no approved day holds, which may have been entered before their prices came. */
    public List<Text> notes(Fund fund) {
        return farOff(trades.unreviewed(fund)).values().stream()
                .limit(LISTED)
                .map(Reason::text)
                .toList();
    }

    /** Each such trade, with what is said of it. */
    Map<TradeDraft, Reason> farOff(List<TradeDraft> all) {
        // A deal for nothing is no mistyped price, and the limits judge it.
        List<TradeDraft> made = all.stream()
                .filter(trade -> trade.quantity().signum() > 0 && trade.amount().signum() > 0)
                .toList();
        Map<TradeDraft, Reason> found = new LinkedHashMap<>();
        if (made.isEmpty()) {
            return found;
        }
        Map<String, Instrument> known =
                instruments.byCodes(made.stream().map(TradeDraft::instrument).collect(Collectors.toSet()));
        Map<String, Bond> bonds = issuers.bonds(known.values(), List.of());
        Map<LocalDate, List<TradeDraft>> byDay =
                made.stream().collect(Collectors.groupingBy(TradeDraft::tradeDate, TreeMap::new, Collectors.toList()));
        byDay.forEach((day, ofDay) -> {
            Map<String, Price> latest = latest(ofDay, day, known);
            for (TradeDraft trade : ofDay) {
                Instrument instrument = Objects.requireNonNull(known.get(trade.instrument()));
                Optional.ofNullable(latest.get(trade.instrument()))
                        .flatMap(row -> judge(trade, instrument, bonds.get(trade.instrument()), row))
                        .ifPresent(reason -> found.put(trade, reason));
            }
        });
        return found;
    }

    /** Each instrument's row with a price on the day, or else its latest recent one. */
    private Map<String, Price> latest(List<TradeDraft> ofDay, LocalDate day, Map<String, Instrument> known) {
        Set<String> codes = ofDay.stream().map(TradeDraft::instrument).collect(Collectors.toSet());
        Map<String, Price> latest = new HashMap<>();
        for (int back : new int[] {0, PriceBand.RECENT_DAYS}) {
            market
                    .pricesOn(codes.stream()
                            .filter(code -> !latest.containsKey(code))
                            .flatMap(code -> day.minusDays(back)
                                    .datesUntil(day.plusDays(1))
                                    .map(date -> Map.entry(code, date)))
                            .toList())
                    .stream()
                    .filter(row -> quoted(row, Objects.requireNonNull(known.get(row.instrument())))
                            .isPresent())
                    .sorted(Comparator.comparing(Price::date))
                    .forEach(row -> latest.put(row.instrument(), row));
        }
        return latest;
    }

    private static Optional<BigDecimal> quoted(Price row, Instrument instrument) {
        return row.settlement(instrument)
                .filter(price -> price.signum() > 0)
                .or(() -> FIGURES.stream()
                        .flatMap(figure -> row.figure(figure).stream())
                        .filter(price -> price.signum() > 0)
                        .findFirst());
    }

    private Optional<Reason> judge(TradeDraft trade, Instrument instrument, @Nullable Bond bond, Price row) {
        BigDecimal price = quoted(row, instrument).orElseThrow();
        String currency = instrument.currencyOn(trade.tradeDate());
        Optional<BigDecimal> worth = bond == null
                ? converted(
                        price.multiply(Objects.requireNonNullElse(instrument.multiplier(), BigDecimal.ONE))
                                .multiply(trade.quantity()),
                        row.currencyOf(instrument),
                        currency,
                        trade.tradeDate())
                : bondsWorth(trade, bond, row, price, currency);
        PriceBand band = instrument.kind().isDerivative() && instrument.kind() != InstrumentKind.FUTURE
                ? PriceBand.OPTION
                : PriceBand.between(row.date(), trade.tradeDate());
        return worth.filter(
                        sum -> sum.signum() > 0 && !band.holds(trade.amount().amount(), sum))
                .map(sum -> Reason.of(
                                "trade.farFromMarket",
                                trade.title(),
                                trade.amount().amount(),
                                currency,
                                row.date(),
                                Text.trimmed(price),
                                Text.trimmed(trade.quantity()),
                                Money.rounded(sum).amount())
                        .in("amount"));
    }

    /** The price is a percentage of the face that is left, and the accrued coupon is the trade's own, or else the market's. */
    private Optional<BigDecimal> bondsWorth(
            TradeDraft trade, Bond bond, Price row, BigDecimal percent, String currency) {
        LocalDate day = trade.tradeDate();
        Function<Bond.PerBond, Optional<BigDecimal>> forAll =
                each -> converted(each.amount().multiply(trade.quantity()), each.currency(), currency, day);
        BigDecimal accrued = Optional.ofNullable(trade.accruedCoupon())
                .map(Money::amount)
                .or(() -> bond.accruedInPrice(row.date(), List.of(row)).flatMap(forAll))
                .orElse(BigDecimal.ZERO);
        // A trade that settles after a repayment is for the smaller face.
        return Stream.of(day, trade.settlementDate())
                .flatMap(on -> bond.faceOn(on, List.of(row)).flatMap(forAll).stream())
                .map(face -> face.multiply(percent).movePointLeft(2).add(accrued))
                .min(Comparator.comparing(
                        sum -> sum.subtract(trade.amount().amount()).abs()));
    }

    private Optional<BigDecimal> converted(BigDecimal sum, String from, String to, LocalDate day) {
        if (from.equals(to)) {
            return Optional.of(sum);
        }
        RateHistory rates = market.rateHistory(List.of(from, to));
        Function<String, Optional<BigDecimal>> rate =
                code -> code.equals(Money.ROUBLE) ? Optional.of(BigDecimal.ONE) : rates.on(code, day);
        return rate.apply(from)
                .flatMap(one -> rate.apply(to).map(other -> sum.multiply(one).divide(other, MathContext.DECIMAL64)));
    }
}

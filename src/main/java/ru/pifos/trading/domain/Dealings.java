package ru.pifos.trading.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.market.Bond;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Instrument;
import ru.pifos.market.Price;
import ru.pifos.market.RateHistory;
import ru.pifos.trading.TradeDraft;

/**
 * The facts that a {@link Replay} plays.
 *
 * @param opening each security's opening lot
 * @param paidIn securities paid in for units, each from the day of its valuation
 * @param trades by date
 * @param currencies those of the fund's accounts, by number: a trade is in its account's
 * @param actions by date, each spin-off with its share of cost if that is known
 * @param settlementRows the exchange's rows of a bond's settlement and trade days, by book number, where the trade gives no coupon
 */
public record Dealings(
        LocalDate openingDate,
        LocalDate openDay,
        Map<String, Holding.Purchase> opening,
        List<Map.Entry<String, Holding.Purchase>> paidIn,
        List<TradeDraft> trades,
        Map<String, String> currencies,
        Map<String, Instrument> instruments,
        Map<String, Bond> bonds,
        List<CorporateAction> actions,
        Map<String, List<Price>> settlementRows,
        RateHistory rates) {

    /** These facts with some trades corrected or added. Those in other instruments are left out. */
    public Dealings with(List<TradeDraft> given) {
        Map<String, TradeDraft> all = new LinkedHashMap<>();
        Stream.concat(trades.stream(), given.stream().filter(trade -> instruments.containsKey(trade.instrument())))
                .forEach(trade -> all.put(trade.bookNumber(), trade));
        return new Dealings(
                openingDate,
                openDay,
                opening,
                paidIn,
                all.values().stream()
                        .sorted(Comparator.comparing(TradeDraft::tradeDate))
                        .toList(),
                currencies,
                instruments,
                bonds,
                actions,
                settlementRows,
                rates);
    }

    public String currencyOf(TradeDraft trade) {
        return Objects.requireNonNull(currencies.get(trade.account()));
    }

    /** Whether nothing that a replay through this day has used is any different in the other. */
    boolean agreeThrough(LocalDate day, Dealings other) {
        List<TradeDraft> played = TradeDraft.through(trades, day);
        return openingDate.equals(other.openingDate)
                && opening.equals(other.opening)
                && paidIn.equals(other.paidIn)
                && instruments.equals(other.instruments)
                && bonds.equals(other.bonds)
                && actions.equals(other.actions)
                && played.equals(TradeDraft.through(other.trades, day))
                && ratesThrough(day).equals(other.ratesThrough(day))
                && !looksAhead(day)
                && (settlementRows.equals(other.settlementRows)
                        || played.stream()
                                .allMatch(trade -> Objects.equals(
                                        settlementRows.get(trade.bookNumber()),
                                        other.settlementRows.get(trade.bookNumber()))));
    }

    private Map<String, Map<LocalDate, BigDecimal>> ratesThrough(LocalDate day) {
        return rates.byCode().entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, each -> each.getValue().headMap(day, true)));
    }

    /** A rate that starts late is stood in for by the open day's, and a repayment may count the holders of a later day. */
    private boolean looksAhead(LocalDate day) {
        return rates.byCode().values().stream()
                        .anyMatch(history -> history.firstKey().isAfter(openingDate))
                || bonds.values().stream()
                        .flatMap(bond -> bond.payments().stream())
                        .anyMatch(event ->
                                !event.date().isAfter(day) && event.holdersOn().isAfter(day));
    }
}

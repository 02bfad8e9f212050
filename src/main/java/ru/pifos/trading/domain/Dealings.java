package ru.pifos.trading.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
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
 * @param settlementRows the exchange's row of a bond's settlement day, by trade number, where the trade gives no coupon
 */
public record Dealings(
        LocalDate openingDate,
        LocalDate openDay,
        Map<String, Holding.Purchase> opening,
        List<Map.Entry<String, Holding.Purchase>> paidIn,
        List<TradeDraft> trades,
        Map<String, Instrument> instruments,
        Map<String, Bond> bonds,
        List<CorporateAction> actions,
        Map<String, Price> settlementRows,
        RateHistory rates) {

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
                                        settlementRows.get(trade.number()), other.settlementRows.get(trade.number()))));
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

package ru.pifos.trading;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.dealing.Deliveries;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentKind;
import ru.pifos.market.Instruments;
import ru.pifos.market.Issuers;
import ru.pifos.market.MarketData;
import ru.pifos.market.Price;
import ru.pifos.platform.Records;
import ru.pifos.trading.domain.Holding;
import ru.pifos.trading.domain.Replay;

/** Gathers the facts of a fund's securities through its open day, for a {@link Replay}. */
@Component
public class Replays {

    private final JdbcClient jdbc;
    private final Trades trades;
    private final Instruments instruments;
    private final Issuers issuers;
    private final MarketData market;
    private final Ledger ledger;
    private final Deliveries deliveries;

    Replays(
            JdbcClient jdbc,
            Trades trades,
            Instruments instruments,
            Issuers issuers,
            MarketData market,
            Ledger ledger,
            Deliveries deliveries) {
        this.jdbc = jdbc;
        this.trades = trades;
        this.instruments = instruments;
        this.issuers = issuers;
        this.market = market;
        this.ledger = ledger;
        this.deliveries = deliveries;
    }

    /** An opening position, with the cost that it was given. */
    public record Opening(
            String asset, BigDecimal quantity, @Nullable Money cost) {}

    List<Opening> opening(Fund fund) {
        return jdbc
                .sql(
                        "select p.* from opening_position p join instrument i on i.code = p.asset where fund_id = ? and quantity <> 0 order by asset")
                .param(fund.id())
                .query(Records.of(Opening.class))
                .list()
                .stream()
                .filter(row -> fund.account(row.asset()).isEmpty())
                .toList();
    }

    Replay of(Fund fund, LocalDate through) {
        Balances valued = ledger.movements(fund, fund.openingDate(), fund.openingDate());
        Map<String, Holding.Purchase> opening = opening(fund).stream()
                .collect(Collectors.toMap(
                        Opening::asset,
                        row -> new Holding.Purchase(
                                fund.openingDate(),
                                Text.of(row.cost() == null ? "position.atOpeningValue" : "position.atOpening"),
                                row.quantity(),
                                Objects.requireNonNullElse(
                                        row.cost(), valued.amount(LedgerAccount.SECURITIES, row.asset())))));
        List<TradeDraft> made = trades.made(fund);
        List<Map.Entry<String, Holding.Purchase>> paidIn = deliveries.included(fund).stream()
                .filter(item -> !Objects.requireNonNull(item.includedOn()).isAfter(fund.openDay()))
                .map(item -> Map.entry(
                        item.delivery().instrument(),
                        new Holding.Purchase(
                                Objects.requireNonNull(item.valuedOn()),
                                item.delivery().title(),
                                item.delivery().quantity(),
                                Objects.requireNonNull(item.cost()))))
                .toList();
        Set<String> codes = new HashSet<>(opening.keySet());
        paidIn.forEach(lot -> codes.add(lot.getKey()));
        made.forEach(trade -> codes.add(trade.instrument()));
        List<CorporateAction> actions = issuers.actions(codes);
        // What a conversion gives may itself be converted.
        while (codes.addAll(actions.stream()
                .map(CorporateAction::target)
                .filter(Objects::nonNull)
                .toList())) {
            actions = issuers.actions(codes);
        }
        Map<String, Instrument> known = new TreeMap<>(instruments.byCodes(codes));
        return new Replay(
                new Replay.Facts(
                        fund.openingDate(),
                        opening,
                        paidIn,
                        made,
                        known,
                        new TreeMap<>(issuers.bonds(known.values(), actions)),
                        actions,
                        settlementRows(made, known)),
                ledger.legs(fund)::roubles,
                through);
    }

    /** Until the settlement day's row is loaded, the trade day's stands in: it is off by those days' coupon at most. */
    private Map<String, Price> settlementRows(List<TradeDraft> made, Map<String, Instrument> known) {
        List<TradeDraft> bare = made.stream()
                .filter(trade -> trade.accruedCoupon() == null
                        && Objects.requireNonNull(known.get(trade.instrument())).kind() == InstrumentKind.BOND)
                .toList();
        Map<List<Object>, Price> rows = market
                .pricesOn(bare.stream()
                        .flatMap(trade -> Stream.of(trade.settlementDate(), trade.tradeDate())
                                .map(day -> Map.entry(trade.instrument(), day)))
                        .distinct()
                        .toList())
                .stream()
                .collect(Collectors.toMap(row -> List.of(row.instrument(), row.date()), row -> row));
        Map<String, Price> found = new HashMap<>();
        bare.forEach(trade -> Stream.of(trade.settlementDate(), trade.tradeDate())
                .flatMap(day -> Stream.ofNullable(rows.get(List.of(trade.instrument(), day))))
                .filter(row -> row.figure(Price.Figure.ACCINT).isPresent())
                .findFirst()
                .ifPresent(row -> found.put(trade.number(), row)));
        return found;
    }
}

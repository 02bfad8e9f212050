package ru.pifos.trading;

import java.math.BigDecimal;
import java.time.LocalDate;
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
import org.springframework.util.ConcurrentReferenceHashMap;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.dealing.Deliveries;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.market.Bond;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Instrument;
import ru.pifos.market.Instruments;
import ru.pifos.market.Issuers;
import ru.pifos.market.MarketData;
import ru.pifos.market.Price;
import ru.pifos.market.RateHistory;
import ru.pifos.market.ScheduleEvent;
import ru.pifos.platform.KeptRows;
import ru.pifos.platform.Records;
import ru.pifos.trading.domain.Dealings;
import ru.pifos.trading.domain.Holding;
import ru.pifos.trading.domain.Replay;
import ru.pifos.trading.domain.SpinOffCosts;

/** Gathers the facts of a fund's securities through its open day, for a {@link Replay}. */
@Component
public class Replays {

    private static final int KEPT = 3;

    private final JdbcClient jdbc;
    private final MadeTrades trades;
    private final Instruments instruments;
    private final Issuers issuers;
    private final MarketData market;
    private final Ledger ledger;
    private final Deliveries deliveries;
    private final KeptRows<Long, List<Opening>> openings;

    /** Each fund's latest replays. One is used again, or gone on from, only while the facts that it played are the same. */
    private final Map<Long, List<Replay>> played = new ConcurrentReferenceHashMap<>();

    Replays(
            JdbcClient jdbc,
            MadeTrades trades,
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
        this.openings = new KeptRows<>(jdbc);
    }

    /** An opening position, with the cost that it was given. */
    public record Opening(
            String asset, BigDecimal quantity, @Nullable Money cost) {}

    List<Opening> opening(Fund fund) {
        return openings.get(fund.id(), this::readOpening).stream()
                .filter(row -> fund.account(row.asset()).isEmpty())
                .toList();
    }

    private List<Opening> readOpening(long fund) {
        return jdbc.sql(
                        "select p.* from opening_position p join instrument i on i.code = p.asset where fund_id = ? and quantity <> 0 order by asset")
                .param(fund)
                .query(Records.of(Opening.class))
                .list();
    }

    Replay of(Fund fund, LocalDate through) {
        Dealings facts = facts(fund);
        List<Replay> known = played.getOrDefault(fund.id(), List.of());
        return known.stream()
                .filter(replay -> replay.standsOn(through) && replay.facts().equals(facts))
                .findFirst()
                .orElseGet(() -> {
                    Replay replay = new Replay(
                            facts,
                            through,
                            known.stream()
                                    .filter(earlier -> earlier.leadsTo(facts, through))
                                    .findFirst()
                                    .orElse(null));
                    played.put(
                            fund.id(),
                            Stream.concat(Stream.of(replay), known.stream())
                                    .limit(KEPT)
                                    .toList());
                    return replay;
                });
    }

    Dealings facts(Fund fund) {
        List<Opening> rows = opening(fund);
        Balances valued = rows.stream().allMatch(row -> row.cost() != null)
                ? new Balances(List.of())
                : ledger.movements(fund, fund.openingDate(), fund.openingDate());
        Map<String, Holding.Purchase> opening = rows.stream()
                .collect(Collectors.toMap(
                        Opening::asset,
                        row -> new Holding.Purchase(
                                fund.openingDate(),
                                Text.of(row.cost() == null ? "position.atOpeningValue" : "position.atOpening"),
                                row.quantity(),
                                Objects.requireNonNullElse(
                                        row.cost(), valued.amount(LedgerAccount.SECURITIES, row.asset())))));
        MadeTrades.Made made = trades.of(fund);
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
        codes.addAll(made.instruments());
        List<CorporateAction> actions = issuers.actions(codes);
        // What a conversion or a spin-off gives may itself be converted.
        while (codes.addAll(actions.stream()
                .map(CorporateAction::target)
                .filter(Objects::nonNull)
                .toList())) {
            actions = issuers.actions(codes);
        }
        Map<String, Instrument> known = new TreeMap<>(instruments.byCodes(codes));
        Map<String, Bond> bonds = new TreeMap<>(issuers.bonds(known.values(), actions));
        Map<String, String> accounts =
                fund.accounts().stream().collect(Collectors.toMap(FundAccount::number, FundAccount::currency));
        RateHistory rates = market.rateHistory(Stream.of(
                        known.values().stream().flatMap(Instrument::currencies),
                        fund.accounts().stream()
                                .filter(FundAccount::settlesTrades)
                                .map(FundAccount::currency),
                        bonds.values().stream()
                                .flatMap(bond -> bond.schedule().stream())
                                .map(ScheduleEvent::currency))
                .flatMap(each -> each)
                .collect(Collectors.toSet()));
        SpinOffCosts costs = new SpinOffCosts(fund, known, rates, market::pricesOn);
        return new Dealings(
                fund.openingDate(),
                fund.openDay(),
                opening,
                paidIn,
                made.trades(),
                accounts,
                known,
                bonds,
                actions.stream().map(costs::shared).toList(),
                settlementRows(made.trades(), bonds.keySet()),
                rates);
    }

    private Map<String, List<Price>> settlementRows(List<TradeDraft> made, Set<String> bonds) {
        if (bonds.isEmpty()) {
            return Map.of();
        }
        Set<String> codes = Set.copyOf(bonds);
        List<TradeDraft> bare = made.stream()
                .filter(trade -> trade.accruedCoupon() == null && codes.contains(trade.instrument()))
                .toList();
        Map<List<Object>, Price> rows = market
                .pricesOn(bare.stream()
                        .flatMap(trade -> Stream.of(trade.settlementDate(), trade.tradeDate())
                                .map(day -> Map.entry(trade.instrument(), day)))
                        .distinct()
                        .toList())
                .stream()
                .collect(Collectors.toMap(row -> List.of(row.instrument(), row.date()), row -> row));
        return bare.stream()
                .collect(Collectors.toMap(
                        TradeDraft::bookNumber,
                        trade -> Stream.of(trade.settlementDate(), trade.tradeDate())
                                .flatMap(day -> Stream.ofNullable(rows.get(List.of(trade.instrument(), day))))
                                .toList()));
    }
}

package ru.pifos.trading;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentReferenceHashMap;
import ru.pifos.funds.Fund;
import ru.pifos.platform.HeapRoom;
import ru.pifos.platform.PerTransaction;
import ru.pifos.platform.Records;

/**
 * Keeps each fund's trades in memory, so that a day reads only the new ones. The database gives each row a stamp from its contents, and
 * what is kept is used only while the stamps add up as they did; so another node's change, or a rollback, is never missed.
 */
@Component
class MadeTrades {

    private final JdbcClient jdbc;
    private final Map<Long, Kept> kept = new ConcurrentReferenceHashMap<>();
    private final PerTransaction<List<Object>, Made> checked = new PerTransaction<>();

    MadeTrades(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    private record Row(long id, long stamp, TradeDraft trade) {}

    /** The trades are by date, and within a day as they were entered. */
    private record Kept(
            long lastId,
            long stamps,
            List<TradeDraft> trades,
            List<TradeDraft> withCounterparties,
            Map<String, LocalDate> firstDealt) {
        static final Kept NONE = new Kept(Long.MIN_VALUE, 0, List.of(), List.of(), Map.of());
    }

    /** Every trade made by the open day, in order; those of them that name the other side; and the codes of what they dealt in. */
    record Made(List<TradeDraft> trades, List<TradeDraft> withCounterparties, Set<String> instruments) {}

    Made of(Fund fund) {
        return checked.get(List.of(fund.id(), fund.openDay(), fund.factsRevision()), key -> {
            Kept all = current(fund);
            return new Made(
                    TradeDraft.through(all.trades(), fund.openDay()),
                    TradeDraft.through(all.withCounterparties(), fund.openDay()),
                    all.firstDealt().entrySet().stream()
                            .filter(first -> !first.getValue().isAfter(fund.openDay()))
                            .map(Map.Entry::getKey)
                            .collect(Collectors.toSet()));
        });
    }

    /** This transaction has written trades. */
    void changed() {
        checked.forget();
    }

    private Kept current(Fund fund) {
        Kept now = Optional.ofNullable(kept.get(fund.id()))
                .map(known -> withFresh(fund, known))
                .filter(found -> found.stamps() == stamps(fund))
                .orElseGet(() -> withFresh(fund, Kept.NONE));
        kept.put(fund.id(), now);
        return now;
    }

    private Kept withFresh(Fund fund, Kept known) {
        RowMapper<TradeDraft> trade = Records.of(TradeDraft.class);
        List<Row> fresh = HeapRoom.OF_THIS_NODE.read(
                HeapRoom.Rows.TRADES,
                most -> jdbc.sql("select * from trade where fund_id = ? and id > ? order by id limit ?")
                        .params(fund.id(), known.lastId(), most)
                        .query((row, number) ->
                                new Row(row.getLong("id"), row.getLong("stamp"), trade.mapRow(row, number)))
                        .list());
        if (fresh.isEmpty()) {
            return known;
        }
        Map<String, LocalDate> firstDealt = new HashMap<>(known.firstDealt());
        fresh.forEach(row -> firstDealt.merge(
                row.trade().instrument(), row.trade().tradeDate(), BinaryOperator.minBy(Comparator.naturalOrder())));
        List<TradeDraft> added = fresh.stream().map(Row::trade).toList();
        return new Kept(
                fresh.get(fresh.size() - 1).id(),
                fresh.stream().mapToLong(Row::stamp).reduce(known.stamps(), (one, other) -> one ^ other),
                merged(known.trades(), added),
                merged(
                        known.withCounterparties(),
                        added.stream()
                                .filter(made -> made.counterparty() != null)
                                .toList()),
                firstDealt);
    }

    /** Only those that an added one goes before are sorted again. */
    private static List<TradeDraft> merged(List<TradeDraft> sorted, List<TradeDraft> added) {
        List<TradeDraft> all = new ArrayList<>(sorted);
        all.addAll(added);
        added.stream()
                .map(TradeDraft::tradeDate)
                .min(Comparator.naturalOrder())
                .ifPresent(earliest -> all.subList(
                                TradeDraft.through(sorted, earliest).size(), all.size())
                        .sort(Comparator.comparing(TradeDraft::tradeDate)));
        return Collections.unmodifiableList(all);
    }

    private long stamps(Fund fund) {
        return jdbc.sql("select stamps from trade_stamps where fund_id = ?")
                .param(fund.id())
                .query(Long.class)
                .optional()
                .orElse(0L);
    }
}

package ru.pifos.trading;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentReferenceHashMap;
import ru.pifos.funds.Fund;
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
    private record Kept(long lastId, long stamps, List<TradeDraft> trades) {

        static final Kept NONE = new Kept(Long.MIN_VALUE, 0, List.of());
    }

    /** Every trade made by the open day, in order, and the codes of what they dealt in. */
    record Made(List<TradeDraft> trades, Set<String> instruments) {}

    Made of(Fund fund) {
        return checked.get(List.of(fund.id(), fund.openDay(), fund.factsRevision()), key -> {
            List<TradeDraft> trades = current(fund).stream()
                    .takeWhile(trade -> !trade.tradeDate().isAfter(fund.openDay()))
                    .toList();
            return new Made(trades, trades.stream().map(TradeDraft::instrument).collect(Collectors.toSet()));
        });
    }

    /** This transaction has written trades. */
    void changed() {
        checked.forget();
    }

    private List<TradeDraft> current(Fund fund) {
        Kept known = Optional.ofNullable(kept.get(fund.id()))
                .filter(found -> stands(fund, found))
                .orElse(Kept.NONE);
        RowMapper<TradeDraft> trade = Records.of(TradeDraft.class);
        List<Row> fresh = jdbc.sql("select * from trade where fund_id = ? and id > ? order by id")
                .params(fund.id(), known.lastId())
                .query((row, number) -> new Row(row.getLong("id"), row.getLong("stamp"), trade.mapRow(row, number)))
                .list();
        if (fresh.isEmpty()) {
            return known.trades();
        }
        Kept now = new Kept(
                fresh.get(fresh.size() - 1).id(),
                fresh.stream().mapToLong(Row::stamp).reduce(known.stamps(), (one, other) -> one ^ other),
                Stream.concat(known.trades().stream(), fresh.stream().map(Row::trade))
                        .sorted(Comparator.comparing(TradeDraft::tradeDate))
                        .toList());
        kept.put(fund.id(), now);
        return now.trades();
    }

    private boolean stands(Fund fund, Kept known) {
        return jdbc.sql("select coalesce(bit_xor(stamp), 0) from trade where fund_id = ? and id <= ?")
                        .params(fund.id(), known.lastId())
                        .query(Long.class)
                        .single()
                == known.stamps();
    }
}

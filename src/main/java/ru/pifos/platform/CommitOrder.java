package ru.pifos.platform;

import java.util.List;
import java.util.function.Function;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Pages a list that programs poll, so that no row appears behind a cursor that has passed. Ids do not serve for that, since a transaction may
 * commit after one with later ids. So a trigger notes each new row as waiting, and readers, one at a time, give places to those that have committed.
 * One fund's rows need none of this: they are written under its lock.
 */
@Component
public class CommitOrder {
    private static final int PLACED_AT_ONCE = 50_000;

    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;

    CommitOrder(JdbcClient jdbc, TransactionTemplate transaction) {
        this.jdbc = jdbc;
        this.transaction = transaction;
    }

    /**
     * The two tables of a polled list.
     *
     * @param placed the table whose {@code id} is the place
     * @param columns those of the waiting table that fill the rest of a placed row
     */
    public record Tables(String waiting, String placed, String columns) {

        /** Those that {@code call keep_commit_order} gives a table. A placed row names its own by {@code row_id}. */
        public static Tables of(String table) {
            return new Tables(table + "_waiting", table + "_place", "id");
        }
    }

    /**
     * Reads the page that follows a place. Each query covers a stated range of places, which widens until the page is full. With an open range,
     * a table that has outgrown its statistics is read to its end for every page.
     *
     * @param query is given the end of its {@code where} clause, in which the placed table is called {@code place}
     */
    public <T> List<T> afterPlace(Tables list, long cursor, Function<String, List<T>> query) {
        long after = Math.max(cursor, 0);
        long span = Page.FETCH.max();
        boolean moreWaits = true;
        while (true) {
            long beyond = lastPlace(list) - after;
            List<T> page = query.apply("place.id > " + after + " and place.id <= " + (after + Math.min(span, beyond))
                    + " order by place.id limit " + Page.FETCH.max());
            if (page.size() == Page.FETCH.max() || (span >= beyond && !moreWaits)) {
                return page;
            } else if (span < beyond) {
                span *= 4;
            } else {
                // After a large load, only as many are placed as this page needs.
                moreWaits = transaction.execute(status -> placeWaiting(list)) == PLACED_AT_ONCE;
            }
        }
    }

    /** Reads the page that follows a row, for a table whose ids are shown and serve as cursors. The query is as for {@link #afterPlace}. */
    public <T> List<T> afterRow(String table, long id, Function<String, List<T>> query) {
        Tables list = Tables.of(table);
        // A caller may name a row that it has just made, and that still waits.
        boolean waits = jdbc.sql("select exists (select from " + list.waiting() + " where id = ?)")
                .param(id)
                .query(Boolean.class)
                .single();
        if (waits) {
            transaction.executeWithoutResult(status -> placeWaiting(list));
            return afterRow(table, id, query);
        }
        long place = jdbc.sql("select id from " + list.placed() + " where row_id <= ? order by row_id desc limit 1")
                .param(id)
                .query(Long.class)
                .optional()
                .orElse(0L);
        return afterPlace(list, place, query);
    }

    private long lastPlace(Tables list) {
        return jdbc.sql("select coalesce(max(id), 0) from " + list.placed())
                .query(Long.class)
                .single();
    }

    private int placeWaiting(Tables list) {
        // The lock is a statement of its own, so that the next one sees what the last holder wrote.
        jdbc.sql("lock table " + list.placed() + " in exclusive mode").update();
        int placed = jdbc.sql("""
                with earliest as (select id from %1$s order by id limit %4$s),
                     moved as (delete from %1$s where id between (select min(id) from earliest) and (select max(id) from earliest) returning *)
                insert into %2$s
                select greatest((select max(id) from %2$s), %5$s, 0) + row_number() over (order by id), %3$s from moved""".formatted(
                                list.waiting(), list.placed(), list.columns(), PLACED_AT_ONCE, RestoredCursors.FLOOR))
                .update();
        if (placed == PLACED_AT_ONCE) {
            Sql.replan(jdbc);
        }
        return placed;
    }
}

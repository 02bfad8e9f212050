package ru.pifos.platform;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.common.Working;

/** Writes many rows a slice at a time, one array per column, so that the books' statement triggers run once for each slice. */
public final class BulkInsert<T> {

    private final String table;
    private final List<T> rows;
    private final List<String> names = new ArrayList<>();
    private final List<String> casts = new ArrayList<>();
    private final List<Cell<T>> cells = new ArrayList<>();
    private @Nullable Function<T, Object> group;

    private BulkInsert(String table, Collection<T> rows) {
        this.table = table;
        this.rows = List.copyOf(rows);
    }

    /** A column's value in a row. A text or a working is sent as JSON, and anything else as its {@code toString()}. */
    public interface Cell<T> {
        @Nullable
        Object of(T row);
    }

    public static <T> BulkInsert<T> into(String table, Collection<T> rows) {
        return new BulkInsert<>(table, rows);
    }

    /** Takes ids from a table's own sequence, for rows that others written with them must refer to. */
    public static List<Long> nextIds(JdbcClient jdbc, String table, int count) {
        return count == 0
                ? List.of()
                : jdbc.sql(
                                "select nextval((select pg_get_serial_sequence(?, 'id')::regclass)) from generate_series(1, ?) order by 1")
                        .params(table, count)
                        .query((row, number) -> row.getLong(1))
                        .list();
    }

    public BulkInsert<T> column(String name, String type, Cell<T> cell) {
        names.add(name);
        casts.add(name + "::" + type);
        cells.add(cell);
        return this;
    }

    /** Neighbours with the same key go in one statement, for a trigger that checks them together. */
    public BulkInsert<T> keepingTogether(Function<T, Object> key) {
        group = key;
        return this;
    }

    public void run(JdbcClient jdbc) {
        run(jdbc, "");
    }

    public void run(JdbcClient jdbc, String onConflict) {
        String columns = String.join(", ", names);
        String sql = "insert into %s (%s) select %s from unnest(%s) as given (%s) %s"
                .formatted(table, columns, String.join(", ", casts), arrays(), columns, onConflict);
        send(jdbc, sql);
    }

    /** In place of an insert: sets the other columns of the stored rows that the first column names. */
    public void update(JdbcClient jdbc) {
        send(
                jdbc,
                "update %1$s set (%2$s) = row(%3$s) from unnest(%4$s) as given (%5$s) where %1$s.%6$s = given.%7$s"
                        .formatted(
                                table,
                                String.join(", ", names.subList(1, names.size())),
                                casts.stream()
                                        .skip(1)
                                        .map(cast -> "given." + cast)
                                        .collect(Collectors.joining(", ")),
                                arrays(),
                                String.join(", ", names),
                                names.get(0),
                                casts.get(0)));
    }

    private String arrays() {
        return String.join(", ", Collections.nCopies(names.size(), "?::text[]"));
    }

    /** While the database takes one slice, another thread puts the next into words. */
    private void send(JdbcClient jdbc, String sql) {
        Supplier<List<String[]>> ready = null;
        for (int from = 0; from < rows.size(); ) {
            List<T> slice = rows.subList(from, endOfSlice(from));
            List<Object[]> values = cells.stream()
                    .map(cell -> slice.stream().map(cell::of).toArray())
                    .toList();
            Supplier<List<String[]>> next =
                    () -> values.stream().map(BulkInsert::words).toList();
            if (ready != null) {
                next = CompletableFuture.supplyAsync(next)::join;
                send(jdbc, sql, ready.get());
            }
            ready = next;
            from += slice.size();
        }
        if (ready != null) {
            send(jdbc, sql, ready.get());
        }
    }

    private static void send(JdbcClient jdbc, String sql, List<String[]> columns) {
        if (columns.get(0).length >= Slices.SIZE / 2) {
            Sql.replan(jdbc);
        }
        jdbc.sql(sql).params(columns).update();
    }

    private static String[] words(Object[] column) {
        return Stream.of(column)
                .map(value -> value instanceof Text || value instanceof Working
                        ? StoredJson.write(value)
                        : Objects.toString(value, null))
                .toArray(String[]::new);
    }

    private int endOfSlice(int from) {
        int end = Math.min(rows.size(), from + Slices.SIZE);
        while (group != null
                && end < rows.size()
                && group.apply(rows.get(end)).equals(group.apply(rows.get(end - 1)))) {
            end++;
        }
        return end;
    }
}

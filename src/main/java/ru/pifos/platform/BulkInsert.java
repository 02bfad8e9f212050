package ru.pifos.platform;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Writes many rows in one statement, one array per column, so that the books' statement triggers run once. */
public final class BulkInsert<T> {

    private final String table;
    private final Collection<T> rows;
    private final List<String> names = new ArrayList<>();
    private final List<String> casts = new ArrayList<>();
    private final List<Object> arrays = new ArrayList<>();

    private BulkInsert(String table, Collection<T> rows) {
        this.table = table;
        this.rows = rows;
    }

    /** A column's value in a row. It is sent as its {@code toString()}. */
    public interface Cell<T> {
        @Nullable
        Object of(T row);
    }

    public static <T> BulkInsert<T> into(String table, Collection<T> rows) {
        return new BulkInsert<>(table, rows);
    }

    /** Takes ids from a table's own sequence, for rows that others written with them must refer to. */
    public static List<Long> nextIds(JdbcClient jdbc, String table, int count) {
        return jdbc.sql("select nextval(pg_get_serial_sequence(?, 'id')) from generate_series(1, ?) order by 1")
                .params(table, count)
                .query((row, number) -> row.getLong(1))
                .list();
    }

    public BulkInsert<T> column(String name, String type, Cell<T> cell) {
        names.add(name);
        casts.add(name + "::" + type);
        arrays.add(
                rows.stream().map(row -> Objects.toString(cell.of(row), null)).toArray(String[]::new));
        return this;
    }

    public void run(JdbcClient jdbc) {
        run(jdbc, "");
    }

    public void run(JdbcClient jdbc, String onConflict) {
        if (rows.isEmpty()) {
            return;
        }
        String columns = String.join(", ", names);
        String parameters = String.join(", ", Collections.nCopies(names.size(), "?::text[]"));
        jdbc.sql("insert into %s (%s) select %s from unnest(%s) as given (%s) %s"
                        .formatted(table, columns, String.join(", ", casts), parameters, columns, onConflict))
                .params(arrays)
                .update();
    }
}

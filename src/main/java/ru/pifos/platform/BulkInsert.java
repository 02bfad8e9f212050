package ru.pifos.platform;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;

/** Writes many rows in few statements. A plain insert is one {@code COPY}, so the books' statement triggers see all its rows together. */
public final class BulkInsert<T> {

    private final String table;
    private final List<T> rows;
    private final List<String> names = new ArrayList<>();
    private final List<String> casts = new ArrayList<>();
    private final List<Cell<T>> cells = new ArrayList<>();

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

    /** A plain insert goes by the table's own types, and needs none. */
    public BulkInsert<T> column(String name, String type, Cell<T> cell) {
        names.add(name);
        casts.add(name + "::" + type);
        cells.add(cell);
        return this;
    }

    public void run(JdbcClient jdbc) {
        if (!rows.isEmpty()) {
            List<@Nullable Object[]> values = values(rows);
            replanFor(jdbc, rows.size());
            CopyRows.into(jdbc, table, names, values);
        }
    }

    /** A slice at a time, with one array for each column. */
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

    private void send(JdbcClient jdbc, String sql) {
        Slices.<T>forEach(rows::forEach, slice -> {
            List<String[]> columns = values(slice).stream()
                    .map(column -> Stream.of(column)
                            .map(value -> value == null ? null : words(value))
                            .toArray(String[]::new))
                    .toList();
            replanFor(jdbc, slice.size());
            jdbc.sql(sql).params(columns).update();
        });
    }

    /** A cell may ask the database, so all are read before any is sent. */
    private List<@Nullable Object[]> values(List<T> slice) {
        List<@Nullable Object[]> columns = new ArrayList<>();
        for (Cell<T> cell : cells) {
            @Nullable Object[] column = new Object[slice.size()];
            for (int i = 0; i < column.length; i++) {
                column[i] = storable(names.get(columns.size()), cell.of(slice.get(i)));
            }
            columns.add(column);
        }
        return columns;
    }

    private @Nullable Object storable(String name, @Nullable Object value) {
        if ((value instanceof Money sum && !sum.isStorable())
                || (value instanceof Units units && !units.isStorable())) {
            throw Refusal.tooLarge(List.of(Reason.of("figure.tooLarge", table + "." + name, value)));
        }
        return value;
    }

    private static void replanFor(JdbcClient jdbc, int rows) {
        if (rows >= Slices.SIZE / 2) {
            Sql.replan(jdbc);
        }
    }

    static String words(Object value) {
        return value instanceof Text || value instanceof Working ? StoredJson.write(value) : value.toString();
    }
}

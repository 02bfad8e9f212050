package ru.pifos.platform;

import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.util.UriUtils;
import ru.pifos.common.Text;

/** Runs grids' queries. */
@Service
@Transactional(readOnly = true)
public class Grids {

    /** A page counts and totals no more rows than this, unless it is asked to. */
    public static final int COUNTED = 500;

    static final int PAGE = 50;

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

    private final JdbcClient jdbc;

    Grids(DataSource dataSource) {
        this.jdbc = Sql.streaming(dataSource);
    }

    /** A row, with the whole list's tally if its query gives that. */
    private record Row(
            long id, List<GridPage.Cell> cells, @Nullable Tally tally) {}

    private record Tally(long count, boolean counted, List<GridPage.Cell> totals) {}

    public GridPage page(GridQuery query) {
        Grid grid = query.grid();
        boolean whole = grid.extent() == Grid.Extent.WHOLE;
        // A query that is read through a cursor gets no workers, so a plan made for them is only slower.
        jdbc.sql("set local max_parallel_workers_per_gather = 0").update();
        List<Row> fetched = jdbc.sql(whole ? query.talliedPageSql(PAGE + 1) : query.pageSql(PAGE + 1))
                .params(query.parameters())
                .query((row, number) -> new Row(
                        row.getLong("id"),
                        cells(grid, row, true),
                        whole && number == 0 ? tally(grid, row, true) : null))
                .list();
        Tally tally = grid.extent() == Grid.Extent.PAGE
                ? new Tally(COUNTED, false, List.of())
                : fetched.stream().findFirst().map(Row::tally).orElseGet(() -> count(query));
        return new GridPage(
                query,
                fetched.stream().limit(PAGE).map(Row::cells).toList(),
                tally.count(),
                tally.counted(),
                tally.totals(),
                fetched.size() > PAGE ? Long.valueOf(fetched.get(PAGE - 1).id()) : null);
    }

    private Tally count(GridQuery query) {
        boolean all = query.value("totals").equals("all");
        return jdbc.sql(all ? query.totalsSql() : query.totalsSql(COUNTED + 1))
                .params(query.parameters())
                .query((row, number) -> tally(query.grid(), row, all))
                .single();
    }

    private static Tally tally(Grid grid, ResultSet row, boolean all) throws SQLException {
        boolean counted = all || row.getLong("row_count") <= COUNTED;
        return new Tally(counted ? row.getLong("row_count") : COUNTED, counted, totals(grid, row));
    }

    /** Every row as filtered and sorted, one at a time, however many there are. */
    public void forEach(GridQuery query, Consumer<List<GridPage.Cell>> reader) {
        jdbc.sql(query.rowsSql()).params(query.parameters()).query((RowCallbackHandler)
                row -> reader.accept(cells(query.grid(), row, false)));
    }

    /** A file's last row: the word for it, and then a total or nothing for each other column. */
    public List<@Nullable Object> totals(GridQuery query) {
        List<@Nullable Object> row = new ArrayList<>();
        jdbc
                .sql(query.totalsSql())
                .params(query.parameters())
                .query((found, number) -> totals(query.grid(), found))
                .single()
                .stream()
                .filter(cell -> cell.column().isData())
                .forEach(cell -> row.add(cell.value()));
        row.set(0, Text.of("grid.total"));
        return row;
    }

    /** One value of one row. The column's name is the caller's own, and never a user's. */
    public Optional<String> cell(Grid grid, long id, String column) {
        return jdbc.sql("select %s from (%s) grid where id = :gridRow and %1$s is not null"
                        .formatted(column, grid.sql()))
                .params(grid.parameters())
                .param("gridRow", id)
                .query(String.class)
                .optional();
    }

    private static List<GridPage.Cell> totals(Grid grid, ResultSet row) throws SQLException {
        List<GridPage.Cell> cells = new ArrayList<>();
        for (GridColumn column : grid.columns()) {
            Object total = switch (column.total()) {
                case NONE -> null;
                case SUM -> column.read(row, column.totalName());
                case ONE_CURRENCY ->
                    row.getBoolean("mixed_currencies")
                            ? Text.of("grid.mixedCurrencies")
                            : column.read(row, column.totalName());
            };
            cells.add(new GridPage.Cell(column, total, null));
        }
        return cells;
    }

    private static List<GridPage.Cell> cells(Grid grid, ResultSet row, boolean onPage) throws SQLException {
        List<GridPage.Cell> cells = new ArrayList<>();
        for (GridColumn column : grid.columns()) {
            Object value = column.read(row);
            cells.add(
                    onPage
                            ? new GridPage.Cell(
                                    column,
                                    value instanceof String code ? Text.reference(code) : value,
                                    link(column.link(), row))
                            : new GridPage.Cell(column, value, null));
        }
        return cells;
    }

    private static @Nullable String link(@Nullable String pattern, ResultSet row) throws SQLException {
        if (pattern == null) {
            return null;
        }
        // A pattern that is one placeholder names a column that holds a whole address.
        boolean whole = PLACEHOLDER.matcher(pattern).matches();
        Matcher placeholder = PLACEHOLDER.matcher(pattern);
        StringBuilder address = new StringBuilder();
        while (placeholder.find()) {
            String value = row.getString(placeholder.group(1));
            if (value == null) {
                return null;
            }
            placeholder.appendReplacement(
                    address, Matcher.quoteReplacement(whole ? value : UriUtils.encode(value, StandardCharsets.UTF_8)));
        }
        return placeholder.appendTail(address).toString();
    }
}

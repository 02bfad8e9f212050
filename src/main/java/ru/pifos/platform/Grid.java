package ru.pifos.platform;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;

/**
 * A screen's table: a read-only query and its columns. A controller puts one in the model, and the frame gives it
 * search, filters, sorting, paging, totals and export. The query must have a unique {@code bigint} column {@code id}.
 *
 * @param name prefixes the table's URL parameters, and names its messages {@code grid.NAME} and {@code grid.NAME.empty}
 * @param order the column sorted by at first, with a leading {@code -} for descending
 */
public record Grid(
        String name,
        String sql,
        Map<String, Object> parameters,
        String order,
        List<GridColumn> columns,
        @Nullable String search,
        @Nullable LocalDate since,
        Extent extent) {

    /** What the query reads, which decides how a page is counted. */
    enum Extent {
        /** As many rows as it is asked for, along an index. */
        INDEXED,
        /** Everything, however few rows it is asked for. */
        WHOLE,
        /** The asked page of a long list, and little else. */
        PAGE
    }

    public Grid(String name, String sql, Map<String, Object> parameters, String order, List<GridColumn> columns) {
        this(name, sql, parameters, order, columns, null, null, Extent.INDEXED);
    }

    public static Grid of(String name, String sql, String order, GridColumn... columns) {
        return new Grid(name, sql, Map.of(), order, List.of(columns));
    }

    public Grid with(String parameter, Object value) {
        return with(Map.of(parameter, value));
    }

    public Grid with(Map<String, Object> more) {
        Map<String, Object> all = new HashMap<>(parameters);
        all.putAll(more);
        return new Grid(name, sql, all, order, columns, search, since, extent);
    }

    /** For a long list: a condition that finds {@code :words} through indexes, in place of a look at every row. */
    public Grid searchedBy(String condition) {
        return new Grid(name, sql, parameters, order, columns, condition, since, extent);
    }

    /** For a long list that no index can page: the first day that it shows until the user gives another. */
    public Grid startingOn(@Nullable LocalDate day) {
        return new Grid(name, sql, parameters, order, columns, search, day, extent);
    }

    /** For a query that sums before it can give any row. It is run once for a page, its count and its totals. */
    public Grid summed() {
        return new Grid(name, sql, parameters, order, columns, search, since, Extent.WHOLE);
    }

    /** For a query that was narrowed to the {@linkplain GridAsk asked} page of a list too long to count. */
    public Grid pageOnly() {
        return new Grid(name, sql, parameters, order, columns, search, since, Extent.PAGE);
    }

    public Text title() {
        return Text.of("grid." + name);
    }

    /** The columns that a file has. */
    public List<GridColumn> data() {
        return columns.stream().filter(GridColumn::isData).toList();
    }

    public boolean hasTotals() {
        return columns.stream().anyMatch(GridColumn::totalled);
    }
}

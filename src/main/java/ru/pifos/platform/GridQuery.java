package ru.pifos.platform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import ru.pifos.common.Moscow;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;

/** A grid under the search, filters and order that the URL asks for. Nothing from the URL reaches the SQL as text. */
public final class GridQuery {

    private final Grid grid;
    private final GridAsk ask;
    private final List<String> conditions = new ArrayList<>(List.of("true"));
    private final Map<String, Object> parameters;
    private final List<Text> errors = new ArrayList<>();

    public GridQuery(Grid grid, Map<String, String[]> url) {
        this.grid = grid;
        this.ask = new GridAsk(
                grid.name(),
                url.entrySet().stream()
                        .filter(each -> each.getValue().length > 0)
                        .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue()[0])));
        this.parameters = new HashMap<>(grid.parameters());
        search();
        filters().forEach(this::choose);
        bound("from", ">=");
        bound("to", "<=");
    }

    public Grid grid() {
        return grid;
    }

    public String value(String option) {
        return option.equals("from") && !ask.gives(option) && grid.since() != null
                ? Spelling.DOTTED_DATE.format(grid.since())
                : ask.value(option);
    }

    /** The URL's parameters that the filter bar does not set, and so must carry along. */
    public Map<String, String> carried() {
        Map<String, String> carried = new TreeMap<>(ask.url());
        carried.keySet().removeIf(name -> name.startsWith(grid.name() + ".") && !name.endsWith(".sort"));
        return carried;
    }

    public List<GridColumn> filters() {
        return grid.columns().stream()
                .filter(column -> column.type() != GridColumn.Type.TEXT
                        && !column.choices().isEmpty())
                .toList();
    }

    public Optional<GridColumn> period() {
        return grid.columns().stream()
                .filter(column -> column.type() == GridColumn.Type.DATE || column.type() == GridColumn.Type.TIME)
                .findFirst();
    }

    public List<GridColumn> searched() {
        return grid.columns().stream()
                .filter(column -> column.type() == GridColumn.Type.TEXT || column.type() == GridColumn.Type.CODE)
                .toList();
    }

    public boolean isFiltered() {
        return conditions.size() > 1 || !errors.isEmpty();
    }

    public List<Text> errors() {
        return errors;
    }

    /** The order in force: a column's name, with a leading {@code -} for descending. */
    public String order() {
        return sortColumn(value("sort")).isPresent() ? value("sort") : grid.order();
    }

    Map<String, Object> parameters() {
        return parameters;
    }

    String rowsSql() {
        return select("*") + orderBy();
    }

    /** Keyset paging: the rows that sort after the one whose id the URL gives. */
    String pageSql(int rows) {
        return select("*") + page(grid.sql(), rows);
    }

    /** The same with the count and totals in each row, from one run of the query. */
    String talliedPageSql(int rows) {
        return "with grid as materialized (" + grid.sql() + ") select * from grid, (select " + sums() + " from grid"
                + where() + ") tally" + where() + page("select * from grid", rows);
    }

    private String page(String source, int rows) {
        String after = "";
        if (ask.isLaterPage()) {
            parameters.put("gridAfter", ask.after());
            String beyond = descending() ? "<" : ">";
            String cursor = " from (" + source + ") cursor_row where id = :gridAfter)";
            after = " and (%1$s, id) %2$s (select %1$s, id".formatted(sortKey(), beyond) + cursor;
            // An index cannot follow the pair when the date is another table's than the id.
            if (sortColumn(order())
                    .filter(column ->
                            column.type() == GridColumn.Type.DATE && sortKey().equals(column.quoted()))
                    .isPresent()) {
                after += " and %1$s %2$s= (select %1$s".formatted(sortKey(), beyond) + cursor;
            }
        }
        return after + orderBy() + " limit " + rows;
    }

    String totalsSql() {
        return select(sums());
    }

    /** The same of no more than so many rows. */
    String totalsSql(int most) {
        return "select " + sums() + " from (" + rowsSql() + " limit " + most + ") grid";
    }

    private String sums() {
        boolean byCurrency =
                grid.columns().stream().anyMatch(column -> column.total() == GridColumn.Total.ONE_CURRENCY);
        return grid.columns().stream()
                .filter(GridColumn::totalled)
                .map(column -> ", sum(" + column.quoted() + ") as " + column.totalName())
                .collect(Collectors.joining(
                        "",
                        "count(*) as row_count",
                        byCurrency ? ", min(currency) <> max(currency) as mixed_currencies" : ""));
    }

    private String select(String what) {
        return "select " + what + " from (" + grid.sql() + ") grid" + where();
    }

    private String where() {
        return " where " + String.join(" and ", conditions);
    }

    private String orderBy() {
        String direction = descending() ? " desc" : "";
        return " order by " + sortKey() + direction + ", id" + direction;
    }

    private boolean descending() {
        return order().startsWith("-");
    }

    private String sortKey() {
        return sortColumn(order()).map(GridColumn::sortKey).orElse("id");
    }

    private Optional<GridColumn> sortColumn(String order) {
        String name = order.replaceFirst("^-", "");
        return grid.columns().stream()
                .filter(column -> column.isSortable() && column.name().equals(name))
                .findFirst();
    }

    private void search() {
        if (!value("q").isEmpty() && !searched().isEmpty()) {
            parameters.put("words", Sql.containing(value("q")));
            conditions.add("("
                    + Objects.requireNonNullElseGet(
                            grid.search(),
                            () -> searched().stream()
                                    .map(GridColumn::quoted)
                                    .collect(Collectors.joining(", ", "searchable(", ") like fold(:words)")))
                    + ")");
        }
    }

    private void choose(GridColumn column) {
        if (!value(column.name()).isEmpty()) {
            parameters.put("grid_" + column.name(), value(column.name()));
            conditions.add(column.quoted() + " = :grid_" + column.name());
        }
    }

    private void bound(String option, String comparison) {
        if (value(option).isEmpty() || period().isEmpty()) {
            return;
        }
        GridColumn column = period().get();
        String day = column.type() == GridColumn.Type.DATE
                ? column.quoted()
                : "(" + column.quoted() + " at time zone '" + Moscow.ZONE + "')::date";
        Spelling.date(value(option))
                .ifPresentOrElse(
                        date -> {
                            parameters.put("grid_" + option, date);
                            conditions.add(day + " " + comparison + " :grid_" + option);
                        },
                        () -> errors.add(Text.of("field.notDate", value(option))));
    }
}

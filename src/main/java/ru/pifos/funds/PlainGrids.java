package ru.pifos.funds;

import java.lang.reflect.RecordComponent;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridColumn;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import ru.pifos.tables.Heading;

/** The list of a {@link PlainTable}: a column for each heading, typed as its record's component is. */
public final class PlainGrids {

    private PlainGrids() {}

    /** With a fund, the query takes {@code :fund}. */
    public static Grid of(PlainTable<?> table, @Nullable Fund fund) {
        Map<String, Class<?>> types = Stream.of(table.type().getRecordComponents())
                .collect(Collectors.toMap(RecordComponent::getName, RecordComponent::getType));
        // A column that only helps to read a row is not stored.
        List<Heading> stored = table.headings().stream()
                .filter(heading -> types.containsKey(heading.name()))
                .toList();
        List<GridColumn> columns = new ArrayList<>(stored.stream()
                .map(heading -> column(heading, Objects.requireNonNull(types.get(heading.name()))))
                .toList());
        String order = columns.stream()
                .filter(column -> column.type() == GridColumn.Type.DATE)
                .findFirst()
                .map(column -> "-" + column.name())
                .orElse(columns.get(0).name());
        columns.set(0, columns.get(0).linked(FundLists.correction(fund, table.importKind())));
        String selected = stored.stream().map(PlainGrids::expression).collect(Collectors.joining(", "));
        Grid grid = new Grid(
                "rows",
                "select id, " + selected + " from " + table.table() + " t"
                        + (fund == null ? "" : " where fund_id = :fund"),
                Map.of(),
                order,
                columns);
        if (fund == null) {
            return grid;
        }
        Map<String, Text> titles = table.headings().stream().anyMatch(heading -> heading.input() == Heading.Input.LIMIT)
                ? PlainTable.limitTitles(fund)
                : Map.of();
        return grid.with(Map.of(
                "fund",
                fund.id(),
                "limits",
                Sql.array(titles.keySet()),
                "titles",
                Sql.array(titles.values().stream().map(StoredJson::write).toList())));
    }

    private static String expression(Heading heading) {
        String column = '"' + heading.column() + '"';
        return switch (heading.input()) {
            case PARTY -> "(select name from party where code = t." + column + ") as " + column;
            case LIMIT ->
                "(select title from unnest(cast(:limits as text[]), cast(:titles as text[])) as l (code, title) where code = t."
                        + column + ") as " + column;
            case YEAR -> column + "::text as " + column;
            default -> column;
        };
    }

    private static GridColumn column(Heading heading, Class<?> type) {
        String name = heading.column();
        if (heading.input() == Heading.Input.CHOICE) {
            return GridColumn.label(name, heading.choices().toArray(Labelled[]::new));
        } else if (heading.input() == Heading.Input.LIMIT) {
            return GridColumn.message(name);
        } else if (type == LocalDate.class) {
            return GridColumn.date(name);
        } else if (heading.input() == Heading.Input.YEAR) {
            return GridColumn.code(name);
        } else if (type == String.class) {
            return GridColumn.text(name);
        }
        return type == boolean.class
                ? GridColumn.flag(name)
                : type == Money.class ? GridColumn.money(name) : GridColumn.number(name);
    }
}

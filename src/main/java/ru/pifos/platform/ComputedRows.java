package ru.pifos.platform;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;

/** Makes a {@link Grid} of rows that were worked out and not stored, so that they too can be searched, sorted and exported. */
public final class ComputedRows {

    private final List<GridColumn> columns;
    private final List<GridColumn> data;
    private final List<Map<String, String>> rows = new ArrayList<>();

    public ComputedRows(GridColumn... columns) {
        this.columns = List.of(columns);
        this.data =
                new ArrayList<>(this.columns.stream().filter(GridColumn::isData).toList());
    }

    /** Each row then ends with one more value, which only a link uses. */
    public ComputedRows carrying(String name) {
        data.add(GridColumn.code(name));
        return this;
    }

    /** One value for each column that holds data, in order. */
    public void add(long id, @Nullable Object... values) {
        Map<String, String> row = new HashMap<>(Map.of("id", String.valueOf(id)));

        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (value != null) {
                row.put(
                        data.get(i).name(),
                        value instanceof Text
                                ? StoredJson.write(value)
                                : value instanceof BigDecimal number ? number.toPlainString() : value.toString());
            }
        }
        rows.add(row);
    }

    public Grid grid(String name, String order) {
        String declared = data.stream()
                .map(column -> column.quoted()
                        + (column.isNumeric()
                                ? " numeric"
                                : column.type() == GridColumn.Type.DATE
                                        ? " date"
                                        : column.type() == GridColumn.Type.FLAG ? " boolean" : " text"))
                .collect(Collectors.joining(", "));
        return new Grid(
                name,
                "select * from jsonb_to_recordset(cast(:rows as jsonb)) as given (id bigint, " + declared + ")",
                Map.of("rows", StoredJson.write(rows)),
                order,
                columns);
    }
}

package ru.pifos.platform;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UriComponents;

/**
 * What one request shows of a grid, with the addresses of its other pages, orders and exports.
 *
 * @param counted false for a long list, which has more rows than {@code count} and is totalled only on request
 */
public record GridPage(
        GridQuery query,
        List<List<Cell>> rows,
        long count,
        boolean counted,
        List<Cell> totals,
        @Nullable Long lastId) {

    public record Cell(
            GridColumn column,
            @Nullable Object value,
            @Nullable String link) {}

    public String name() {
        return query.grid().name();
    }

    public List<GridColumn> columns() {
        return query.grid().columns();
    }

    public boolean hasTotals() {
        return counted && totals.stream().anyMatch(cell -> cell.value() != null);
    }

    public BigDecimal countAsFigure() {
        return BigDecimal.valueOf(count);
    }

    public String totalsUrl() {
        return url("totals", "all");
    }

    public String sortState(GridColumn column) {
        if (query.order().equals(column.name())) {
            return "ascending";
        }
        return query.order().equals("-" + column.name()) ? "descending" : "none";
    }

    public String sortUrl(GridColumn column) {
        return url("sort", sortState(column).equals("ascending") ? "-" + column.name() : column.name());
    }

    public @Nullable String nextUrl() {
        return lastId == null ? null : url("after", lastId.toString());
    }

    public @Nullable String firstUrl() {
        return query.value("after").isEmpty() ? null : url("after", null);
    }

    public String exportUrl(String format) {
        return url("export", format);
    }

    private String url(String option, @Nullable String value) {
        UriComponents url = ServletUriComponentsBuilder.fromCurrentRequest()
                .replaceQueryParam(name() + ".after")
                .replaceQueryParam(name() + ".totals")
                .replaceQueryParam(name() + "." + option, value == null ? List.of() : List.of(value))
                .build();
        return url.getPath() + (url.getQuery() == null ? "" : "?" + url.getQuery());
    }
}

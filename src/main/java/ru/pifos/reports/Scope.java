package ru.pifos.reports;

import java.time.LocalDate;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.funds.Fund;
import ru.pifos.nav.Edition;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridColumn;

/**
 * What a report is asked for. Holding one is the permission to read that period.
 *
 * @param compared whether the first day was asked for, so that a report of one day is compared with the NAV date before it
 */
public record Scope(Fund fund, LocalDate from, LocalDate through, Edition edition, boolean compared) {

    /** As it is typed. The last day is by default the last approved one, and the first is its year's. */
    public record Asked(@Nullable LocalDate from, @Nullable LocalDate to, Edition edition) {
        public static Asked read(Fields fields) {
            LocalDate date = fields.optionalDate("date");
            return new Asked(
                    fields.optionalDate("from"),
                    fields.has("to") ? fields.date("to") : date,
                    Objects.requireNonNullElse(fields.optionalChoice("as", Edition.values()), Edition.PUBLISHED));
        }
    }

    public boolean isDraft() {
        return !fund.isSealed(through);
    }

    /** For an address. */
    public String query() {
        return (compared ? "from=" + from + "&" : "") + "to=" + through
                + (edition == Edition.CORRECTED ? "&as=corrected" : "");
    }

    /** The query may use {@code :fund}, {@code :from}, {@code :through} and {@code :corrected}. */
    Grid grid(String name, String sql, String order, GridColumn... columns) {
        return Grid.of(name, sql, order, columns)
                .with(Map.of(
                        "fund",
                        fund.id(),
                        "from",
                        from,
                        "through",
                        through,
                        "corrected",
                        edition == Edition.CORRECTED));
    }
}

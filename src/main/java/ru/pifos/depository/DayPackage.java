package ru.pifos.depository;

import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.limits.LimitStatus;
import ru.pifos.nav.Day;
import ru.pifos.nav.Edition;
import ru.pifos.nav.NavFigures;
import ru.pifos.register.EntryKind;
import ru.pifos.valuation.ValuedLine;

/**
 * All that a depository needs to check one day. Its XML form follows {@code day-package.xsd}, component by component.
 *
 * @param from the first day of the period that it closes
 * @param fees the working of each fee's reserve
 * @param entries read from the database as they are written out, since a day may have any number
 */
public record DayPackage(
        String fund,
        LocalDate from,
        Status status,
        Edition edition,
        Rules rules,
        NavFigures figures,
        List<Working> workings,
        List<ValuedLine> lines,
        List<Working> fees,

        @ArraySchema(schema = @Schema(implementation = Movement.class))
        Stream<Movement> entries,

        List<Limit> limits,
        List<Attachments.Attached> documents,
        List<Text> warnings,
        Day.@Nullable Seal seal) {

    public enum Status {
        DRAFT,
        APPROVED
    }

    public record Rules(int version, String sha256) {}

    /** A register entry. */
    public record Movement(
            long id,
            LocalDate date,
            String account,
            EntryKind kind,
            int direction,
            Units units,
            @Nullable String application,
            @Nullable LocalDate valuedOn,
            @Nullable BigDecimal unitValue,
            @Nullable Money amount,
            @Nullable Money charge,
            @Nullable Money tax,
            @Nullable Working working) {}

    /** One limit's result on one subject. */
    public record Limit(
            String rule,
            String subject,
            Text title,
            LimitStatus status,
            @Nullable Percent share,
            @Nullable Percent threshold,
            Working working) {}
}

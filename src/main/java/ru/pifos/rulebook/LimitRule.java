package ru.pifos.rulebook;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;

/**
 * One limit of a declaration.
 *
 * @param code names it in the API and in a breach
 * @param thresholds oldest first; none for a list of allowed assets
 * @param grace how long after formation it does not yet apply
 */
public record LimitRule(
        String code,
        Text title,
        Measure measure,
        Rule<List<Threshold>> thresholds,
        @Nullable Term grace) {

    public record Threshold(@Nullable LocalDate from, Percent percent) {}

    public Percent on(LocalDate day) {
        return thresholds.value().stream()
                .filter(row -> row.from() == null || !row.from().isAfter(day))
                .map(Threshold::percent)
                .reduce(Percent.ZERO, (earlier, later) -> later);
    }

    /** The last day on which it does not yet apply. */
    public Optional<LocalDate> graceThrough(LocalDate formedOn, WorkingDays calendar) {
        return Optional.ofNullable(grace).map(term -> term.through(formedOn, calendar));
    }
}

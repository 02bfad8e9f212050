package ru.pifos.amendments;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.rulebook.AmendmentRules;

/** An amendment's changes, each with when it takes effect. */
public record Plan(List<Part> parts, boolean needsMeeting, Working working) {

    /** What changes, in short. A change that has no subject of its own goes by its title. */
    List<Text> subjects() {
        return parts.stream()
                .map(Part::change)
                .map(change ->
                        change.subject() == AmendmentRules.Subject.OTHER ? change.title() : Text.from(change.subject()))
                .distinct()
                .toList();
    }

    /**
     * A change under the fund's clauses.
     *
     * @param timing none in a correction
     * @param dueOn by the rules; none until the day that it is counted from is known
     * @param effectiveOn later than that only if that day is approved already
     */
    public record Part(
            Change change,
            AmendmentRules.@Nullable Timing timing,
            boolean needsMeeting,
            @Nullable LocalDate dueOn,
            @Nullable LocalDate effectiveOn,
            List<String> clauses,
            Working working) {}
}

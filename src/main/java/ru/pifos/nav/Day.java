package ru.pifos.nav;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;

/**
 * A calculated day: a draft until it is approved.
 *
 * @param notes what was shown to the approver besides the statement's own warnings
 * @param factsRevision the fund's when the day was calculated
 * @param approval the request that a second person approves
 */
public record Day(
        NavFigures figures,
        NavStatement statement,
        List<Text> notes,
        String calculatedBy,
        Instant calculatedAt,
        long factsRevision,
        long approval,
        @Nullable Seal seal) {

    /**
     * An approval.
     *
     * @param previous the hash of the day before, or none on the opening day
     */
    public record Seal(
            String approvedBy,
            Instant approvedAt,
            String hash,
            @Nullable String previous) {}

    public LocalDate date() {
        return figures.date();
    }

    public Day withNotes(List<Text> shown) {
        return new Day(figures, statement, shown, calculatedBy, calculatedAt, factsRevision, approval, seal);
    }

    public Day withStatement(NavStatement other) {
        return new Day(other.figures(), other, notes, calculatedBy, calculatedAt, factsRevision, approval, seal);
    }
}

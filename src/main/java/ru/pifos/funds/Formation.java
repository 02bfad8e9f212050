package ru.pifos.funds;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Labelled;
import ru.pifos.rulebook.FormationRules;

/**
 * The course of a fund that is formed in Pifos. Until it is complete, the fund's date of formation and its opening day move with its open day.
 *
 * @param reachedOn the day on which what was paid in reached the threshold
 */
@Embeddable
public record Formation(
        LocalDate registeredOn,
        LocalDate startsOn,
        LocalDate endsOn,
        @Nullable LocalDate reachedOn,
        @Nullable LocalDate issuedOn,
        @Enumerated(EnumType.STRING) Phase phase) {

    public enum Phase implements Labelled {
        COLLECTING,
        ISSUED,
        COMPLETED,
        FAILED
    }

    static Formation from(LocalDate registeredOn, FormationRules.Span period, WorkingDays calendar) {
        return new Formation(
                registeredOn,
                period.first(registeredOn, calendar),
                period.last(registeredOn, calendar),
                null,
                null,
                Phase.COLLECTING);
    }

    public Formation reached(@Nullable LocalDate day) {
        return new Formation(registeredOn, startsOn, endsOn, day, issuedOn, phase);
    }

    public Formation issued(LocalDate day) {
        return new Formation(registeredOn, startsOn, endsOn, reachedOn, day, Phase.ISSUED);
    }

    public Formation ended(Phase outcome) {
        return new Formation(registeredOn, startsOn, endsOn, reachedOn, issuedOn, outcome);
    }
}

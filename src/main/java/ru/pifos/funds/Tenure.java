package ru.pifos.funds;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;
import ru.pifos.rulebook.FundRole;

/** A party's time in a role. Both days are inside it, and one that is absent sets no bound. */
@Embeddable
public record Tenure(
        @Enumerated(EnumType.STRING) FundRole role,
        String party,
        @Nullable LocalDate startsOn,
        @Nullable LocalDate endsOn) {

    public static Tenure of(Appointment appointment, @Nullable LocalDate from) {
        return new Tenure(appointment.role(), appointment.party(), from, null);
    }

    public Appointment appointment() {
        return new Appointment(role, party);
    }

    public boolean holdsOn(LocalDate day) {
        return (startsOn == null || !day.isBefore(startsOn)) && (endsOn == null || !day.isAfter(endsOn));
    }

    LocalDate first() {
        return Objects.requireNonNullElse(startsOn, LocalDate.MIN);
    }

    LocalDate last() {
        return Objects.requireNonNullElse(endsOn, LocalDate.MAX);
    }

    public Text period() {
        if (startsOn == null) {
            return endsOn == null ? Text.of("fund.tenureThroughout") : Text.of("fund.tenureThrough", endsOn);
        }
        return endsOn == null ? Text.of("fund.tenureFrom", startsOn) : Text.of("common.period", startsOn, endsOn);
    }

    /** Ended by the day before this one, if it ran that long. */
    public Tenure before(LocalDate day) {
        return endsOn != null && endsOn.isBefore(day) ? this : new Tenure(role, party, startsOn, day.minusDays(1));
    }
}

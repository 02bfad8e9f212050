package ru.pifos.funds;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import ru.pifos.platform.Fields;
import ru.pifos.rulebook.FundRole;

/** A party in a role. */
@Embeddable
public record Appointment(@Enumerated(EnumType.STRING) FundRole role, String party) {

    public static Appointment read(Fields fields, String prefix) {
        return new Appointment(fields.choice(prefix + "role", FundRole.values()), fields.code(prefix + "party"));
    }
}

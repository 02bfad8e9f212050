package ru.pifos.fees;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;

/** What a depository, registrar, auditor, appraiser or exchange charges for a year, VAT included: a percentage of average annual NAV and a fixed sum. */
public record ProviderContract(
        String number,
        String provider,
        LocalDate startsOn,
        @Nullable LocalDate endsOn,
        Percent percent,
        Money yearly) {

    /** Two providers may use one number, and one may use it again for a contract of a later year. */
    String key() {
        return number + " " + provider + " " + startsOn.getYear();
    }

    /** Whether the two are one provider's under one number, and share a day. */
    boolean overlaps(ProviderContract other) {
        return number.equals(other.number)
                && provider.equals(other.provider)
                && (holdsOn(other.startsOn) || other.holdsOn(startsOn));
    }

    boolean holdsOn(LocalDate day) {
        return !day.isBefore(startsOn) && (endsOn == null || !day.isAfter(endsOn));
    }
}

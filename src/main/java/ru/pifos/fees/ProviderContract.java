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

    boolean holdsOn(LocalDate day) {
        return !day.isBefore(startsOn) && (endsOn == null || !day.isAfter(endsOn));
    }
}

package ru.pifos.funds;

import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.platform.Fields;

/**
 * A fund's name and dates, as they can be corrected. A fund that is formed in Pifos has only its day of registration, and one that was
 * brought in only the other two.
 */
public record FundDetails(
        String name,
        @Nullable LocalDate registeredOn,
        @Nullable LocalDate formedOn,
        @Nullable LocalDate openingDate) {

    public static FundDetails of(Fund fund) {
        return fund.isBroughtIn()
                ? new FundDetails(fund.name(), null, fund.formedOn(), fund.openingDate())
                : new FundDetails(fund.name(), fund.firstDay(), null, null);
    }

    /** These details with the fields that are given. What is left out stays as it is. */
    public FundDetails with(Fields fields) {
        return new FundDetails(
                Objects.requireNonNullElse(fields.optionalText("name"), name),
                date(fields, "registeredOn", registeredOn),
                date(fields, "formedOn", formedOn),
                date(fields, "openingDate", openingDate));
    }

    boolean hasDatesOf(FundDetails other) {
        return equals(new FundDetails(name, other.registeredOn, other.formedOn, other.openingDate));
    }

    private static @Nullable LocalDate date(Fields fields, String name, @Nullable LocalDate stored) {
        if (!fields.has(name)) {
            return stored;
        }
        fields.check(stored != null, name, "fund.notItsDate");
        return fields.date(name);
    }
}

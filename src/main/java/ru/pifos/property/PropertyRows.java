package ru.pifos.property;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;

/** The rows of the smaller tables about real estate. */
public final class PropertyRows {
    private PropertyRows() {}

    /**
     * An appraiser's report.
     *
     * @param date as of which it values the property
     * @param marketRent for a month, of all that the fund can let there
     */
    public record Appraisal(
            String property,
            LocalDate date,
            String appraiser,
            Money appraisedValue,
            @Nullable Money marketRent,
            String document) {
        public Text source() {
            return Text.of("property.appraisalSource", document, date);
        }
    }

    /** The monthly rent, without VAT, from a day on. */
    public record RentChange(String lease, LocalDate startsOn, Money rent) {}

    public record Policy(
            String number,
            String property,
            String party,
            LocalDate signedOn,
            LocalDate startsOn,
            LocalDate endsOn,
            Money sumInsured,
            Money deductible) {
        public boolean covers(LocalDate day) {
            return !day.isBefore(startsOn) && !day.isAfter(endsOn);
        }
    }

    /** The average share of a property that was let over a calendar year. */
    public record Occupancy(String property, int year, Percent share, String document) {}

    /** What an appraiser could show on a date. */
    public record Standing(String appraiser, LocalDate date, int yearsInRow, Money revenue) {}

    public record VatRate(LocalDate startsOn, Percent vatRate) {}
}

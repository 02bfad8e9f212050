package ru.pifos.reference;

import java.time.LocalDate;
import java.util.Locale;
import ru.pifos.funds.Lookup;
import ru.pifos.platform.Fields;

/**
 * What a declaration asks about a party, from a date on.
 *
 * @param country where it is registered, as an ISO 3166 code
 * @param distressed whether its reorganisation or bankruptcy has been announced
 */
public record PartyProfile(
        String party, LocalDate date, String country, boolean centralCounterparty, boolean distressed) {

    static PartyProfile read(Lookup lookup, Fields fields) {
        return new PartyProfile(
                lookup.party(fields, "party"),
                fields.date("date"),
                fields.letters("country", String.join("|", Locale.getISOCountries()), "reference.badCountry"),
                fields.flag("centralCounterparty"),
                fields.flag("distressed"));
    }
}

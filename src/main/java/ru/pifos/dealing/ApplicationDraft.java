package ru.pifos.dealing;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Units;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.rulebook.Channel;

/**
 * An application as it was filed.
 *
 * @param party the applicant's code
 * @param account the applicant's account in the register; a purchase opens it if it is new
 * @param units how many to redeem or exchange; in a closed fund, also the most to buy
 * @param beneficiary the code of the client for whom a nominee files
 */
public record ApplicationDraft(
        String number,
        ApplicationKind kind,
        LocalDate date,
        String party,
        String account,
        Channel channel,
        @Nullable Units units,
        @Nullable String beneficiary,
        @JsonUnwrapped Particulars particulars) {

    public static ApplicationDraft read(Fields fields) {
        return read(fields.code("number"), fields.choice("kind", ApplicationKind.values()), fields);
    }

    public static ApplicationDraft read(String number, ApplicationKind kind, Fields fields) {
        boolean purchase = kind == ApplicationKind.PURCHASE;
        // A spreadsheet may have a zero there.
        boolean counted = !purchase
                || (fields.has("units") && fields.decimal("units", Units.SCALE).signum() != 0);
        String party = fields.code("party");
        String beneficiary = fields.optionalCode("beneficiary");
        return new ApplicationDraft(
                number,
                kind,
                fields.date("date"),
                party,
                fields.code("account"),
                fields.choice("channel", Channel.values()),
                counted ? fields.units("units") : null,
                party.equals(beneficiary) ? null : beneficiary,
                Particulars.read(fields, kind));
    }

    ApplicationDraft numbered(String other) {
        return new ApplicationDraft(other, kind, date, party, account, channel, units, beneficiary, particulars);
    }

    /** The code of the party by whom it is judged: a nominee's client, or else the applicant. */
    public String investor() {
        return beneficiary == null ? party : beneficiary;
    }

    /** This application under the codes of the parties that were kept, where it names merged duplicates. */
    ApplicationDraft under(Map<String, String> keptCodes) {
        String applicant = keptCodes.getOrDefault(party, party);
        String client = beneficiary == null ? null : keptCodes.getOrDefault(beneficiary, beneficiary);
        return new ApplicationDraft(
                number,
                kind,
                date,
                applicant,
                account,
                channel,
                units,
                applicant.equals(client) ? null : client,
                particulars);
    }

    /** The fields that have a value, by their names on the form. */
    public Map<String, Object> values() {
        Map<String, Object> values = Records.values(this);
        values.remove("particulars");
        values.putAll(Records.values(particulars));
        values.values().remove(false);
        return values;
    }

    /** The codes of all the parties that it names. */
    public Stream<String> parties() {
        return Stream.of(party, beneficiary, particulars.representative()).flatMap(Stream::ofNullable);
    }
}

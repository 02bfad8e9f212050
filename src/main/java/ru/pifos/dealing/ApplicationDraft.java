package ru.pifos.dealing;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Units;
import ru.pifos.platform.Fields;
import ru.pifos.rulebook.Channel;

/**
 * An application as it was filed.
 *
 * @param party the applicant's code
 * @param account the applicant's account in the register; a purchase opens it if it is new
 * @param units how many to redeem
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
        @Nullable String beneficiary) {

    public static ApplicationDraft read(Fields fields) {
        String number = fields.code("number");
        ApplicationKind kind = fields.choice("kind", ApplicationKind.values());
        boolean redemption = kind == ApplicationKind.REDEMPTION;
        if (!redemption && fields.has("units") && fields.isSound("kind")) {
            fields.check(fields.decimal("units", Units.SCALE).signum() == 0, "units", "application.unitsOnPurchase");
        }
        String party = fields.code("party");
        String beneficiary = fields.optionalCode("beneficiary");
        return new ApplicationDraft(
                number,
                kind,
                fields.date("date"),
                party,
                fields.code("account"),
                fields.choice("channel", Channel.values()),
                redemption ? fields.units("units") : null,
                party.equals(beneficiary) ? null : beneficiary);
    }
}

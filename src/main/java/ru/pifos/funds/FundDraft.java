package ru.pifos.funds;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.platform.Fields;

/**
 * A fund as it is brought into Pifos.
 *
 * @param name by default the rulebook's
 * @param rulebook the code of a shipped rulebook
 * @param rulebookText a rulebook of the company's own, in place of a shipped one
 * @param registeredOn the day on which its rules were registered, for a fund that is to be formed; it then has neither of the other dates
 * @param openingDate the day at whose end the opening register and positions stand
 */
public record FundDraft(
        String code,
        @Nullable String name,
        @Nullable String rulebook,
        @Nullable String rulebookText,
        @Nullable LocalDate registeredOn,
        @Nullable LocalDate formedOn,
        @Nullable LocalDate openingDate,
        List<Appointment> roles,
        List<FundAccount> accounts,
        FeesCharged feesChargedThisYear) {

    public static FundDraft read(Fields fields) {
        String code = fields.code("code");
        fields.check(code.matches("[A-Za-z\\d][A-Za-z\\d_-]*") && !code.equals("new"), "code", "fund.badCode");
        boolean own =
                !Objects.requireNonNullElse(fields.raw("rulebookText"), "").isBlank();
        boolean forming = fields.has("registeredOn");
        fields.check(
                !forming || Stream.of("formedOn", "openingDate").noneMatch(fields::has),
                "registeredOn",
                "fund.bothDates");
        return new FundDraft(
                code,
                fields.optionalText("name"),
                own ? null : fields.code("rulebook"),
                own ? fields.raw("rulebookText") : null,
                fields.optionalDate("registeredOn"),
                forming ? null : fields.date("formedOn"),
                forming ? null : fields.date("openingDate"),
                fields.members("roles", "party").stream()
                        .map(member -> Appointment.read(fields, member + "."))
                        .toList(),
                fields.members("accounts", "number").stream()
                        .map(member -> FundAccount.read(fields, member + "."))
                        .toList(),
                FeesCharged.read(fields, "feesChargedThisYear."));
    }
}

package ru.pifos.amendments;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.Appointment;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Fields;
import ru.pifos.rulebook.FundRole;

/**
 * A change of a fund's rules, from its draft to its approval.
 *
 * @param baseVersion the version of the rulebook that it was written against
 * @param draftedOn the fund's open day then; fee schedules are compared from it on
 */
public record Amendment(
        long id,
        @JsonUnwrapped Draft draft,
        int baseVersion,
        LocalDate draftedOn,
        String author,
        Stage stage,
        @JsonUnwrapped Filing filing,
        @Nullable Long approvalId) {

    public enum Stage implements Labelled {
        DRAFT,
        PENDING,
        /** What takes effect on registration is approved, and the rest waits for the disclosure. */
        REGISTERED,
        APPROVED,
        WITHDRAWN
    }

    /**
     * What is to change.
     *
     * @param regulated whether the declaration changes only because regulation has added limits, which needs no meeting
     */
    public record Draft(String number, String yaml, List<Appointment> appointments, boolean regulated) {

        /** The field of each role that the rules name. */
        public static final Map<FundRole, String> ROLES = new EnumMap<>(Map.of(
                FundRole.MANAGER,
                "newManager",
                FundRole.DEPOSITORY,
                "newDepository",
                FundRole.REGISTRAR,
                "newRegistrar",
                FundRole.AUTHORISED_PERSON,
                "newAuthorisedPerson",
                FundRole.EXCHANGE,
                "newExchange"));

        /** With no text, the rulebook stays as it is. */
        public static Draft read(Fields fields, String unchanged) {
            return new Draft(
                    fields.documentNumber("number"),
                    Objects.requireNonNullElse(fields.raw("yaml"), unchanged).replace("\r\n", "\n"),
                    ROLES.entrySet().stream()
                            .filter(role -> fields.has(role.getValue()))
                            .map(role -> new Appointment(role.getKey(), fields.code(role.getValue())))
                            .toList(),
                    fields.flag("regulated"));
        }
    }

    /**
     * How it came into being. A correction of the rulebook changes nothing in the registered rules, and has only its first day.
     *
     * @param meeting the number of the general meeting that passed it
     */
    public record Filing(
            @Nullable LocalDate registeredOn,
            @Nullable LocalDate disclosedOn,
            @Nullable String meeting,
            @Nullable LocalDate effectiveFrom) {

        public static Filing read(Fields fields) {
            if (fields.has("effectiveFrom")) {
                fields.check(!fields.has("registeredOn"), "effectiveFrom", "amendment.eitherDate");
                return new Filing(null, null, null, fields.date("effectiveFrom"));
            }
            return new Filing(
                    fields.date("registeredOn"),
                    fields.endDate("disclosedOn", "registeredOn"),
                    fields.has("meeting") ? fields.documentNumber("meeting") : null,
                    null);
        }

        /** A first day so far from the fund's open day that its year is likely a slip. */
        List<Reason> doubts(Fund fund) {
            LocalDate first = Objects.requireNonNullElse(effectiveFrom, registeredOn);
            return first.isBefore(fund.openDay().minusMonths(9))
                            || first.isAfter(fund.openDay().plusYears(1))
                    ? List.of(Reason.of("amendment.farFromOpenDay", first, fund.openDay())
                            .in(effectiveFrom == null ? "registeredOn" : "effectiveFrom"))
                    : List.of();
        }

        /** Whether it dates every part. */
        boolean isWhole() {
            return effectiveFrom != null || disclosedOn != null;
        }
    }

    public Text title() {
        return Text.of(
                filing.effectiveFrom() == null ? "amendment.title" : "amendment.correctionTitle", draft.number());
    }
}

package ru.pifos.funds.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.AccountChanges;
import ru.pifos.funds.AccountKind;
import ru.pifos.funds.Appointment;
import ru.pifos.funds.Appointments;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.FundCorrections;
import ru.pifos.funds.FundDetails;
import ru.pifos.funds.FundRemoval;
import ru.pifos.funds.Funds;
import ru.pifos.funds.api.FundsApi.FundItem;
import ru.pifos.platform.Fields;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.rulebook.FundRole;
import tools.jackson.databind.JsonNode;

/** An account is named by a parameter and not in the path, since a broker's number may have a slash. */
@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Funds")
@PreAuthorize(Permit.OPERATOR)
class SetUpApi {
    private final Funds funds;
    private final FundCorrections corrections;
    private final AccountChanges accounts;
    private final Appointments appointments;
    private final FundRemoval removal;
    private final Vocabulary vocabulary;

    SetUpApi(
            Funds funds,
            FundCorrections corrections,
            AccountChanges accounts,
            Appointments appointments,
            FundRemoval removal,
            Vocabulary vocabulary) {
        this.funds = funds;
        this.corrections = corrections;
        this.accounts = accounts;
        this.appointments = appointments;
        this.removal = removal;
        this.vocabulary = vocabulary;
    }

    record NewAccount(String number, @Nullable String bic, AccountKind kind, String currency, String holder) {}

    record Closure(LocalDate date) {}

    record NewAppointment(
            FundRole role, String party, @Nullable LocalDate startsOn) {}

    record TenureDates(
            @Nullable LocalDate startsOn, @Nullable LocalDate endsOn) {}

    @Operation(summary = "Correct a fund's name and dates. What is left out stays")
    @PutMapping
    FundItem correct(
            @PathVariable String fund, @RequestBody @Schema(implementation = FundDetails.class) JsonNode body) {
        return FundItem.of(corrections.correct(fund, read(body, FundDetails.of(funds.get(fund))::with)));
    }

    @Operation(summary = "Remove a fund that has no approved day, with all that it holds")
    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(@PathVariable String fund) {
        removal.remove(fund);
    }

    @Operation(summary = "Add an account")
    @PostMapping("/accounts")
    FundItem addAccount(
            @PathVariable String fund, @RequestBody @Schema(implementation = NewAccount.class) JsonNode body) {
        FundAccount details = read(body, fields -> FundAccount.read(fields, ""));
        return change(fund, AccountChanges.Act.ADD, details.number(), details, null);
    }

    @Operation(summary = "Correct the account with this number")
    @PutMapping("/accounts")
    FundItem correctAccount(
            @PathVariable String fund,
            @RequestParam(defaultValue = "") String account,
            @RequestBody @Schema(implementation = NewAccount.class) JsonNode body) {
        return change(
                fund, AccountChanges.Act.CORRECT, account, read(body, fields -> FundAccount.read(fields, "")), null);
    }

    @Operation(summary = "Remove an account that nothing names")
    @DeleteMapping("/accounts")
    FundItem removeAccount(@PathVariable String fund, @RequestParam(defaultValue = "") String account) {
        return change(fund, AccountChanges.Act.REMOVE, account, null, null);
    }

    @Operation(summary = "Close an account that is empty and idle")
    @PostMapping("/accounts/closure")
    FundItem closeAccount(
            @PathVariable String fund,
            @RequestParam(defaultValue = "") String account,
            @RequestBody @Schema(implementation = Closure.class) JsonNode body) {
        return change(fund, AccountChanges.Act.CLOSE, account, null, read(body, fields -> fields.date("date")));
    }

    @Operation(summary = "Reopen a closed account")
    @DeleteMapping("/accounts/closure")
    FundItem reopenAccount(@PathVariable String fund, @RequestParam(defaultValue = "") String account) {
        return change(fund, AccountChanges.Act.REOPEN, account, null, null);
    }

    @Operation(summary = "Appoint a party to a role, by default from the first day that is not approved")
    @PostMapping("/roles")
    FundItem appoint(
            @PathVariable String fund, @RequestBody @Schema(implementation = NewAppointment.class) JsonNode body) {
        return change(
                fund,
                read(
                        body,
                        fields -> Appointments.Change.read(
                                Appointments.Act.APPOINT, Appointment.read(fields, ""), fields)));
    }

    @Operation(summary = "End an appointment, by default with the last approved day")
    @DeleteMapping("/roles/{role}/{party}")
    FundItem dismiss(
            @PathVariable String fund,
            @PathVariable FundRole role,
            @PathVariable String party,
            @RequestParam Optional<LocalDate> endsOn) {
        return change(
                fund,
                new Appointments.Change(
                        Appointments.Act.DISMISS, new Appointment(role, party), null, endsOn.orElse(null)));
    }

    @Operation(summary = "Set both dates of an appointment. One with no end takes a dismissal back")
    @PutMapping("/roles/{role}/{party}")
    FundItem correctTenure(
            @PathVariable String fund,
            @PathVariable FundRole role,
            @PathVariable String party,
            @RequestBody @Schema(implementation = TenureDates.class) JsonNode body) {
        return change(
                fund,
                read(
                        body,
                        fields -> Appointments.Change.read(
                                Appointments.Act.CORRECT, new Appointment(role, party), fields)));
    }

    @Operation(summary = "Take back an appointment that was made by mistake")
    @PostMapping("/roles/{role}/{party}/withdrawal")
    FundItem withdraw(@PathVariable String fund, @PathVariable FundRole role, @PathVariable String party) {
        return change(
                fund, new Appointments.Change(Appointments.Act.WITHDRAW, new Appointment(role, party), null, null));
    }

    private FundItem change(
            String fund,
            AccountChanges.Act act,
            String number,
            @Nullable FundAccount details,
            @Nullable LocalDate date) {
        return FundItem.of(accounts.change(fund, new AccountChanges.Change(act, number, details, date)));
    }

    private FundItem change(String fund, Appointments.Change change) {
        return FundItem.of(appointments.change(fund, change));
    }

    private <T> T read(JsonNode body, Function<Fields, T> reader) {
        return new JsonFields(vocabulary, body).require(reader);
    }
}

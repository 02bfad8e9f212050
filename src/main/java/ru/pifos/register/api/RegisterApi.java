package ru.pifos.register.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Refusal;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.register.OpeningRegister;
import ru.pifos.register.Register;
import ru.pifos.register.Registrar;
import ru.pifos.register.SplitWithdrawal;
import ru.pifos.register.Splits;
import ru.pifos.register.TransferSource;
import ru.pifos.register.TransferTakeBack;
import ru.pifos.register.UnitTransfers;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}/register")
@Tag(name = "Register")
class RegisterApi {

    private final Register register;
    private final OpeningRegister opening;
    private final Funds funds;
    private final Splits splits;
    private final Registrar registrar;
    private final Vocabulary vocabulary;
    private final UnitTransfers transfers;
    private final TransferTakeBack takeBack;
    private final SplitWithdrawal splitWithdrawal;

    RegisterApi(
            Register register,
            OpeningRegister opening,
            Funds funds,
            Splits splits,
            Registrar registrar,
            Vocabulary vocabulary,
            UnitTransfers transfers,
            TransferTakeBack takeBack,
            SplitWithdrawal splitWithdrawal) {
        this.register = register;
        this.opening = opening;
        this.funds = funds;
        this.splits = splits;
        this.registrar = registrar;
        this.vocabulary = vocabulary;
        this.transfers = transfers;
        this.takeBack = takeBack;
        this.splitWithdrawal = splitWithdrawal;
    }

    @Operation(summary = "Entries, in the order they were made")
    @GetMapping("/entries")
    Page<Register.Entry> entries(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(register.entries(funds.get(fund), after), Register.Entry::id);
    }

    @Operation(summary = "An entry's working")
    @GetMapping("/entries/{id}/why")
    Working why(@PathVariable String fund, @PathVariable long id) {
        return register.working(funds.get(fund), id);
    }

    @Operation(summary = "The accounts with units at the end of a day, by default the open one")
    @GetMapping("/balances")
    Page<Register.Holding> balances(
            @PathVariable String fund,
            @RequestParam Optional<LocalDate> date,
            @RequestParam(defaultValue = "") String after) {
        Fund found = funds.get(fund);
        return Page.of(register.balances(found, date.orElse(found.openDay()), after), Register.Holding::account);
    }

    @Operation(summary = "Reverse the opening register, until the opening day is approved")
    @PostMapping("/opening-reversal")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void reverseOpening(@PathVariable String fund) {
        opening.reverse(fund);
    }

    @Operation(summary = "Splits of the units")
    @GetMapping("/splits")
    Page<Splits.Split> splits(@PathVariable String fund) {
        return Page.whole(splits.all(funds.get(fund)));
    }

    @Operation(summary = "Propose a split, for a second person to approve")
    @PostMapping("/splits")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    Splits.Split split(
            @PathVariable String fund, @RequestBody @Schema(implementation = Splits.Terms.class) JsonNode body) {
        return splits.propose(fund, new JsonFields(vocabulary, body).require(Splits.Terms::read));
    }

    @Operation(summary = "Take back an approved split that has not been carried out")
    @PostMapping("/splits/{id}/withdrawal")
    Splits.Split withdraw(@PathVariable String fund, @PathVariable long id) {
        return splitWithdrawal.withdraw(fund, id);
    }

    @Operation(summary = "The accounts on which the registrar's latest balances by a day differ from the books")
    @GetMapping("/differences")
    Page<Registrar.Difference> differences(@PathVariable String fund, @RequestParam Optional<LocalDate> date) {
        Fund found = funds.get(fund);
        return Page.whole(registrar.differences(
                found,
                registrar
                        .reportedBy(found, date.orElse(found.openDay()))
                        .orElseThrow(() -> Refusal.notFound("grid.registrar.empty"))));
    }

    @Operation(summary = "Transfers of units, each with its working or its reasons for refusal")
    @GetMapping("/transfers")
    Page<UnitTransfers.Item> transfers(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(transfers.after(funds.get(fund), after), UnitTransfers.Item::id);
    }

    @Operation(summary = "Take back a transfer whose entries are made, by reversing them")
    @PostMapping("/transfers/{id}/reversal")
    UnitTransfers.Item reverse(@PathVariable String fund, @PathVariable long id) {
        takeBack.takeBack(fund, TransferSource.TRANSFER, id);
        return transfers.get(funds.get(fund), id);
    }
}

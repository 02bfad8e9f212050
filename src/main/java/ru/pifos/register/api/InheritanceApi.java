package ru.pifos.register.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.Funds;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.register.Inheritance;
import ru.pifos.register.InheritanceEntering;
import ru.pifos.register.InheritanceWithdrawal;
import ru.pifos.register.Inheritances;
import ru.pifos.register.TransferSource;
import ru.pifos.register.TransferTakeBack;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}/register/inheritances")
@Tag(name = "Register")
class InheritanceApi {

    private final Inheritances inheritances;
    private final Funds funds;
    private final Vocabulary vocabulary;
    private final InheritanceEntering entering;
    private final TransferTakeBack takeBack;
    private final InheritanceWithdrawal withdrawal;

    InheritanceApi(
            Inheritances inheritances,
            Funds funds,
            Vocabulary vocabulary,
            InheritanceEntering entering,
            TransferTakeBack takeBack,
            InheritanceWithdrawal withdrawal) {
        this.withdrawal = withdrawal;
        this.inheritances = inheritances;
        this.funds = funds;
        this.vocabulary = vocabulary;
        this.entering = entering;
        this.takeBack = takeBack;
    }

    @Operation(summary = "Inheritances, each with its heirs and its working or its reasons for refusal")
    @GetMapping
    Page<Inheritances.Item> list(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(inheritances.after(funds.get(fund), after), Inheritances.Item::id);
    }

    @Operation(summary = "Share every lot of an account among heirs, whose shares such as 1/3 add up to one")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    Inheritances.Item add(
            @PathVariable String fund, @RequestBody @Schema(implementation = Inheritance.class) JsonNode body) {
        return entering.add(fund, new JsonFields(vocabulary, body).require(Inheritance::read));
    }

    @Operation(summary = "Correct an inheritance whose entries are not made")
    @PostMapping("/{id}/correction")
    @PreAuthorize(Permit.OPERATOR)
    Inheritances.Item correct(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = Inheritance.class) JsonNode body) {
        return entering.correct(fund, id, new JsonFields(vocabulary, body).require(Inheritance::read));
    }

    @Operation(summary = "Take back an inheritance whose entries are made, by reversing them")
    @PostMapping("/{id}/reversal")
    Inheritances.Item reverse(@PathVariable String fund, @PathVariable long id) {
        takeBack.takeBack(fund, TransferSource.INHERITANCE, id);
        return inheritances.get(funds.get(fund), id);
    }

    @Operation(
            summary =
                    "Withdraw an inheritance whose entries are not made; if it was approved, that waits for a second person")
    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void withdraw(@PathVariable String fund, @PathVariable long id) {
        withdrawal.withdraw(fund, id);
    }
}

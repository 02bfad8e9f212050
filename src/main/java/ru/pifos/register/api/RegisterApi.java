package ru.pifos.register.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Page;
import ru.pifos.register.OpeningRegister;
import ru.pifos.register.Register;

@RestController
@RequestMapping("/api/v1/funds/{fund}/register")
@Tag(name = "Register")
class RegisterApi {

    private final Register register;
    private final OpeningRegister opening;
    private final Funds funds;

    RegisterApi(Register register, OpeningRegister opening, Funds funds) {
        this.register = register;
        this.opening = opening;
        this.funds = funds;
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
}

package ru.pifos.ledger.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Turnover;
import ru.pifos.platform.Page;
import ru.pifos.register.Register;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Ledger")
class LedgerApi {

    private final Turnover turnover;
    private final Funds funds;

    LedgerApi(Turnover turnover, Funds funds) {
        this.turnover = turnover;
        this.funds = funds;
    }

    @Operation(
            summary =
                    "Balances at the end of `date`, by default the open day, with the turnover since `from`, by default that day")
    @GetMapping("/trial-balance")
    Page<Turnover.Line> trialBalance(
            @PathVariable String fund, @RequestParam Optional<LocalDate> from, @RequestParam Optional<LocalDate> date) {
        Fund found = funds.get(fund);
        LocalDate through = date.orElse(found.openDay());
        Refusal.ifAny(Register.checkKept(found, through));
        return Page.whole(turnover.trialBalance(new Turnover.Period(found.id(), from.orElse(through), through)));
    }

    @Operation(summary = "An account's legs over a period, each with the balance after it")
    @GetMapping("/account-card")
    Page<Turnover.CardLine> card(
            @PathVariable String fund,
            @RequestParam Optional<LedgerAccount> account,
            @RequestParam(defaultValue = "*") String subject,
            @RequestParam Optional<LocalDate> from,
            @RequestParam Optional<LocalDate> date,
            @RequestParam(defaultValue = "0") long after) {
        Fund found = funds.get(fund);
        LocalDate through = date.orElse(found.openDay());
        Refusal.ifAny(Register.checkKept(found, through));
        return Page.of(
                turnover.card(
                        new Turnover.Period(found.id(), from.orElse(found.booksFrom()), through),
                        account.orElse(LedgerAccount.CASH),
                        subject,
                        after),
                Turnover.CardLine::id);
    }
}

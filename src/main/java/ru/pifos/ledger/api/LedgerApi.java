package ru.pifos.ledger.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.platform.Page;

@RestController
@Tag(name = "Ledger")
class LedgerApi {

    private final Ledger ledger;
    private final Funds funds;

    LedgerApi(Ledger ledger, Funds funds) {
        this.ledger = ledger;
        this.funds = funds;
    }

    record TrialBalanceItem(
            LedgerAccount account,
            String subject,
            Text name,
            Money debit,
            Money credit,
            BigDecimal quantity,
            String unit) {

        static TrialBalanceItem of(Leg leg) {
            boolean debit = leg.amount().signum() > 0;
            return new TrialBalanceItem(
                    leg.account(),
                    leg.subject(),
                    Text.from(leg.account()),
                    debit ? leg.amount() : Money.ZERO,
                    debit ? Money.ZERO : leg.amount().negate(),
                    leg.quantity(),
                    leg.unit());
        }
    }

    @Operation(summary = "Every account's balance at the end of a day, by default the open one")
    @GetMapping("/api/v1/funds/{fund}/trial-balance")
    Page<TrialBalanceItem> trialBalance(@PathVariable String fund, @RequestParam Optional<LocalDate> date) {
        Fund found = funds.get(fund);
        return Page.whole(ledger.movements(found, found.openingDate(), date.orElse(found.openDay())).all().stream()
                .map(TrialBalanceItem::of)
                .toList());
    }
}

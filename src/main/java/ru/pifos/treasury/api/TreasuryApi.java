package ru.pifos.treasury.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Working;
import ru.pifos.funds.Funds;
import ru.pifos.payments.BankStatements;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.treasury.CashForecast;
import ru.pifos.treasury.Classification;
import ru.pifos.treasury.Contracts;
import ru.pifos.treasury.Custody;
import ru.pifos.treasury.LineQueue;
import ru.pifos.treasury.Transfers;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Cash")
class TreasuryApi {

    private final Funds funds;
    private final Contracts contracts;
    private final Transfers transfers;
    private final Custody custody;
    private final CashForecast forecast;
    private final LineQueue queue;
    private final Vocabulary vocabulary;

    TreasuryApi(
            Funds funds,
            Contracts contracts,
            Transfers transfers,
            Custody custody,
            CashForecast forecast,
            LineQueue queue,
            Vocabulary vocabulary) {
        this.funds = funds;
        this.contracts = contracts;
        this.transfers = transfers;
        this.custody = custody;
        this.forecast = forecast;
        this.queue = queue;
        this.vocabulary = vocabulary;
    }

    @Operation(summary = "A contract's interest over its life, with its working")
    @GetMapping("/contracts/{id}/working")
    Working contract(@PathVariable String fund, @PathVariable long id) {
        return contracts.why(funds.get(fund), id);
    }

    @Operation(summary = "A transfer's result against the Bank of Russia's rates")
    @GetMapping("/transfers/{id}/working")
    Working transfer(@PathVariable String fund, @PathVariable long id) {
        return transfers.why(funds.get(fund), id);
    }

    @Operation(summary = "Securities in the books against the custodians' latest table")
    @GetMapping("/custody-reconciliation")
    Page<Custody.Comparison> custody(@PathVariable String fund) {
        return Page.whole(custody.reconcile(funds.get(fund)));
    }

    @Operation(summary = "Money due in and out, by currency and day, and the first day that runs short")
    @GetMapping("/cash-forecast")
    Page<CashForecast.Outlook> forecast(@PathVariable String fund, @RequestParam(defaultValue = "60") int days) {
        return Page.whole(forecast.of(funds.get(fund), days));
    }

    @Operation(summary = "Say what an unmatched statement line is")
    @PostMapping("/bank-lines/{id}/classification")
    @PreAuthorize(Permit.OPERATOR)
    BankStatements.Line classify(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = Classification.class) JsonNode body) {
        return queue.classify(fund, id, new JsonFields(vocabulary, body).require(Classification::read));
    }
}

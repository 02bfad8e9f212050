package ru.pifos.trading.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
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
import ru.pifos.funds.Funds;
import ru.pifos.platform.Fields;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Imports;
import ru.pifos.trading.RealisedResults;
import ru.pifos.trading.TradeDraft;
import ru.pifos.trading.Trades;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Portfolio")
class TradesApi {

    private final Trades trades;
    private final RealisedResults results;
    private final Imports imports;
    private final Funds funds;
    private final Vocabulary vocabulary;

    TradesApi(Trades trades, RealisedResults results, Imports imports, Funds funds, Vocabulary vocabulary) {
        this.trades = trades;
        this.results = results;
        this.imports = imports;
        this.funds = funds;
        this.vocabulary = vocabulary;
    }

    @Operation(summary = "Trades")
    @GetMapping("/trades")
    Page<Trades.Item> list(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(trades.after(funds.get(fund), after), Trades.Item::id);
    }

    @Operation(summary = "Enter a trade, or correct it")
    @PostMapping("/trades")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    Trades.Item enter(
            @PathVariable String fund, @RequestBody @Schema(implementation = TradeDraft.class) JsonNode body) {
        Fields fields = new JsonFields(vocabulary, body);
        imports.enter(ImportKind.TRADES, fund, fields);
        return trades.numbered(
                funds.get(fund),
                fields.code("account").replace(" ", ""),
                fields.date("tradeDate"),
                fields.documentNumber("number"));
    }

    @Operation(summary = "Sales, repayments and expiries, each with its cost, first in first out")
    @GetMapping("/realised")
    Page<RealisedResults.Realised> realised(@PathVariable String fund) {
        return Page.whole(results.realised(funds.get(fund)));
    }
}

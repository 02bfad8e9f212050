package ru.pifos.funds.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.Facts;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Page;
import ru.pifos.tables.ImportKind;

@RestController
@Tag(name = "Portfolio")
class RecordsApi {

    private final Facts facts;
    private final Funds funds;

    RecordsApi(Facts facts, Funds funds) {
        this.facts = facts;
        this.funds = funds;
    }

    @Operation(summary = "The rows of one of a fund's tables, as they were entered")
    @GetMapping("/api/v1/funds/{fund}/records/{kind}")
    Page<Facts.Item> list(
            @PathVariable String fund, @PathVariable String kind, @RequestParam(defaultValue = "0") long after) {
        return Page.of(facts.after(funds.get(fund), ImportKind.at(kind), after), Facts.Item::id);
    }
}

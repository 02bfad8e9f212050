package ru.pifos.funds.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.FactRemoval;
import ru.pifos.funds.Facts;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Page;
import ru.pifos.tables.ImportKind;

@RestController
@RequestMapping({"/api/v1/records/{kind}", "/api/v1/funds/{fund}/records/{kind}"})
@Tag(name = "Imports")
class RecordsApi {
    private final Facts facts;
    private final FactRemoval removal;
    private final Funds funds;

    RecordsApi(Facts facts, FactRemoval removal, Funds funds) {
        this.removal = removal;
        this.facts = facts;
        this.funds = funds;
    }

    @Operation(summary = "The rows of a table, as they were entered")
    @GetMapping
    Page<Facts.Item> list(
            @PathVariable Optional<String> fund,
            @PathVariable String kind,
            @RequestParam(defaultValue = "0") long after) {
        return Page.of(facts.after(fund.map(funds::get).orElse(null), ImportKind.at(kind), after), Facts.Item::id);
    }

    @Operation(summary = "Remove a row that was entered by mistake")
    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(@PathVariable Optional<String> fund, @PathVariable String kind, @PathVariable long id) {
        removal.remove(fund.orElse(null), ImportKind.at(kind), id);
    }
}

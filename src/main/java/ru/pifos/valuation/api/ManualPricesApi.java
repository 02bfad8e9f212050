package ru.pifos.valuation.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Work;
import ru.pifos.tables.SourceFile;
import ru.pifos.valuation.ManualPrices;

@RestController
@RequestMapping("/api/v1/funds/{fund}/manual-prices/{id}")
@Tag(name = "Portfolio")
class ManualPricesApi {

    private final Funds funds;
    private final ManualPrices prices;

    ManualPricesApi(Funds funds, ManualPrices prices) {
        this.funds = funds;
        this.prices = prices;
    }

    @Operation(summary = "A manual price, with its approval")
    @GetMapping
    ManualPrices.Item get(@PathVariable String fund, @PathVariable long id) {
        return prices.get(funds.get(fund), id);
    }

    @Operation(summary = "Attach a manual price's document, which is the body, and ask for approval")
    @PutMapping("/document")
    @PreAuthorize(Permit.OPERATOR)
    ManualPrices.Item submit(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestParam(defaultValue = "document") String name,
            HttpServletRequest request)
            throws IOException {
        return prices.submit(fund, id, SourceFile.read(name, request.getInputStream()));
    }

    @Operation(summary = "A manual price's document")
    @GetMapping("/document")
    @Work(Work.Kind.DOWNLOAD)
    ResponseEntity<Resource> document(@PathVariable String fund, @PathVariable long id) {
        return prices.document(funds.get(fund), id).download();
    }
}

package ru.pifos.fees.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Working;
import ru.pifos.fees.CeilingUse;
import ru.pifos.fees.Invoices;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Page;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Fees and expenses")
class CostsApi {

    private final Funds funds;
    private final CeilingUse ceilings;
    private final Invoices invoices;

    CostsApi(Funds funds, CeilingUse ceilings, Invoices invoices) {
        this.funds = funds;
        this.ceilings = ceilings;
        this.invoices = invoices;
    }

    @Operation(summary = "Each ceiling's use through the last approved day, and its forecast for the year")
    @GetMapping("/ceilings")
    Page<CeilingUse.Use> ceilings(@PathVariable String fund) {
        return Page.whole(ceilings.of(funds.get(fund)));
    }

    @Operation(summary = "Who bears a bill, and under which clause")
    @GetMapping("/invoices/{id}/working")
    Working invoice(@PathVariable String fund, @PathVariable long id) {
        return invoices.why(funds.get(fund), id);
    }
}

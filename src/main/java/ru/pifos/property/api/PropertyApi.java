package ru.pifos.property.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.Facts;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Page;
import ru.pifos.property.Lease;
import ru.pifos.property.PropertyViews;
import ru.pifos.tables.ImportKind;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Real estate")
class PropertyApi {
    private final Funds funds;
    private final Facts facts;
    private final PropertyViews properties;

    PropertyApi(Funds funds, Facts facts, PropertyViews properties) {
        this.funds = funds;
        this.facts = facts;
        this.properties = properties;
    }

    @Operation(summary = "Each property with its appraisal and its checks, on the open day")
    @GetMapping("/properties")
    Page<PropertyViews.View> properties(@PathVariable String fund) {
        return Page.whole(properties.all(funds.get(fund)));
    }

    @Operation(summary = "Each lease with its present rent and its arrears")
    @GetMapping("/leases")
    Page<PropertyViews.Tenancy> leases(@PathVariable String fund) {
        return Page.whole(properties.leases(funds.get(fund)));
    }

    @Operation(summary = "A lease's rent by month. The id is that of its row in the records")
    @GetMapping("/leases/{id}/schedule")
    Page<PropertyViews.Month> schedule(@PathVariable String fund, @PathVariable long id) {
        Fund found = funds.get(fund);
        return Page.whole(properties.schedule(
                found, (Lease) facts.get(found, ImportKind.LEASES, id).fact()));
    }
}

package ru.pifos.rulebook.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.platform.Page;
import ru.pifos.rulebook.ShippedRulebooks;

@RestController
@Tag(name = "Funds")
class RulebooksApi {

    private final ShippedRulebooks shipped;

    RulebooksApi(ShippedRulebooks shipped) {
        this.shipped = shipped;
    }

    @Operation(summary = "The rulebooks that come with Pifos")
    @GetMapping("/api/v1/rulebooks")
    Page<ShippedRulebooks.Shipped> list() {
        return Page.whole(shipped.all());
    }
}

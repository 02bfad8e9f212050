package ru.pifos.distributions.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Working;
import ru.pifos.distributions.Distribution;
import ru.pifos.distributions.Distributions;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Page;

@RestController
@RequestMapping("/api/v1/funds/{fund}/distributions")
@Tag(name = "Closed funds")
class DistributionsApi {
    private final Funds funds;
    private final Distributions distributions;

    DistributionsApi(Funds funds, Distributions distributions) {
        this.funds = funds;
        this.distributions = distributions;
    }

    @Operation(summary = "Each approved quarter's income, with its working")
    @GetMapping
    Page<Distribution.Stored> list(@PathVariable String fund) {
        return Page.whole(distributions.all(funds.get(fund)));
    }

    @Operation(summary = "What the fund's formula gives for the quarter so far")
    @GetMapping("/current")
    Working current(@PathVariable String fund) {
        return distributions.soFar(funds.get(fund));
    }

    @Operation(summary = "The list of holders, with each one's share and tax")
    @GetMapping("/{id}/shares")
    Page<Distribution.Share> shares(
            @PathVariable String fund, @PathVariable long id, @RequestParam(defaultValue = "0") long after) {
        Fund found = funds.get(fund);
        return Page.of(distributions.shares(found, distributions.get(found, id), after), Distribution.Share::id);
    }
}

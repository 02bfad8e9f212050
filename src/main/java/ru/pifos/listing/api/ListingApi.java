package ru.pifos.listing.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.Comparator;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.Funds;
import ru.pifos.listing.Listing;
import ru.pifos.platform.Page;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Dealing")
class ListingApi {

    private final Funds funds;
    private final Listing listing;

    ListingApi(Funds funds, Listing listing) {
        this.funds = funds;
        this.listing = listing;
    }

    @Operation(summary = "Authorised persons' deals, each against its price corridor and settlement term")
    @GetMapping("/authorised-deals")
    Page<Listing.Deal> deals(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(
                listing.deals(funds.get(fund)).stream()
                        .filter(deal -> deal.id() > after)
                        .sorted(Comparator.comparing(Listing.Deal::id))
                        .toList(),
                Listing.Deal::id);
    }

    @Operation(summary = "The market maker's days, with the count toward termination")
    @GetMapping("/market-making")
    Page<Listing.Day> days(@PathVariable String fund, @RequestParam(defaultValue = "1900-01-01") LocalDate after) {
        return Page.of(
                listing.days(funds.get(fund)).stream()
                        .filter(day -> day.date().isAfter(after))
                        .toList(),
                Listing.Day::date);
    }
}

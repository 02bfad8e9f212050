package ru.pifos.disclosure.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.disclosure.PublicFeed;
import ru.pifos.platform.Page;

/** Needs no token, and any site's script may read it. */
@RestController
@RequestMapping("/api/v1/public/funds")
@CrossOrigin(origins = "*", methods = RequestMethod.GET)
@Tag(name = "Public feed")
class PublicApi {

    private final PublicFeed feed;

    PublicApi(PublicFeed feed) {
        this.feed = feed;
    }

    @Operation(summary = "The funds that have opted in")
    @GetMapping
    Page<PublicFeed.PublicFund> list() {
        return Page.whole(feed.all());
    }

    @Operation(summary = "A fund's latest approved value, minimums, discounts, suspensions and published notices")
    @GetMapping("/{fund}")
    PublicFeed.PublicFund get(@PathVariable String fund) {
        return feed.get(fund);
    }

    @Operation(summary = "Its NAV and unit value by day, oldest first")
    @GetMapping("/{fund}/values")
    Page<PublicFeed.PublicValue> values(@PathVariable String fund, @RequestParam Optional<LocalDate> after) {
        return Page.of(feed.values(fund, after.orElse(LocalDate.EPOCH)), PublicFeed.PublicValue::date);
    }
}

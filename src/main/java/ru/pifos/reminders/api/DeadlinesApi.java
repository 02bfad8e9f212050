package ru.pifos.reminders.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Funds;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.reminders.CalendarFeed;
import ru.pifos.reminders.Subscriptions;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Deadlines")
class DeadlinesApi {

    private final Funds funds;
    private final Deadlines deadlines;
    private final Subscriptions subscriptions;
    private final CalendarFeed feed;
    private final Vocabulary vocabulary;

    DeadlinesApi(
            Funds funds, Deadlines deadlines, Subscriptions subscriptions, CalendarFeed feed, Vocabulary vocabulary) {
        this.funds = funds;
        this.deadlines = deadlines;
        this.subscriptions = subscriptions;
        this.feed = feed;
        this.vocabulary = vocabulary;
    }

    record FeedAddress(String address) {}

    @Operation(summary = "Deadlines, each with its working: one fund's, or those of all that the user sees")
    @GetMapping({"/deadlines", "/funds/{fund}/deadlines"})
    Page<Deadlines.Item> list(
            @PathVariable Optional<String> fund,
            @RequestParam Optional<LocalDate> from,
            @RequestParam Optional<LocalDate> to,
            @RequestParam Optional<Deadline.Status> status,
            @RequestParam(defaultValue = "0") long after) {
        return Page.of(
                deadlines.between(
                        fund.map(code -> List.of(funds.get(code).id())).orElseGet(funds::visibleIds),
                        from.orElse(LocalDate.EPOCH),
                        to.orElse(null),
                        status.orElse(null),
                        after),
                Deadlines.Item::id);
    }

    @Operation(summary = "The unmet ones as iCalendar")
    @GetMapping("/deadlines/calendar.ics")
    ResponseEntity<byte[]> calendar(Locale language) {
        return feed.file(language);
    }

    @Operation(summary = "The same for a calendar program, whose address is its secret")
    @GetMapping("/public/deadlines/{secret}.ics")
    ResponseEntity<byte[]> subscribed(@PathVariable String secret) {
        return subscriptions.forFeed(secret, feed::file);
    }

    @Operation(summary = "The user's subscription")
    @GetMapping("/deadlines/subscription")
    Subscriptions.Subscription subscription() {
        return subscriptions.mine();
    }

    @Operation(summary = "Set the address of the daily mail, or with none stop it")
    @PutMapping("/deadlines/subscription")
    @PreAuthorize(Permit.READER)
    Subscriptions.Subscription subscribe(
            @RequestBody @Schema(implementation = Subscriptions.Mail.class) JsonNode body) {
        return subscriptions.set(new JsonFields(vocabulary, body)
                .ignoring(Subscriptions.Subscription.class)
                .require(Subscriptions.Mail::read));
    }

    @Operation(summary = "Make a calendar's address, which is shown once and replaces any earlier one")
    @PostMapping("/deadlines/subscription/feed")
    FeedAddress newFeed() {
        return new FeedAddress(subscriptions.newFeed());
    }

    @Operation(summary = "Stop the calendar's address")
    @DeleteMapping("/deadlines/subscription/feed")
    Subscriptions.Subscription stopFeed() {
        return subscriptions.stopFeed();
    }
}

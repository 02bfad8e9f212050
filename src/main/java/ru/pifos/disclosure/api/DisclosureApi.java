package ru.pifos.disclosure.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.disclosure.Announcement;
import ru.pifos.disclosure.Announcements;
import ru.pifos.disclosure.PublicFeed;
import ru.pifos.disclosure.PublicationChange;
import ru.pifos.funds.Funds;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Disclosure")
class DisclosureApi {

    private final Funds funds;
    private final Announcements announcements;
    private final PublicFeed feed;
    private final Vocabulary vocabulary;
    private final HeldChanges held;
    private final PublicationChange change;

    DisclosureApi(
            Funds funds,
            Announcements announcements,
            PublicFeed feed,
            Vocabulary vocabulary,
            HeldChanges held,
            PublicationChange change) {
        this.change = change;
        this.held = held;
        this.funds = funds;
        this.announcements = announcements;
        this.feed = feed;
        this.vocabulary = vocabulary;
    }

    @Operation(summary = "The notices that the fund's facts call for")
    @GetMapping("/notices")
    Page<Announcement> notices(@PathVariable String fund) {
        return Page.whole(announcements.all(funds.get(fund)));
    }

    @Operation(summary = "Record a notice's publication")
    @PostMapping("/notices/{key}/publication")
    @PreAuthorize(Permit.OPERATOR)
    Announcement publish(
            @PathVariable String fund,
            @PathVariable String key,
            @RequestBody @Schema(implementation = Announcements.Publication.class) JsonNode body) {
        return announcements.publish(
                fund, key, new JsonFields(vocabulary, body).require(Announcements.Publication::read));
    }

    @Operation(summary = "Correct a publication's date or place")
    @PutMapping("/notices/{key}/publication")
    @PreAuthorize(Permit.OPERATOR)
    Announcement correct(
            @PathVariable String fund,
            @PathVariable String key,
            @RequestBody @Schema(implementation = Announcements.Publication.class) JsonNode body) {
        Announcements.Publication read = new JsonFields(vocabulary, body).require(Announcements.Publication::read);
        return announcements.get(held.make(change, fund, new PublicationChange.Asked(key, read)), key);
    }

    @Operation(summary = "Take back the record of a publication")
    @DeleteMapping("/notices/{key}/publication")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @PreAuthorize(Permit.OPERATOR)
    void withdraw(@PathVariable String fund, @PathVariable String key) {
        held.make(change, fund, new PublicationChange.Asked(key, null));
    }

    @Operation(summary = "Put the fund in the public feed")
    @PutMapping("/public-feed")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void open(@PathVariable String fund) {
        feed.set(fund, true);
    }

    @Operation(summary = "Take the fund out of the public feed")
    @DeleteMapping("/public-feed")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void close(@PathVariable String fund) {
        feed.set(fund, false);
    }
}

package ru.pifos.depository.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.common.Resources;
import ru.pifos.common.Units;
import ru.pifos.depository.Confirmations;
import ru.pifos.depository.DayPackage;
import ru.pifos.depository.DayPackages;
import ru.pifos.depository.Feed;
import ru.pifos.funds.Funds;
import ru.pifos.nav.Edition;
import ru.pifos.nav.NavComparison;
import ru.pifos.platform.Downloads;
import ru.pifos.platform.Fields;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Spool;
import ru.pifos.platform.Spools;
import ru.pifos.platform.Vocabulary;
import ru.pifos.platform.Work;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Depository")
class DepositoryApi {
    private final Feed feed;
    private final DayPackages packages;
    private final Confirmations confirmations;
    private final Funds funds;
    private final Vocabulary vocabulary;
    private final JsonMapper json;

    DepositoryApi(
            Feed feed,
            DayPackages packages,
            Confirmations confirmations,
            Funds funds,
            Vocabulary vocabulary,
            JsonMapper json) {
        this.feed = feed;
        this.packages = packages;
        this.confirmations = confirmations;
        this.funds = funds;
        this.vocabulary = vocabulary;
        this.json = json;
    }

    /** The cursor is where to resume, also from an empty page. */
    record FeedPage(List<Feed.Event> items, @Nullable String next, long cursor) {}

    record OwnPosition(String asset, @Nullable BigDecimal quantity, Money fairValue) {}

    record OwnFigures(
            Money nav, BigDecimal unitValue, @Nullable Units units, List<OwnPosition> positions) {}

    @Operation(summary = "The changes in the user's funds after a cursor, none skipped and none repeated")
    @GetMapping("/depository/feed")
    FeedPage feed(@RequestParam(defaultValue = "0") long after, @RequestParam Optional<String> fund) {
        Page<Feed.Event> page = Page.of(feed.after(after, fund.orElse(null)), Feed.Event::id);
        return new FeedPage(
                page.items(),
                page.next(),
                page.items().isEmpty()
                        ? after
                        : page.items().get(page.items().size() - 1).id());
    }

    @Operation(summary = "A day's NAV with its lines, fees, entries, limits and documents")
    @GetMapping("/funds/{fund}/days/{date}/package")
    @ApiResponse(
            responseCode = "200",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON_VALUE,
                            schema = @Schema(implementation = DayPackage.class)))
    @Work(Work.Kind.DOWNLOAD)
    ResponseEntity<Resource> dayPackage(
            @PathVariable String fund, @PathVariable LocalDate date, @RequestParam Optional<String> as) {
        return Downloads.body(MediaType.APPLICATION_JSON, packages.json(fund, date, Edition.of(as)));
    }

    @Operation(summary = "The same as XML")
    @GetMapping("/funds/{fund}/days/{date}/package.xml")
    @Work(Work.Kind.DOWNLOAD)
    ResponseEntity<Resource> xml(
            @PathVariable String fund, @PathVariable LocalDate date, @RequestParam Optional<String> as) {
        try (Spool asJson = packages.json(fund, date, Edition.of(as))) {
            return Downloads.body(
                    MediaType.APPLICATION_XML,
                    Spools.written(out ->
                            Xml.write("dayPackage", "urn:pifos:day-package:1", json.createParser(asJson.read()), out)));
        }
    }

    @Operation(summary = "The schema of that XML")
    @GetMapping("/public/day-package.xsd")
    ResponseEntity<byte[]> schema() {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_XML)
                .body(Resources.text("day-package.xsd").getBytes(StandardCharsets.UTF_8));
    }

    @Operation(summary = "Post the depository's own NAV and positions; a match confirms the day")
    @PostMapping("/funds/{fund}/days/{date}/confirmation")
    @PreAuthorize(Permit.DEPOSITORY)
    Confirmations.Confirmation confirm(
            @PathVariable String fund,
            @PathVariable LocalDate date,
            @RequestBody @Schema(implementation = OwnFigures.class) JsonNode body) {
        funds.get(fund);
        Fields fields = new JsonFields(vocabulary, body);
        List<NavComparison.Position> positions = fields.members("positions").stream()
                .map(member -> Confirmations.position(date, fields, member + "."))
                .toList();
        return confirmations.post(fund, fields.require(read -> Confirmations.figures(date, read)), positions);
    }

    @Operation(summary = "The depository's latest figures for a day, with the differences by line")
    @GetMapping("/funds/{fund}/days/{date}/confirmation")
    Confirmations.Confirmation confirmation(@PathVariable String fund, @PathVariable LocalDate date) {
        return confirmations
                .of(funds.within(fund, date, date), date)
                .orElseThrow(() -> Refusal.notFound("confirmation.none"));
    }
}

package ru.pifos.amendments.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.amendments.Amendment;
import ru.pifos.amendments.Amendments;
import ru.pifos.amendments.Plan;
import ru.pifos.amendments.Votes;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Edits;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Amendments")
class AmendmentsApi {

    private final Funds funds;
    private final Amendments amendments;
    private final Vocabulary vocabulary;
    private final Edits edits;
    private final Votes votes;

    AmendmentsApi(Funds funds, Amendments amendments, Vocabulary vocabulary, Edits edits, Votes votes) {
        this.votes = votes;
        this.funds = funds;
        this.amendments = amendments;
        this.vocabulary = vocabulary;
        this.edits = edits;
    }

    record AmendmentItem(@JsonUnwrapped Amendment amendment, Plan plan, List<Votes.Vote> votes) {}

    record AmendmentBody(
            String number,
            @Nullable String yaml,
            @Nullable String newManager,
            @Nullable String newDepository,
            @Nullable String newRegistrar,
            @Nullable String newAuthorisedPerson,
            @Nullable String newExchange,
            boolean regulated) {}

    record RulebookCorrection(LocalDate effectiveFrom, String yaml) {}

    /** The id is the approval's. */
    record Submitted(long id, long amendment, Plan plan) {}

    @Operation(summary = "Amendments, each change with its subject and its date")
    @GetMapping("/amendments")
    Page<AmendmentItem> list(@PathVariable String fund) {
        Fund found = funds.get(fund);
        return Page.whole(
                amendments.all(found).stream().map(each -> item(found, each)).toList());
    }

    @Operation(summary = "Draft an amendment")
    @PostMapping("/amendments")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    AmendmentItem draft(
            @PathVariable String fund, @RequestBody @Schema(implementation = AmendmentBody.class) JsonNode body) {
        return save(funds.get(fund), null, body);
    }

    @Operation(summary = "Replace a draft")
    @PutMapping("/amendments/{id}")
    @PreAuthorize(Permit.OPERATOR)
    AmendmentItem replace(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = AmendmentBody.class) JsonNode body,
            @RequestHeader(name = HttpHeaders.IF_MATCH, required = false) @Nullable String seen) {
        Fund found = funds.get(fund);
        return edits.apply(fund, seen, () -> amendments.get(found, id).draft(), () -> save(found, id, body));
    }

    @Operation(summary = "An amendment")
    @GetMapping("/amendments/{id}")
    ResponseEntity<AmendmentItem> get(@PathVariable String fund, @PathVariable long id) {
        Fund found = funds.get(fund);
        Amendment amendment = amendments.get(found, id);
        return Edits.tagged(amendment.draft(), item(found, amendment));
    }

    @Operation(summary = "Withdraw a draft")
    @DeleteMapping("/amendments/{id}")
    AmendmentItem withdraw(@PathVariable String fund, @PathVariable long id) {
        return item(funds.get(fund), amendments.withdraw(fund, id));
    }

    @Operation(summary = "Give an amendment its dates, for a second person to approve")
    @PostMapping("/amendments/{id}/filing")
    @PreAuthorize(Permit.OPERATOR)
    Submitted submit(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = Amendment.Filing.class) JsonNode body) {
        return submitted(
                fund, amendments.submit(fund, id, new JsonFields(vocabulary, body).require(Amendment.Filing::read)));
    }

    @Operation(summary = "Propose a correction of the rulebook from a date, for a second person to approve")
    @PostMapping("/rules")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    Submitted correct(
            @PathVariable String fund, @RequestBody @Schema(implementation = RulebookCorrection.class) JsonNode body) {
        RulebookCorrection read = new JsonFields(vocabulary, body)
                .require(fields -> new RulebookCorrection(
                        fields.date("effectiveFrom"), Objects.requireNonNullElse(fields.raw("yaml"), "")));
        return submitted(fund, amendments.correct(fund, read.effectiveFrom(), read.yaml()));
    }

    private AmendmentItem save(Fund fund, @Nullable Long id, JsonNode body) {
        String unchanged = id == null
                ? fund.latestVersion().yaml()
                : amendments.get(fund, id).draft().yaml();
        return item(
                fund,
                amendments.save(
                        fund.code(),
                        id,
                        new JsonFields(vocabulary, body)
                                .ignoring(AmendmentItem.class)
                                .require(fields -> Amendment.Draft.read(fields, unchanged))));
    }

    private AmendmentItem item(Fund fund, Amendment amendment) {
        return new AmendmentItem(amendment, amendments.plan(fund, amendment), votes.of(fund, amendment));
    }

    private Submitted submitted(String fund, Amendment amendment) {
        return new Submitted(
                Objects.requireNonNull(amendment.approvalId()),
                amendment.id(),
                amendments.plan(funds.get(fund), amendment));
    }
}

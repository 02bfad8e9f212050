package ru.pifos.lifecycle.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.lifecycle.Allotments;
import ru.pifos.lifecycle.DecisionWithdrawal;
import ru.pifos.lifecycle.PartialRedemption;
import ru.pifos.lifecycle.PartialRedemptions;
import ru.pifos.lifecycle.Round;
import ru.pifos.lifecycle.RoundTerms;
import ru.pifos.lifecycle.Rounds;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Closed funds")
class LifecycleApi {
    private final Funds funds;
    private final Rounds rounds;
    private final Allotments allotments;
    private final PartialRedemptions partials;
    private final Vocabulary vocabulary;
    private final HeldChanges held;
    private final DecisionWithdrawal withdrawal;
    private final Clock clock;

    LifecycleApi(
            Funds funds,
            Rounds rounds,
            Allotments allotments,
            PartialRedemptions partials,
            Vocabulary vocabulary,
            HeldChanges held,
            DecisionWithdrawal withdrawal,
            Clock clock) {
        this.clock = clock;
        this.withdrawal = withdrawal;
        this.held = held;
        this.funds = funds;
        this.rounds = rounds;
        this.allotments = allotments;
        this.partials = partials;
        this.vocabulary = vocabulary;
    }

    record DealingDate(LocalDate date) {}

    @Operation(summary = "Additional issues, and redemptions with their replacement issues")
    @GetMapping("/rounds")
    Page<Round> rounds(@PathVariable String fund) {
        return Page.whole(rounds.all(funds.get(fund)));
    }

    @Operation(summary = "Propose a round, for a second person to approve")
    @PostMapping("/rounds")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    Round open(@PathVariable String fund, @RequestBody @Schema(implementation = RoundTerms.class) JsonNode body) {
        return rounds.propose(
                fund,
                new JsonFields(vocabulary, body)
                        .require(fields -> RoundTerms.read(
                                fields.choice("kind", RoundTerms.Kind.values()), fields, LocalDate.now(clock))));
    }

    @Operation(summary = "A round's allotment: as approved or proposed, or else a preview for a date")
    @GetMapping("/rounds/{id}/allotment")
    Allotments.Shown allotment(
            @PathVariable String fund, @PathVariable long id, @RequestParam Optional<LocalDate> date) {
        Fund found = funds.get(fund);
        Round round = rounds.get(found, id);
        return allotments
                .of(found, round, date)
                .orElseThrow(() -> Refusal.conflict(
                        "NOT_PRICED",
                        Reason.of("round.notPriced", round.schedule().pricedOn())));
    }

    @Operation(summary = "Propose to settle a round on a date, for a second person to approve")
    @PostMapping("/rounds/{id}/allotment")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    Allotments.Shown allot(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = DealingDate.class) JsonNode body) {
        return allotments.propose(fund, id, new JsonFields(vocabulary, body).require(fields -> fields.date("date")));
    }

    @Operation(summary = "Decisions on partial redemption")
    @GetMapping("/partial-redemptions")
    Page<PartialRedemption> partials(@PathVariable String fund) {
        return Page.whole(partials.all(funds.get(fund)));
    }

    @Operation(summary = "Propose a partial redemption, for a second person to approve")
    @PostMapping("/partial-redemptions")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    PartialRedemption redeem(
            @PathVariable String fund,
            @RequestBody @Schema(implementation = PartialRedemption.Terms.class) JsonNode body) {
        return partials.propose(
                fund,
                new JsonFields(vocabulary, body)
                        .require(fields -> PartialRedemption.Terms.read(fields, "percent", LocalDate.now(clock))));
    }

    @Operation(summary = "Take back an approved round that has accepted no application; it waits for a second person")
    @DeleteMapping("/rounds/{id}")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @PreAuthorize(Permit.OPERATOR)
    void withdrawRound(@PathVariable String fund, @PathVariable long id) {
        held.make(withdrawal, fund, new DecisionWithdrawal.Asked(DecisionWithdrawal.Of.ROUND, id));
    }

    @Operation(
            summary = "Take back an approved partial redemption that is not carried out; it waits for a second person")
    @DeleteMapping("/partial-redemptions/{id}")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @PreAuthorize(Permit.OPERATOR)
    void withdrawPartial(@PathVariable String fund, @PathVariable long id) {
        held.make(withdrawal, fund, new DecisionWithdrawal.Asked(DecisionWithdrawal.Of.PARTIAL_REDEMPTION, id));
    }
}

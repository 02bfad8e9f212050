package ru.pifos.termination.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.Termination;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.termination.Closing;
import ru.pifos.termination.FinalShares;
import ru.pifos.termination.Grounds;
import ru.pifos.termination.GroundsWithdrawal;
import ru.pifos.termination.Liquidations;
import ru.pifos.termination.Readiness;
import ru.pifos.termination.Reopening;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}/termination")
@Tag(name = "Termination")
class TerminationApi {

    private final Funds funds;
    private final Grounds grounds;
    private final Readiness readiness;
    private final Liquidations liquidations;
    private final FinalShares shares;
    private final Closing closing;
    private final Vocabulary vocabulary;
    private final HeldChanges held;
    private final Reopening reopening;
    private final GroundsWithdrawal withdrawal;

    TerminationApi(
            Funds funds,
            Grounds grounds,
            Readiness readiness,
            Liquidations liquidations,
            FinalShares shares,
            Closing closing,
            Vocabulary vocabulary,
            HeldChanges held,
            Reopening reopening,
            GroundsWithdrawal withdrawal) {
        this.withdrawal = withdrawal;
        this.reopening = reopening;
        this.held = held;
        this.funds = funds;
        this.grounds = grounds;
        this.readiness = readiness;
        this.liquidations = liquidations;
        this.shares = shares;
        this.closing = closing;
        this.vocabulary = vocabulary;
    }

    /** The obstacles are those to the next step. */
    record TerminationItem(
            Working term,
            @Nullable Termination termination,
            List<Text> obstacles,
            List<Liquidations.Liquidation> sharings) {}

    @Operation(summary = "The fund's term, its grounds for termination, and what stands before the next step")
    @GetMapping
    TerminationItem get(@PathVariable String fund) {
        return item(funds.get(fund));
    }

    @Operation(summary = "Record grounds for termination")
    @PutMapping
    @PreAuthorize(Permit.OPERATOR)
    TerminationItem record(
            @PathVariable String fund, @RequestBody @Schema(implementation = Grounds.Stated.class) JsonNode body) {
        return item(grounds.record(fund, new JsonFields(vocabulary, body).require(Grounds.Stated::read)));
    }

    @Operation(
            summary =
                    "Withdraw grounds for termination, until they are disclosed; once their day is approved it waits for a second person")
    @DeleteMapping
    @PreAuthorize(Permit.OPERATOR)
    TerminationItem withdraw(@PathVariable String fund) {
        return item(held.make(withdrawal, fund, new GroundsWithdrawal.Asked()));
    }

    @Operation(summary = "Propose to share out the fund's money, for a second person to approve")
    @PostMapping("/sharings")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    Liquidations.Liquidation share(
            @PathVariable String fund, @RequestBody @Schema(implementation = Liquidations.Terms.class) JsonNode body) {
        return liquidations.propose(fund, new JsonFields(vocabulary, body).require(Liquidations.Terms::read));
    }

    @Operation(summary = "Each account's share")
    @GetMapping("/shares")
    Page<FinalShares.Item> shares(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(shares.after(funds.get(fund), after), FinalShares.Item::id);
    }

    @Operation(summary = "Propose to close the books, for a second person to approve")
    @PostMapping("/closing")
    @ResponseStatus(HttpStatus.CREATED)
    Approvals.Request close(@PathVariable String fund) {
        return closing.propose(fund);
    }

    @Operation(summary = "Open the closed books again; it waits for a second person")
    @DeleteMapping("/closing")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @PreAuthorize(Permit.OPERATOR)
    void reopen(@PathVariable String fund) {
        held.make(reopening, fund, new Reopening.Asked());
    }

    private TerminationItem item(Fund fund) {
        Termination course = fund.termination();
        List<Reason> obstacles = course == null
                ? List.of()
                : course.distributedOn() == null ? readiness.toShare(readiness.now(fund)) : readiness.toClose(fund);
        return new TerminationItem(
                grounds.term(fund),
                course,
                obstacles.stream().map(Reason::sentence).toList(),
                liquidations.all(fund));
    }
}

package ru.pifos.restatements.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.TakeBack;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.restatements.Damages;
import ru.pifos.restatements.Restatement;
import ru.pifos.restatements.Restatements;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}/restatements")
@Tag(name = "Restatements")
class RestatementsApi {

    private final Funds funds;
    private final Restatements restatements;
    private final Vocabulary vocabulary;
    private final Damages damages;
    private final Clock clock;

    RestatementsApi(Funds funds, Restatements restatements, Vocabulary vocabulary, Damages damages, Clock clock) {
        this.clock = clock;
        this.damages = damages;
        this.funds = funds;
        this.restatements = restatements;
        this.vocabulary = vocabulary;
    }

    /** Only one that is approved has a seal to be intact. */
    record RestatementItem(
            @JsonUnwrapped Restatement restatement,
            @Nullable Boolean intact,
            List<Restatement.RestatedDay> days) {}

    record DamagesPaid(LocalDate date) {}

    @Operation(summary = "Restatements, oldest first")
    @GetMapping
    Page<Restatement> list(@PathVariable String fund) {
        return Page.whole(restatements.all(funds.get(fund)));
    }

    @Operation(
            summary =
                    "Recompute approved days from a date; a material result waits for a second person under its `approvalId`")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    RestatementItem make(
            @PathVariable String fund, @RequestBody @Schema(implementation = Restatements.Cause.class) JsonNode body) {
        return get(
                fund,
                restatements
                        .make(fund, new JsonFields(vocabulary, body).require(Restatements.Cause::read))
                        .id());
    }

    @Operation(summary = "A restatement, with each day old beside new")
    @GetMapping("/{id}")
    RestatementItem get(@PathVariable String fund, @PathVariable long id) {
        Fund found = funds.get(fund);
        Restatement restatement = restatements.get(found, id);
        return new RestatementItem(
                restatement,
                restatement.seal() == null ? null : restatements.isIntact(found, restatement),
                restatements.daysOf(found, id));
    }

    @Operation(summary = "A line for each deal at a wrong value: the difference, who lost, and what the manager owes")
    @GetMapping("/{id}/damages")
    Page<Restatement.Line> damages(
            @PathVariable String fund, @PathVariable long id, @RequestParam(defaultValue = "0") long after) {
        return Page.of(restatements.lines(funds.get(fund), id, after), Restatement.Line::id);
    }

    @Operation(summary = "Record that the manager has paid the holders")
    @PostMapping("/{id}/payment")
    @PreAuthorize(Permit.OPERATOR)
    Restatement paid(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = DamagesPaid.class) JsonNode body) {
        return damages.paid(
                fund,
                id,
                new JsonFields(vocabulary, body).require(fields -> fields.pastDate("date", LocalDate.now(clock))));
    }

    @Operation(summary = "Take back the record that the manager has paid the holders")
    @PostMapping("/{id}/payment/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    Restatement takeBackPayment(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = TakeBack.Why.class) JsonNode body) {
        return damages.takeBack(fund, new JsonFields(vocabulary, body).require(fields -> TakeBack.read(id, fields)));
    }
}

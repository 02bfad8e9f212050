package ru.pifos.payments.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.Advance;
import ru.pifos.payments.AdvanceRefunds;
import ru.pifos.payments.Advances;
import ru.pifos.payments.BankStatements;
import ru.pifos.payments.Claim;
import ru.pifos.payments.LineTakeBacks;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.payments.TakeBack;
import ru.pifos.payments.WriteOffTakeBacks;
import ru.pifos.payments.WriteOffs;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Cash")
class CashApi {

    private final Receivables receivables;
    private final BankStatements statements;

    private final Funds funds;
    private final WriteOffs writeOffs;
    private final Advances advances;
    private final AdvanceRefunds refunds;
    private final Vocabulary vocabulary;
    private final LineTakeBacks lineTakeBacks;
    private final WriteOffTakeBacks writeOffTakeBacks;

    CashApi(
            Receivables receivables,
            BankStatements statements,
            Funds funds,
            WriteOffs writeOffs,
            Advances advances,
            AdvanceRefunds refunds,
            Vocabulary vocabulary,
            LineTakeBacks lineTakeBacks,
            WriteOffTakeBacks writeOffTakeBacks) {
        this.writeOffTakeBacks = writeOffTakeBacks;
        this.lineTakeBacks = lineTakeBacks;
        this.receivables = receivables;
        this.statements = statements;

        this.funds = funds;
        this.writeOffs = writeOffs;
        this.advances = advances;
        this.refunds = refunds;
        this.vocabulary = vocabulary;
    }

    /**
     * A claim with its status on the open day.
     *
     * @param settled without what is written off
     */
    record ReceivableView(
            long id,
            @JsonUnwrapped Claim claim,
            Money settled,
            boolean closed,
            Money writtenOff,
            Receivable.Status status) {
        ReceivableView(Receivable item, Receivable.Status status) {
            this(item.id(), item.claim(), item.paid(), item.closed(), item.writtenOff(), status);
        }
    }

    @Operation(summary = "Money owed to the fund, each claim with its working")
    @GetMapping("/receivables")
    Page<ReceivableView> receivables(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        Fund found = funds.get(fund);
        return Page.of(
                receivables.after(found, after).stream()
                        .map(item -> new ReceivableView(item, item.statusOn(found.openDay())))
                        .toList(),
                ReceivableView::id);
    }

    @Operation(summary = "Money that parties have paid ahead or too much, and what is left of each sum")
    @GetMapping("/advances")
    Page<Advance> advances(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(advances.after(funds.get(fund), after), Advance::id);
    }

    @Operation(summary = "Queue the refund of what is left of an advance")
    @PostMapping("/advances/{id}/refund")
    @PreAuthorize(Permit.OPERATOR)
    Advance refund(@PathVariable String fund, @PathVariable long id) {
        return refunds.refund(fund, id);
    }

    @Operation(summary = "Take an advance's refund out of the queue, unless it is submitted")
    @DeleteMapping("/advances/{id}/refund")
    @PreAuthorize(Permit.OPERATOR)
    Advance cancelRefund(@PathVariable String fund, @PathVariable long id) {
        return refunds.cancel(fund, id);
    }

    @Operation(summary = "Bank statement lines, and what the books made of each")
    @GetMapping("/bank-lines")
    Page<BankStatements.Line> lines(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(statements.lines(funds.get(fund), after), BankStatements.Line::id);
    }

    @Operation(summary = "Each account's balance in the books and at the bank, at the end of the open day")
    @GetMapping("/reconciliation")
    Page<BankStatements.Reconciliation> reconciliation(@PathVariable String fund) {
        return Page.whole(statements.reconcile(funds.get(fund)));
    }

    @Operation(summary = "Write off what is left of a claim, with its `reason`")
    @PostMapping("/receivables/{id}/write-off")
    @PreAuthorize(Permit.OPERATOR)
    ReceivableView writeOff(@PathVariable String fund, @PathVariable long id, @RequestBody JsonNode body) {
        return new ReceivableView(
                writeOffs.writeOff(fund, id, new JsonFields(vocabulary, body).require(fields -> fields.text("reason"))),
                Receivable.Status.WRITTEN_OFF);
    }

    @Operation(summary = "Take back a claim's write-off; once its day is approved, that waits for a second person")
    @PostMapping("/receivables/{id}/write-off/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    ReceivableView takeBackWriteOff(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = TakeBack.Why.class) JsonNode body) {
        Receivable open = writeOffTakeBacks.takeBack(fund, asked(id, body));
        return new ReceivableView(open, open.statusOn(funds.get(fund).openDay()));
    }

    @Operation(summary = "Take back a line's classification; under an approved day, that waits for a second person")
    @PostMapping("/bank-lines/{id}/classification/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    BankStatements.Line declassify(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = TakeBack.Why.class) JsonNode body) {
        return lineTakeBacks.declassify(fund, asked(id, body));
    }

    @Operation(summary = "Remove a line that came in no file; under an approved day, that waits for a second person")
    @PostMapping("/bank-lines/{id}/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    BankStatements.Line removeLine(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = TakeBack.Why.class) JsonNode body) {
        return lineTakeBacks.remove(fund, asked(id, body));
    }

    private TakeBack asked(long id, JsonNode body) {
        return new JsonFields(vocabulary, body).require(fields -> TakeBack.read(id, fields));
    }
}

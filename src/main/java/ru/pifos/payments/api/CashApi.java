package ru.pifos.payments.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.Funds;
import ru.pifos.payments.BankStatements;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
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
    private final Vocabulary vocabulary;

    CashApi(
            Receivables receivables,
            BankStatements statements,
            Funds funds,
            WriteOffs writeOffs,
            Vocabulary vocabulary) {
        this.receivables = receivables;
        this.statements = statements;

        this.funds = funds;
        this.writeOffs = writeOffs;
        this.vocabulary = vocabulary;
    }

    @Operation(summary = "Money owed to the fund, each claim with its working")
    @GetMapping("/receivables")
    Page<Receivable> receivables(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(receivables.after(funds.get(fund), after), Receivable::id);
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
    Receivable writeOff(@PathVariable String fund, @PathVariable long id, @RequestBody JsonNode body) {
        return writeOffs.writeOff(fund, id, new JsonFields(vocabulary, body).require(fields -> fields.text("reason")));
    }
}

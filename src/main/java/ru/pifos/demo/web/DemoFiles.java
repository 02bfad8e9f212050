package ru.pifos.demo.web;

import java.util.ArrayList;
import java.util.List;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.dealing.ApplicationItem;
import ru.pifos.dealing.Applications;
import ru.pifos.demo.ConditionalOnDemo;
import ru.pifos.demo.domain.DemoStatement;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.BankStatements;
import ru.pifos.payments.Payee;
import ru.pifos.platform.Permit;
import ru.pifos.rulebook.PurchaseRules;

/** A statement for a newcomer to upload, since the demo has no bank to send one. */
@Controller
@ConditionalOnDemo
class DemoFiles {

    private static final Money USUAL_PAYMENT = Money.of("100000");

    private final Funds funds;
    private final Applications applications;
    private final Parties parties;
    private final BankStatements statements;

    DemoFiles(Funds funds, Applications applications, Parties parties, BankStatements statements) {
        this.funds = funds;
        this.applications = applications;
        this.parties = parties;
        this.statements = statements;
    }

    @GetMapping("/funds/{code}/applications/{id}/demo-statement")
    @PreAuthorize(Permit.OPERATOR)
    ResponseEntity<Resource> statement(@PathVariable String code, @PathVariable long id) {
        Fund fund = funds.get(code);
        ApplicationItem application = applications.get(fund, id);
        Party payer = parties.require(application.investor(), "party");
        String transit = fund.accounts().stream()
                .filter(FundAccount::isTransit)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"))
                .number();
        Money amount = fund.rules()
                .purchase()
                .minimum(
                        payer.isPerson() ? PurchaseRules.Investor.PERSON : PurchaseRules.Investor.COMPANY,
                        application.channel())
                .map(PurchaseRules.Minimum::first)
                .filter(USUAL_PAYMENT::isLessThan)
                .orElse(USUAL_PAYMENT);
        String number = String.valueOf(5000 + id);
        // A file that lacked the day's stored lines would be taken for their correction.
        List<DemoStatement.Document> documents =
                new ArrayList<>(statements.documentsOn(fund, transit, application.date()).stream()
                        .map(DemoFiles::repeated)
                        .toList());
        if (documents.stream().noneMatch(document -> document.number().equals(number))) {
            documents.add(new DemoStatement.Document(
                    number,
                    application.date(),
                    amount,
                    Payee.of(payer).details(),
                    DemoStatement.fundAt(transit),
                    DemoStatement.purposeFor(application.number())));
        }
        return new DemoStatement()
                .account(transit)
                .file("statement-" + id, documents)
                .download();
    }

    private static DemoStatement.Document repeated(BankDocument line) {
        BankDocument.Counterparty own = DemoStatement.fundAt(line.account());
        return new DemoStatement.Document(
                line.number(),
                line.date(),
                line.amount(),
                line.isCredit() ? line.other() : own,
                line.isCredit() ? own : line.other(),
                line.purpose());
    }
}

package ru.pifos.payments.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.BankStatements;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;

@Controller
@RequestMapping("/funds/{code}")
class CashPages {

    private final Funds funds;
    private final BankStatements statements;
    private final Deadlines deadlines;

    CashPages(Funds funds, BankStatements statements, Deadlines deadlines) {
        this.funds = funds;
        this.statements = statements;
        this.deadlines = deadlines;
    }

    @GetMapping("/payments")
    String payments(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        model.addAttribute("fund", fund)
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "payments",
                                        """
                                select id, arisen_on as date, kind, reference, payee_name as payee, amount, due_on, deadline_id, paid_on,
                                       case when paid_on is null then 'DUE' else 'PAID' end as status
                                from payment where fund_id = :fund""",
                                        "-date",
                                        date("date"),
                                        label("kind", PaymentKind.values()),
                                        code("reference"),
                                        text("payee"),
                                        money("amount").withTotal(),
                                        badge("status", Payments.Status.values()),
                                        date("paid_on"),
                                        date("due_on"),
                                        why(fund.page() + "/deadlines/{deadline_id}"))
                                .with("fund", fund.id()));
        return "payments/payments";
    }

    @GetMapping("/deadlines/{id}")
    String deadline(@PathVariable String code, @PathVariable long id, Model model) {
        return Notices.why(
                model, List.of(deadlines.get(funds.get(code).id(), id).working()));
    }

    @GetMapping("/bank")
    String bank(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        model.addAttribute("fund", fund)
                .addAttribute("accounts", statements.reconcile(fund))
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "bank",
                                        """
                                select id, date, account, number, other_name as counterparty, purpose, status,
                                       case when direction = 'CREDIT' then amount end as money_in, case when direction = 'DEBIT' then amount end as money_out
                                from bank_line where fund_id = :fund""",
                                        "-date",
                                        date("date"),
                                        code("account"),
                                        code("number"),
                                        text("counterparty"),
                                        text("purpose"),
                                        number("money_in").withTotal(),
                                        number("money_out").withTotal(),
                                        badge("status", BankStatements.LineStatus.values()))
                                .with("fund", fund.id()));
        return "payments/bank";
    }
}

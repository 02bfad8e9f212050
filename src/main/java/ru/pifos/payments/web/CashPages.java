package ru.pifos.payments.web;

import static ru.pifos.platform.GridColumn.action;
import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Actor;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.payments.BankStatements;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.payments.TakeBack;
import ru.pifos.payments.WriteOffTakeBacks;
import ru.pifos.payments.WriteOffs;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.WhyPage;
import ru.pifos.tables.ImportKind;

@Controller
@RequestMapping("/funds/{code}")
class CashPages {

    private final Funds funds;
    private final Receivables receivables;

    private final WriteOffs writeOffs;
    private final WriteOffTakeBacks takeBacks;

    CashPages(Funds funds, Receivables receivables, WriteOffs writeOffs, WriteOffTakeBacks takeBacks) {
        this.takeBacks = takeBacks;
        this.funds = funds;
        this.receivables = receivables;

        this.writeOffs = writeOffs;
    }

    @GetMapping("/bank")
    String bank(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        FundLists.show(
                model,
                fund,
                Grid.of(
                                "bank",
                                """
            select id, date, account, number, other_name || '. ' || purpose as counterparty_and_purpose, status,
                   case when direction = 'CREDIT' then amount end as money_in, case when direction = 'DEBIT' then amount end as money_out,
                   case when status = 'UNMATCHED' and :operator then id end as to_classify,
                   (select a.currency from fund_account a where a.fund_id = :fund and a.number = account) as currency
            from bank_line where fund_id = :fund""",
                                "-date",
                                date("date").required(),
                                code("account"),
                                code("number").linked(fund.page() + "/bank/{id}"),
                                text("counterparty_and_purpose"),
                                number("money_in").withTotalInOneCurrency(),
                                number("money_out").withTotalInOneCurrency(),
                                code("currency").filterOnly(),
                                badge("status", BankStatements.LineStatus.values()),
                                action("classify", fund.page() + "/bank/{to_classify}"))
                        .with("operator", Actor.current().isOperator()));
        return "payments/bank";
    }

    @GetMapping("/receivables")
    String receivables(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                                "receivables",
                                """
            select r.id, arisen_on as date,  working::jsonb ->> 'subject' as ground, p.name as debtor, currency, amount, amount - settled as outstanding, due_on,
                   nullif(written_off, 0) as written_off,
                   case when settled <> amount then case when due_on < :today then 'OVERDUE' else 'DUE' end
                        when written_off > 0 then 'WRITTEN_OFF' when closed then 'CLOSED' else 'SETTLED' end as status,
                   case when settled < amount and :operator then r.id end as to_write_off,
                            case when written_off > 0 and :operator then r.id end as to_take_back,
                            (select c.id from other_claim c where :operator and c.fund_id = :fund and '№ ' || c.number = r.reference) as entered
            from receivable r join party p on p.code = r.debtor where fund_id = :fund and (amount <> 0 or settled <> 0)""",
                                "-date",
                                date("date"),
                                message("ground"),
                                text("debtor"),
                                code("currency"),
                                number("amount"),
                                number("outstanding"),
                                number("written_off"),
                                date("due_on"),
                                badge("status", Receivable.Status.values()),
                                why(fund.page() + "/receivables/{id}"),
                                action("correct", fund.page() + "/enter/receivables?row={entered}"),
                                action("write_off", fund.page() + "/receivables/{to_write_off}/write-off"),
                                action("take_back_write_off", fund.page() + "/receivables/{to_take_back}/write-off"))
                        .with("operator", Actor.current().isOperator())
                        .with("today", fund.openDay()),
                ImportKind.RECEIVABLES);
    }

    @GetMapping("/receivables/{id}")
    String claim(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(
                model, List.of(receivables.get(funds.get(code), id).claim().working()));
    }

    @GetMapping("/receivables/{id}/write-off")
    @PreAuthorize(Permit.OPERATOR)
    String askToWriteOff(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        model.addAttribute("fund", fund).addAttribute("receivable", receivables.get(fund, id));
        return "payments/write-off";
    }

    @PostMapping("/receivables/{id}/write-off")
    @PreAuthorize(Permit.OPERATOR)
    String writeOff(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> writeOffs.writeOff(code, id, form.require(fields -> fields.text("reason"))))
                .map(closed -> Notices.done(redirect, funds.get(code).page() + "/receivables", "common.saved"))
                .orElseGet(() -> askToWriteOff(code, id, form, model));
    }

    @PostMapping("/receivables/{id}/write-off/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    String takeBack(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> takeBacks.takeBack(code, form.require(fields -> TakeBack.read(id, fields))))
                .map(open -> Notices.done(redirect, funds.get(code).page() + "/receivables", "takeBack.done"))
                .orElseGet(() -> askToWriteOff(code, id, form, model));
    }
}

package ru.pifos.ledger.web;

import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.prefixed;

import java.time.LocalDate;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.SubjectPrefix;
import ru.pifos.ledger.Turnover;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.register.Register;

@Controller
@RequestMapping("/funds/{code}/ledger")
class LedgerPages {

    private final Funds funds;
    private final Turnover turnover;

    LedgerPages(Funds funds, Turnover turnover) {
        this.funds = funds;
        this.turnover = turnover;
    }

    @GetMapping
    String postings(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "postings",
                        """
                                select l.id, p.date, p.memo, l.account as ledger_account, nullif(l.subject, '') as analytics,
                                       case when l.unit <> 'RUB' then nullif(trim_scale(l.quantity), 0) end as quantity,
                                       nullif(greatest(l.amount, 0), 0) as debit, nullif(greatest(-l.amount, 0), 0) as credit
                                from ledger_leg l join ledger_posting p on p.id = l.posting_id where p.fund_id = :fund""",
                        "-date",
                        date("date").required(),
                        message("memo"),
                        label("ledger_account", LedgerAccount.values()),
                        prefixed("analytics", SubjectPrefix.values()),
                        number("quantity"),
                        money("debit").withTotal(),
                        money("credit").withTotal()));
    }

    @GetMapping("/balances")
    String balances(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        Turnover.Period period = period(fund, form);
        Turnover.Query lines = turnover.forPage(fund, period);
        model.addAttribute("fund", fund)
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "balances",
                                        """
                                select id, account as ledger_account, subject, nullif(subject, '') as analytics, nullif(opening, 0) as opening,
                                       nullif(debit_turnover, 0) as debit_turnover, nullif(credit_turnover, 0) as credit_turnover, nullif(opening + debit_turnover - credit_turnover, 0) as closing
                                from (""" + lines.sql() + ") line",
                                        "id",
                                        label("ledger_account", LedgerAccount.values())
                                                .linked(fund.page()
                                                        + "/ledger/card?account={ledger_account}&subject={subject}&from="
                                                        + period.from() + "&date=" + period.through()),
                                        prefixed("analytics", SubjectPrefix.values()),
                                        number("opening").withTotal(),
                                        number("debit_turnover").withTotal(),
                                        number("credit_turnover").withTotal(),
                                        number("closing").withTotal())
                                .with(lines.parameters())
                                .summed());
        return "ledger/period";
    }

    @GetMapping("/card")
    String card(
            @PathVariable String code,
            @RequestParam(defaultValue = "CASH") LedgerAccount account,
            @RequestParam(defaultValue = "*") String subject,
            Form form,
            Model model) {
        Fund fund = funds.get(code);
        form.suggest("account", account);
        model.addAttribute("fund", fund)
                .addAttribute("chart", LedgerAccount.values())
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "card",
                                        """
                                select id, date, memo, nullif(subject, '') as analytics, case when unit <> 'RUB' then nullif(quantity, 0) end as quantity,
                                       nullif(debit, 0) as debit, nullif(credit, 0) as credit, balance from (""" + Turnover.CARD + ") line",
                                        "id",
                                        date("date"),
                                        message("memo"),
                                        prefixed("analytics", SubjectPrefix.values()),
                                        number("quantity"),
                                        number("debit").withTotal(),
                                        number("credit").withTotal(),
                                        number("balance"))
                                .with(period(fund, form).parameters())
                                .with("account", account.name())
                                .with("subject", subject)
                                .summed());
        return "ledger/period";
    }

    /** The month to date, unless the form gives a period that can be read. */
    private static Turnover.Period period(Fund fund, Form form) {
        LocalDate first = fund.openDay().withDayOfMonth(1);
        form.suggest("from", first).suggest("date", fund.openDay());
        return form.attempt(() -> {
                    List<LocalDate> ends = form.require(fields -> List.of(fields.date("from"), fields.date("date")));
                    Refusal.ifAny(Register.checkKept(fund, ends.get(1)));
                    return new Turnover.Period(fund.id(), ends.get(0), ends.get(1));
                })
                .orElseGet(() -> new Turnover.Period(fund.id(), first, fund.openDay()));
    }
}

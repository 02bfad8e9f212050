package ru.pifos.ledger.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;

import java.time.LocalDate;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Sql;

@Controller
@RequestMapping("/funds/{code}/ledger")
class LedgerPages {

    private static final String LEGS =
            " from ledger_leg l join ledger_posting p on p.id = l.posting_id where p.fund_id = :fund ";

    private final Funds funds;

    LedgerPages(Funds funds) {
        this.funds = funds;
    }

    @GetMapping
    String postings(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        model.addAttribute("fund", fund)
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "postings",
                                        """
                                select l.id, p.date, p.memo, l.account as ledger_account, nullif(l.subject, '') as analytics,
                                       case when l.unit <> 'RUB' then nullif(trim_scale(l.quantity), 0) end as quantity,
                                       nullif(greatest(l.amount, 0), 0) as debit, nullif(greatest(-l.amount, 0), 0) as credit""" + LEGS,
                                        "-id",
                                        date("date"),
                                        message("memo"),
                                        label("ledger_account", LedgerAccount.values()),
                                        code("analytics"),
                                        number("quantity"),
                                        money("debit").withTotal(),
                                        money("credit").withTotal())
                                .with("fund", fund.id()));
        return "ledger/postings";
    }

    @GetMapping("/balances")
    String balances(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        LocalDate day = form.suggest("date", fund.openDay())
                .read(fields -> fields.date("date"))
                .orElse(fund.openDay());
        model.addAttribute("fund", fund)
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "balances",
                                        """
                                select row_number() over (order by array_position(cast(:chart as text[]), l.account), l.subject) as id,
                                       l.account as ledger_account, nullif(l.subject, '') as analytics,
                                       case when l.unit <> 'RUB' then trim_scale(sum(l.quantity)) end as quantity,
                                       nullif(greatest(sum(l.amount), 0), 0) as debit, nullif(greatest(-sum(l.amount), 0), 0) as credit"""
                                                + LEGS
                                                + "and p.date <= :day group by l.account, l.subject, l.unit having sum(l.amount) <> 0 or sum(l.quantity) <> 0",
                                        "id",
                                        label("ledger_account", LedgerAccount.values()),
                                        code("analytics"),
                                        number("quantity"),
                                        money("debit").withTotal(),
                                        money("credit").withTotal())
                                .with("fund", fund.id())
                                .with("day", day)
                                .with("chart", Sql.array(List.of(LedgerAccount.values()))));
        return "ledger/balances";
    }
}

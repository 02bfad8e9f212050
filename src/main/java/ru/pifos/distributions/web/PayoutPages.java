package ru.pifos.distributions.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import ru.pifos.distributions.Payouts;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Grid;
import ru.pifos.platform.WhyPage;
import ru.pifos.tables.ImportKind;

@Controller
@RequestMapping("/funds/{code}/payouts")
class PayoutPages {
    private final Funds funds;
    private final Payouts payouts;

    PayoutPages(Funds funds, Payouts payouts) {
        this.funds = funds;
        this.payouts = payouts;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "payouts",
                        "select o.id, number, date, p.name as holder, unit_account, amount, coalesce(tax, withheld) as withheld, due_on from payout o join party p on p.code = o.party where fund_id = :fund",
                        "-date",
                        code("number").linked(FundLists.correction(fund, ImportKind.PAYOUTS)),
                        date("date").required(),
                        text("holder"),
                        code("unit_account"),
                        money("amount").withTotal(),
                        money("withheld").withTotal(),
                        date("due_on"),
                        why(fund.page() + "/payouts/{id}")),
                ImportKind.PAYOUTS);
    }

    @GetMapping("/{id}")
    String payout(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(model, List.of(payouts.why(funds.get(code), id)));
    }
}

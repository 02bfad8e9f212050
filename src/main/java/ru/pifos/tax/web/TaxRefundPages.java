package ru.pifos.tax.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.payments.PaymentStatus;
import ru.pifos.platform.Grid;
import ru.pifos.platform.WhyPage;
import ru.pifos.tables.ImportKind;
import ru.pifos.tax.TaxRefunds;

@Controller
@RequestMapping("/funds/{code}/tax-refunds")
class TaxRefundPages {

    private final Funds funds;
    private final TaxRefunds refunds;

    TaxRefundPages(Funds funds, TaxRefunds refunds) {
        this.funds = funds;
        this.refunds = refunds;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "taxRefunds",
                        """
                        select t.id, t.number, t.date, h.name as holder, t.year::text as year, t.amount, p.due_on, p.status
                        from tax_refund t join party h on h.code = t.party left join payment p on p.id = t.payment_id where t.fund_id = :fund""",
                        "-date",
                        code("number").linked(FundLists.correction(fund, ImportKind.TAX_REFUNDS)),
                        date("date"),
                        text("holder"),
                        code("year"),
                        money("amount").withTotal(),
                        date("due_on"),
                        badge("status", PaymentStatus.values()),
                        why(fund.page() + "/tax-refunds/{id}")),
                ImportKind.TAX_REFUNDS);
    }

    @GetMapping("/{id}")
    String refund(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(model, refunds.why(funds.get(code), id));
    }
}

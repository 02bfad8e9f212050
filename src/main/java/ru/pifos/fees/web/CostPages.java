package ru.pifos.fees.web;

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
import ru.pifos.common.Refusal;
import ru.pifos.fees.Ceiling;
import ru.pifos.fees.CeilingUse;
import ru.pifos.fees.Invoices;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Grid;
import ru.pifos.platform.WhyPage;
import ru.pifos.rulebook.ExpenseItem;
import ru.pifos.tables.ImportKind;

@Controller
@RequestMapping("/funds/{code}")
class CostPages {

    private final Funds funds;
    private final CeilingUse ceilings;
    private final Invoices invoices;

    CostPages(Funds funds, CeilingUse ceilings, Invoices invoices) {
        this.funds = funds;
        this.ceilings = ceilings;
        this.invoices = invoices;
    }

    @GetMapping("/ceilings")
    String ceilings(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        model.addAttribute("fund", fund).addAttribute("uses", ceilings.of(fund));
        return "fees/ceilings";
    }

    @GetMapping("/ceilings/{group}")
    String ceiling(@PathVariable String code, @PathVariable Ceiling.Group group, Model model) {
        CeilingUse.Use use = ceilings.of(funds.get(code)).stream()
                .filter(each -> each.group() == group)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
        return WhyPage.of(model, List.of(use.toDate().working(), use.forecast().working()));
    }

    @GetMapping("/invoices")
    String invoices(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "invoices",
                        "select i.id, number, date, p.name as supplier, item, amount, vat, due_on, status from invoice i join party p on p.code = i.supplier where fund_id = :fund",
                        "-date",
                        code("number").linked(FundLists.correction(fund, ImportKind.INVOICES)),
                        date("date"),
                        text("supplier"),
                        label("item", ExpenseItem.values()),
                        money("amount").withTotal(),
                        money("vat").withTotal(),
                        date("due_on"),
                        badge("status", Invoices.Status.values()),
                        why(fund.page() + "/invoices/{id}")),
                ImportKind.INVOICES);
    }

    @GetMapping("/invoices/{id}")
    String invoice(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(model, List.of(invoices.why(funds.get(code), id)));
    }

    @GetMapping("/provider-contracts")
    String contracts(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "providers",
                        "select c.id, number, p.name as provider, starts_on, ends_on, trim_scale(percent) as percent, yearly from provider_contract c join party p on p.code = c.provider where fund_id = :fund",
                        "-starts_on",
                        code("number").linked(FundLists.correction(fund, ImportKind.PROVIDER_CONTRACTS)),
                        text("provider"),
                        date("starts_on"),
                        date("ends_on"),
                        number("percent"),
                        money("yearly")),
                ImportKind.PROVIDER_CONTRACTS);
    }
}

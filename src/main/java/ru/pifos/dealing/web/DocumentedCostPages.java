package ru.pifos.dealing.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;

import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Grid;
import ru.pifos.tables.ImportKind;

@Controller
class DocumentedCostPages {

    private final Funds funds;

    DocumentedCostPages(Funds funds) {
        this.funds = funds;
    }

    @GetMapping("/funds/{code}/documented-costs")
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "documentedCosts",
                        """
                        select c.id, c.application, a.kind, p.name as holder, c.document, c.cost, c.units, c.acquired_on
                        from documented_cost c join application a on a.fund_id = c.fund_id and a.number = c.application
                        join party p on p.code = coalesce(a.beneficiary, a.party) where c.fund_id = :fund""",
                        "-id",
                        code("application").linked(FundLists.correction(fund, ImportKind.DOCUMENTED_COSTS)),
                        label("kind", ApplicationKind.values()),
                        text("holder"),
                        text("document"),
                        money("cost").withTotal(),
                        number("units"),
                        date("acquired_on")),
                ImportKind.DOCUMENTED_COSTS);
    }
}

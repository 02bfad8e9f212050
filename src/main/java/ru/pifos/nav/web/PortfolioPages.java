package ru.pifos.nav.web;

import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.why;

import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.nav.Days;
import ru.pifos.platform.ComputedRows;
import ru.pifos.valuation.ValuedLine;

@Controller
class PortfolioPages {

    private final Funds funds;
    private final Days days;

    PortfolioPages(Funds funds, Days days) {
        this.funds = funds;
        this.days = days;
    }

    /** The last approved day's assets, and the options written against them. */
    @GetMapping("/funds/{code}/portfolio")
    String portfolio(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        ComputedRows rows = new ComputedRows(
                message("asset"),
                label("asset_group", ValuedLine.Group.values()),
                number("quantity"),
                number("price"),
                number("level"),
                money("cost").withTotal(),
                money("fair_value").withTotal(),
                money("unrealised").withTotal(),
                why(fund.page() + "/days/" + fund.sealedThrough() + "/why/{id}?as=corrected"));
        List<ValuedLine> lines =
                days.lastApproved(fund).map(day -> day.statement().lines()).orElse(List.of());
        for (int i = 0; i < lines.size(); i++) {
            ValuedLine line = lines.get(i);
            if (line.isAsset() || line.account() == LedgerAccount.SECURITIES) {
                rows.add(
                        i,
                        line.name(),
                        line.group(),
                        line.price() == null ? null : line.quantity(),
                        line.price(),
                        line.level(),
                        line.cost(),
                        line.isAsset() ? line.value() : line.value().negate(),
                        line.unrealised());
            }
        }
        model.addAttribute("asOf", fund.sealedThrough());
        return FundLists.show(model, fund, rows.grid("portfolio", "-fair_value"));
    }
}

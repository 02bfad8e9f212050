package ru.pifos.register.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.number;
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
import ru.pifos.platform.Grid;
import ru.pifos.platform.WhyPage;
import ru.pifos.register.UnitTransfer;
import ru.pifos.register.UnitTransfers;
import ru.pifos.tables.ImportKind;

@Controller
@RequestMapping("/funds/{code}")
class UnitTransferPages {

    private final Funds funds;
    private final UnitTransfers transfers;

    UnitTransferPages(Funds funds, UnitTransfers transfers) {
        this.funds = funds;
        this.transfers = transfers;
    }

    @GetMapping("/unit-transfers")
    String transfers(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "unitTransfers",
                        "select t.*, p.name as payee from unit_transfer t join party p on p.code = t.party where fund_id = :fund",
                        "-date",
                        code("number").linked(FundLists.correction(fund, ImportKind.UNIT_TRANSFERS)),
                        date("date"),
                        label("kind", UnitTransfer.Kind.values()),
                        code("from_account"),
                        code("to_account"),
                        text("payee"),
                        number("units"),
                        badge("status", UnitTransfers.Status.values()),
                        why(fund.page() + "/unit-transfers/{id}")),
                ImportKind.UNIT_TRANSFERS);
    }

    @GetMapping("/unit-transfers/{id}")
    String transfer(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(model, transfers.why(funds.get(code), id));
    }
}

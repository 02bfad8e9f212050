package ru.pifos.treasury.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.number;

import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.payments.BankStatements;
import ru.pifos.payments.CashFlow;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Grid;
import ru.pifos.tables.ImportKind;
import ru.pifos.treasury.CashForecast;
import ru.pifos.treasury.Custody;

@Controller
@RequestMapping("/funds/{code}")
class CashControlPages {

    private final Funds funds;
    private final BankStatements statements;
    private final Custody custody;
    private final CashForecast forecast;

    CashControlPages(Funds funds, BankStatements statements, Custody custody, CashForecast forecast) {
        this.funds = funds;
        this.statements = statements;
        this.custody = custody;
        this.forecast = forecast;
    }

    @GetMapping("/reconciliation")
    String reconciliation(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        ComputedRows rows = new ComputedRows(
                code("instrument"),
                date("date"),
                number("books"),
                number("reported"),
                number("difference"),
                badge("status", BankStatements.Agreement.values()));
        int id = 0;
        for (Custody.Comparison line : custody.reconcile(fund)) {
            rows.add(
                    id++,
                    line.instrument(),
                    line.date(),
                    line.books(),
                    line.reported(),
                    line.difference(),
                    line.status());
        }
        model.addAttribute("accounts", statements.reconcile(fund));
        FundLists.show(model, fund, rows.grid("custody", "id"), ImportKind.CUSTODY_POSITIONS);
        return "treasury/reconciliation";
    }

    @GetMapping("/reconciliation/positions")
    String positions(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "custodyPositions",
                        "select id, date, custodian, depo_account, instrument, trim_scale(quantity) as quantity from custody_position where fund_id = :fund",
                        "-date",
                        date("date"),
                        code("custodian"),
                        code("depo_account"),
                        code("instrument").linked(FundLists.correction(fund, ImportKind.CUSTODY_POSITIONS)),
                        number("quantity")),
                ImportKind.CUSTODY_POSITIONS);
    }

    @GetMapping("/forecast")
    String forecast(@PathVariable String code, @RequestParam(defaultValue = "60") int days, Model model) {
        Fund fund = funds.get(code);
        List<CashForecast.Outlook> outlooks = forecast.of(fund, days);
        ComputedRows rows = new ComputedRows(
                date("date"),
                code("currency"),
                message("memo"),
                number("money_in"),
                number("money_out"),
                number("day_end"));
        int id = 0;
        for (CashForecast.Outlook outlook : outlooks) {
            for (CashForecast.Move day : outlook.days()) {
                int left = day.flows().size();
                for (CashFlow flow : day.flows()) {
                    boolean in = flow.amount().signum() > 0;
                    rows.add(
                            id++,
                            day.date(),
                            outlook.currency(),
                            flow.certain() ? flow.what() : Text.of("forecast.estimate", flow.what()),
                            in ? flow.amount() : null,
                            in ? null : flow.amount().negate(),
                            --left == 0 ? day.balance() : null);
                }
            }
        }
        model.addAttribute("outlooks", outlooks).addAttribute("days", days);
        FundLists.show(model, fund, rows.grid("forecast", "date"));
        return "treasury/forecast";
    }
}

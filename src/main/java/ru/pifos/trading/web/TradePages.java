package ru.pifos.trading.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.number;

import java.util.Comparator;
import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.funds.AccountKind;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.trading.TradeDraft;
import ru.pifos.trading.Trades;

@Controller
@RequestMapping("/funds/{code}/trades")
class TradePages {

    private final Funds funds;
    private final Trades trades;

    TradePages(Funds funds, Trades trades) {
        this.funds = funds;
        this.trades = trades;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        model.addAttribute("fund", fund)
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "trades",
                                        """
                                select t.id, number, trade_date, settlement_date, side, instrument, trim_scale(quantity) as quantity, amount, commission, i.currency, status
                                from trade t join instrument i on i.code = t.instrument where fund_id = :fund""",
                                        "-trade_date",
                                        code("number"),
                                        date("trade_date"),
                                        date("settlement_date"),
                                        label("side", TradeDraft.Side.values()),
                                        code("instrument"),
                                        number("quantity"),
                                        number("amount").withTotal(),
                                        number("commission").withTotal(),
                                        code("currency"),
                                        badge("status", Trades.Status.values()))
                                .with("fund", fund.id()));
        return "trading/trades";
    }

    @GetMapping("/new")
    @PreAuthorize(Permit.OPERATOR)
    String blank(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        List<FundAccount> accounts = fund.accounts().stream()
                .filter(FundAccount::settlesTrades)
                .sorted(Comparator.comparing(account -> account.kind() != AccountKind.BROKER))
                .toList();
        form.suggest("tradeDate", fund.openDay());
        model.addAttribute("fund", fund)
                .addAttribute("sides", TradeDraft.Side.values())
                .addAttribute("accounts", accounts);
        return "trading/trade";
    }

    @PostMapping("/new")
    @PreAuthorize(Permit.OPERATOR)
    String enter(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> trades.enter(code, form.require(TradeDraft::read)))
                .map(item -> Notices.done(redirect, funds.get(code).page() + "/trades", "common.saved"))
                .orElseGet(() -> blank(code, form, model));
    }
}

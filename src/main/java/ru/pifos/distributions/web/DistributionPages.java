package ru.pifos.distributions.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import ru.pifos.common.Text;
import ru.pifos.distributions.Distribution;
import ru.pifos.distributions.Distributions;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.PaymentStatus;
import ru.pifos.platform.Grid;

@Controller
@RequestMapping("/funds/{code}/distributions")
class DistributionPages {
    private final Funds funds;
    private final Distributions distributions;

    DistributionPages(Funds funds, Distributions distributions) {
        this.funds = funds;
        this.distributions = distributions;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        Dossier page = new Dossier(Text.of("fund.page.distributions")).about(Text.of("grid.distributions.about"));
        if (fund.rules().income() != null && !fund.isForming()) {
            page.working(distributions.soFar(fund));
        }
        return page.grid(Grid.of(
                        "distributions",
                        "select * from distribution where fund_id = :fund",
                        "-date",
                        code("number").linked(fund.page() + "/distributions/{id}"),
                        date("date"),
                        money("total").withTotal(),
                        money("accrued").withTotal(),
                        number("units"),
                        date("pay_from"),
                        date("pay_by")))
                .show(model, fund);
    }

    @GetMapping("/{id}")
    String distribution(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        Distribution found = distributions.get(fund, id);
        return new Dossier(found.working().subject())
                .about(Text.of("distribution.window", found.date(), found.payFrom(), found.payBy()))
                .working(found.working())
                .grid(Grid.of(
                                "shares",
                                """
                    select o.id, p.name as holder, o.units, o.amount, o.tax as withheld, m.due_on, m.status
                    from payout o join party p on p.code = o.party left join payment m on m.fund_id = o.fund_id and m.origin = 'payouts ' || o.key and m.status <> 'CANCELLED'
                    where o.fund_id = :fund and o.number = :number and o.units is not null""",
                                "holder",
                                text("holder"),
                                number("units").withTotal(),
                                money("amount").withTotal(),
                                money("withheld").withTotal(),
                                date("due_on"),
                                badge("status", PaymentStatus.values()),
                                why(fund.page() + "/payouts/{id}"))
                        .with("number", found.number()))
                .show(model, fund);
    }
}

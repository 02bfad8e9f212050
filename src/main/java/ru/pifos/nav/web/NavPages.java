package ru.pifos.nav.web;

import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.why;

import java.time.LocalDate;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.nav.Days;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;

@Controller
@RequestMapping("/funds/{code}")
class NavPages {

    private final Funds funds;
    private final Days days;

    NavPages(Funds funds, Days days) {
        this.funds = funds;
        this.days = days;
    }

    @GetMapping("/nav")
    String history(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        model.addAttribute("fund", fund)
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "nav",
                                        """
                                select (p.date - date '1900-01-01')::bigint as id, p.date, d.date as day, d.assets, d.liabilities, p.nav, d.average_annual_nav, d.units, p.unit_value
                                from nav_point p left join fund_day d using (fund_id, date) where p.fund_id = :fund""",
                                        "-date",
                                        date("date").linked(fund.page() + "/days/{day}"),
                                        money("assets"),
                                        money("liabilities"),
                                        money("nav"),
                                        money("average_annual_nav"),
                                        number("units"),
                                        number("unit_value"),
                                        why(fund.page() + "/days/{day}/why/unit-value"))
                                .with("fund", fund.id()));
        return "nav/history";
    }

    @GetMapping("/days/{date}/why/{figure}")
    String working(@PathVariable String code, @PathVariable LocalDate date, @PathVariable String figure, Model model) {
        return Notices.why(model, days.get(funds.get(code), date).statement().why(figure));
    }
}

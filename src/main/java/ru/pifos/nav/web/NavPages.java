package ru.pifos.nav.web;

import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.flag;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.why;

import java.time.LocalDate;
import java.util.Optional;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.platform.Grid;
import ru.pifos.platform.WhyPage;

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
    String history(@PathVariable String code, @RequestParam Optional<String> as, Model model) {
        Fund fund = funds.get(code);
        String edition = Edition.of(as) == Edition.CORRECTED ? "?as=corrected" : "";
        model.addAttribute("fund", fund)
                .addAttribute("edition", Edition.of(as))
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "nav",
                                        """
                                select (p.date - date '1900-01-01')::bigint as id, p.date, d.date as day, coalesce((f ->> 'assets')::numeric, d.assets) as assets,
                                    coalesce((f ->> 'liabilities')::numeric, d.liabilities) as liabilities, coalesce((f ->> 'nav')::numeric, p.nav) as nav,
                                    coalesce((f ->> 'averageAnnualNav')::numeric, d.average_annual_nav) as average_annual_nav, d.units,
                                    coalesce((f ->> 'unitValue')::numeric, p.unit_value) as unit_value, v.date is not null as restated
                                from published_point p left join fund_day d using (fund_id, date) left join day_version v using (fund_id, date)
                                left join lateral (select v.statement::jsonb -> 'figures' as f where :corrected) c on true where p.fund_id = :fund""",
                                        "-date",
                                        date("date").linked(fund.page() + "/days/{day}" + edition),
                                        money("assets"),
                                        money("liabilities"),
                                        money("nav"),
                                        money("average_annual_nav"),
                                        number("units"),
                                        number("unit_value"),
                                        flag("restated"),
                                        why(fund.page() + "/days/{day}/why/unit-value" + edition))
                                .with("corrected", !edition.isEmpty())
                                .with("fund", fund.id()));
        return "nav/history";
    }

    @GetMapping("/days/{date}/why/{figure}")
    String working(
            @PathVariable String code,
            @PathVariable LocalDate date,
            @PathVariable String figure,
            @RequestParam Optional<String> as,
            Model model) {
        return WhyPage.of(
                model,
                days.get(funds.get(code), date, Edition.of(as)).statement().why(figure));
    }
}

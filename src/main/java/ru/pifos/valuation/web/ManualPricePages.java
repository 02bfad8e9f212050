package ru.pifos.valuation.web;

import static ru.pifos.platform.GridColumn.action;
import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;

import java.io.IOException;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Actor;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Work;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.SourceFile;
import ru.pifos.valuation.ManualPrice;
import ru.pifos.valuation.ManualPrices;

@Controller
@RequestMapping("/funds/{code}/manual-prices")
class ManualPricePages {

    private final Funds funds;
    private final ManualPrices prices;

    ManualPricePages(Funds funds, ManualPrices prices) {
        this.funds = funds;
        this.prices = prices;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "manual",
                        "select id, date, instrument, trim_scale(price) as price, origin, ground, status, case when status <> 'WITHDRAWN' then id end as standing from manual_price where fund_id = :fund",
                        "-date",
                        date("date"),
                        code("instrument")
                                .linked(
                                        Actor.current().isOperator()
                                                ? fund.page() + "/enter/manual-prices?row={standing}"
                                                : null),
                        number("price"),
                        label("origin", ManualPrice.Origin.values()),
                        text("ground"),
                        badge("status", ManualPrices.Status.values()),
                        action("open", fund.page() + "/manual-prices/{id}")),
                ImportKind.MANUAL_PRICES);
    }

    @GetMapping("/{id}")
    String show(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        model.addAttribute("fund", fund).addAttribute("item", prices.get(fund, id));
        return "valuation/manual-price";
    }

    @PostMapping("/{id}")
    @PreAuthorize(Permit.OPERATOR)
    String submit(
            @PathVariable String code,
            @PathVariable long id,
            @RequestParam MultipartFile file,
            RedirectAttributes redirect)
            throws IOException {
        SourceFile document = SourceFile.read(file);
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/manual-prices/" + id,
                Text.of("approval.requested"),
                () -> prices.submit(code, id, document));
    }

    @GetMapping("/{id}/document")
    @Work(Work.Kind.DOWNLOAD)
    ResponseEntity<Resource> document(@PathVariable String code, @PathVariable long id) {
        return prices.document(funds.get(code), id).download();
    }
}

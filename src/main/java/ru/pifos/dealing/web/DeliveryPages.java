package ru.pifos.dealing.web;

import static ru.pifos.platform.GridColumn.action;
import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;

import java.time.Clock;
import java.time.LocalDate;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.dealing.Deliveries;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.payments.TakeBack;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.tables.ImportKind;

@Controller
@RequestMapping("/funds/{code}/deliveries")
class DeliveryPages {

    private final Funds funds;
    private final Deliveries deliveries;
    private final Clock clock;

    DeliveryPages(Funds funds, Deliveries deliveries, Clock clock) {
        this.clock = clock;
        this.funds = funds;
        this.deliveries = deliveries;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "deliveries",
                        "select * from delivery where fund_id = :fund",
                        "-date",
                        code("application"),
                        date("date"),
                        code("instrument").linked(FundLists.correction(fund, ImportKind.DELIVERIES)),
                        number("quantity"),
                        money("amount").withTotal(),
                        badge("status", Deliveries.Status.values()),
                        action("open", fund.page() + "/deliveries/{id}")),
                ImportKind.DELIVERIES);
    }

    @GetMapping("/{id}")
    String show(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        form.suggest("date", fund.usualDate(LocalDate.now(clock)));
        model.addAttribute("fund", fund).addAttribute("item", deliveries.get(fund, id));
        return "dealing/delivery";
    }

    @PostMapping("/{id}")
    @PreAuthorize(Permit.OPERATOR)
    String resolve(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> deliveries.resolve(code, id, form.require(Deliveries.Resolution::read)))
                .map(item -> Notices.done(redirect, funds.get(code).page() + "/deliveries/" + id, "common.saved"))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/{id}/resolution/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    String takeBack(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> deliveries.takeBack(code, form.require(fields -> TakeBack.read(id, fields))))
                .map(item -> Notices.done(redirect, funds.get(code).page() + "/deliveries/" + id, "takeBack.done"))
                .orElseGet(() -> show(code, id, form, model));
    }
}

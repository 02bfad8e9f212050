package ru.pifos.dealing.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.flag;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.why;

import java.util.List;
import java.util.Map;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.dealing.Forming;
import ru.pifos.dealing.Suspension;
import ru.pifos.dealing.Suspensions;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Form;
import ru.pifos.platform.FramePart;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.rulebook.SuspensionRules;
import ru.pifos.tables.ImportKind;

/** A fund's formation and its suspensions. */
@Controller
@RequestMapping("/funds/{code}")
class LifePages implements FramePart {

    private final Funds funds;
    private final Forming forming;
    private final Suspensions suspensions;
    private final ProductionCalendar calendar;

    LifePages(Funds funds, Forming forming, Suspensions suspensions, ProductionCalendar calendar) {
        this.funds = funds;
        this.forming = forming;
        this.suspensions = suspensions;
        this.calendar = calendar;
    }

    @Override
    public void addTo(Map<String, Object> model) {
        if (model.get("fund") instanceof Fund fund) {
            model.put(
                    "stops",
                    suspensions.on(fund, fund.openDay()).stream()
                            .map(each -> each.reason(fund).sentence())
                            .toList());
        }
    }

    @GetMapping("/formation")
    String formation(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        form.suggest("date", fund.openDay());
        model.addAttribute("fund", fund).addAttribute("progress", forming.progress(fund));
        return "dealing/formation";
    }

    @PostMapping("/formation")
    @PreAuthorize(Permit.OPERATOR)
    String step(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> forming.take(code, form.require(Forming.Order::read)))
                .map(progress -> Notices.done(
                        redirect,
                        funds.get(code).page() + "/formation",
                        "formation.stepDone",
                        progress.asOf(),
                        progress.formation().phase()))
                .orElseGet(() -> formation(code, form, model));
    }

    @GetMapping("/suspensions")
    String suspensions(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        FundLists.show(
                model,
                fund,
                Grid.of(
                        "suspensions",
                        "select *, starts_on > learned_on + 1 as late from suspension where fund_id = :fund",
                        "-starts_on",
                        code("number").linked(FundLists.correction(fund, ImportKind.SUSPENSIONS)),
                        date("starts_on"),
                        date("ends_on"),
                        label("scope", Suspension.Scope.values()),
                        label("ground", SuspensionRules.Ground.values()),
                        flag("late"),
                        why(fund.page() + "/suspensions/{id}")),
                ImportKind.SUSPENSIONS);
        model.addAttribute("offer", suspensions.offer(fund, calendar.days()).orElse(null));
        return "dealing/suspensions";
    }

    @GetMapping("/suspensions/{id}")
    String suspension(@PathVariable String code, @PathVariable long id, Model model) {
        return Notices.why(model, List.of(suspensions.why(funds.get(code), id)));
    }
}

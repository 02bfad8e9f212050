package ru.pifos.dealing.web;

import static ru.pifos.platform.GridColumn.code;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.dealing.FormationSteps;
import ru.pifos.dealing.Forming;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;

@Controller
@RequestMapping("/funds/{code}")
class FormationPages {

    private final Funds funds;
    private final Forming forming;
    private final FormationSteps steps;

    FormationPages(Funds funds, Forming forming, FormationSteps steps) {
        this.funds = funds;
        this.forming = forming;
        this.steps = steps;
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
        return form.attempt(() -> steps.take(code, form.require(Forming.Order::read)))
                .map(progress -> Notices.done(
                        redirect,
                        funds.get(code).page() + "/formation",
                        "formation.stepDone",
                        progress.asOf(),
                        progress.formation().phase()))
                .orElseGet(() -> formation(code, form, model));
    }
}

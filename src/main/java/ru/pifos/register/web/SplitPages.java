package ru.pifos.register.web;

import static ru.pifos.platform.GridColumn.code;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.register.SplitWithdrawal;
import ru.pifos.register.Splits;

@Controller
@RequestMapping("/funds/{code}")
class SplitPages {

    private final Funds funds;
    private final Splits splits;
    private final SplitWithdrawal withdrawal;

    SplitPages(Funds funds, Splits splits, SplitWithdrawal withdrawal) {
        this.funds = funds;
        this.splits = splits;
        this.withdrawal = withdrawal;
    }

    @GetMapping("/splits")
    String splits(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        form.suggest("date", fund.openDay());
        model.addAttribute("fund", fund).addAttribute("splits", splits.all(fund));
        return "register/splits";
    }

    @PostMapping("/splits")
    @PreAuthorize(Permit.OPERATOR)
    String propose(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> splits.propose(code, form.require(Splits.Terms::read)))
                .map(split -> Notices.done(redirect, funds.get(code).page() + "/splits", "approval.requested"))
                .orElseGet(() -> splits(code, form, model));
    }

    @PostMapping("/splits/{id}/withdrawal")
    String withdraw(@PathVariable String code, @PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/splits",
                Text.of("split.withdrawn"),
                () -> withdrawal.withdraw(code, id));
    }
}

package ru.pifos.funds.web;

import java.util.List;
import java.util.stream.IntStream;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.funds.AccountKind;
import ru.pifos.funds.FundDraft;
import ru.pifos.funds.FundSetup;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.rulebook.FundRole;
import ru.pifos.rulebook.ShippedRulebooks;
import ru.pifos.tables.SourceFile;

@Controller
@RequestMapping("/funds")
class FundPages {

    private static final List<FundRole> USUAL_ROLES = List.of(
            FundRole.MANAGER, FundRole.DEPOSITORY, FundRole.REGISTRAR, FundRole.AUDITOR, FundRole.AUTHORISED_PERSON);
    private static final List<AccountKind> USUAL_ACCOUNTS =
            List.of(AccountKind.SETTLEMENT, AccountKind.TRANSIT, AccountKind.BROKER);

    private final FundSetup setup;
    private final ShippedRulebooks shipped;

    FundPages(FundSetup setup, ShippedRulebooks shipped) {
        this.setup = setup;
        this.shipped = shipped;
    }

    @GetMapping("/new")
    @PreAuthorize(Permit.OPERATOR)
    String blank(Form form, Model model) {
        IntStream.range(0, USUAL_ROLES.size()).forEach(i -> form.suggest("roles[" + i + "].role", USUAL_ROLES.get(i)));
        IntStream.range(0, USUAL_ACCOUNTS.size())
                .forEach(i -> form.suggest("accounts[" + i + "].kind", USUAL_ACCOUNTS.get(i))
                        .suggest("accounts[" + i + "].currency", Money.ROUBLE));
        model.addAttribute("rulebooks", shipped.all())
                .addAttribute("roleRows", USUAL_ROLES)
                .addAttribute("accountRows", USUAL_ACCOUNTS);
        return withChoices(model, "funds/new");
    }

    @GetMapping("/new/{rulebook}.yaml")
    @PreAuthorize(Permit.OPERATOR)
    ResponseEntity<Resource> rulebook(@PathVariable String rulebook) {
        return SourceFile.of(
                        rulebook + ".yaml",
                        shipped.find(rulebook)
                                .orElseThrow(() -> Refusal.notFound("error.notFound"))
                                .yaml())
                .download();
    }

    @PostMapping("/new")
    @PreAuthorize(Permit.OPERATOR)
    String create(Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> setup.create(form.require(FundDraft::read)))
                .map(fund -> Notices.done(
                        redirect, fund.page() + "/days", fund.isForming() ? "fund.addedForming" : "fund.added"))
                .orElseGet(() -> blank(form, model));
    }

    static String withChoices(Model model, String view) {
        model.addAttribute("roles", FundRole.values()).addAttribute("accountKinds", AccountKind.values());
        return view;
    }
}

package ru.pifos.funds.web;

import java.util.Objects;
import java.util.function.Supplier;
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
import ru.pifos.funds.AccountChanges;
import ru.pifos.funds.Appointment;
import ru.pifos.funds.Appointments;
import ru.pifos.funds.FeesCharged;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.FundCorrections;
import ru.pifos.funds.FundDetails;
import ru.pifos.funds.FundRemoval;
import ru.pifos.funds.FundSetup;
import ru.pifos.funds.Funds;
import ru.pifos.funds.Tenure;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Edits;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;

/** A fund's details, accounts and appointments, with the forms that change them. */
@Controller
@RequestMapping("/funds/{code}")
class SetUpPages {
    private final Funds funds;
    private final FundSetup setup;
    private final FundCorrections corrections;
    private final AccountChanges accounts;
    private final Appointments appointments;
    private final FundRemoval removal;
    private final Parties parties;
    private final Edits edits;

    SetUpPages(
            Funds funds,
            FundSetup setup,
            FundCorrections corrections,
            AccountChanges accounts,
            Appointments appointments,
            FundRemoval removal,
            Parties parties,
            Edits edits) {
        this.funds = funds;
        this.setup = setup;
        this.corrections = corrections;
        this.accounts = accounts;
        this.appointments = appointments;
        this.removal = removal;
        this.parties = parties;
        this.edits = edits;
    }

    @GetMapping("/details")
    String details(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        Edits.begin(form, fund.feesCharged());
        form.suggest("currency", Money.ROUBLE)
                .suggest(
                        "startsOn",
                        fund.sealedThrough() == null
                                ? null
                                : fund.sealedThrough().plusDays(1))
                .suggest("manager", fund.feesCharged().manager())
                .suggest("others", fund.feesCharged().others());
        return show(model, fund, "funds/details");
    }

    @PostMapping("/details/fees-charged")
    @PreAuthorize(Permit.OPERATOR)
    String correctFees(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return save(
                form,
                redirect,
                () -> edits.apply(
                        code,
                        form,
                        () -> funds.get(code).feesCharged(),
                        () -> setup.correctFeesCharged(code, form.require(fields -> FeesCharged.read(fields, "")))),
                () -> details(code, form, model));
    }

    @GetMapping("/details/correction")
    String correction(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        begin(form, FundDetails.of(fund));
        return show(model, fund, "funds/correction");
    }

    @PostMapping("/details/correction")
    @PreAuthorize(Permit.OPERATOR)
    String correct(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return save(
                form,
                redirect,
                () -> edits.apply(
                        code,
                        form,
                        () -> FundDetails.of(funds.get(code)),
                        () -> corrections.correct(code, form.require(FundDetails.of(funds.get(code))::with))),
                () -> correction(code, form, model));
    }

    @PostMapping("/details/removal")
    @PreAuthorize(Permit.OPERATOR)
    String remove(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> removal.remove(form.require(fields -> {
                    fields.check(fields.code("typedCode").equals(code), "typedCode", "fund.otherCode", code);
                    return code;
                })))
                .map(removed -> Notices.done(redirect, "/", "fund.removed", code))
                .orElseGet(() -> correction(code, form, model));
    }

    @PostMapping("/details/accounts")
    @PreAuthorize(Permit.OPERATOR)
    String addAccount(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return save(
                form,
                redirect,
                () -> accounts.change(
                        code, form.require(fields -> AccountChanges.Change.read(AccountChanges.Act.ADD, fields))),
                () -> details(code, form, model));
    }

    @GetMapping("/details/account")
    String account(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        FundAccount account = account(fund, form);
        begin(form, account);
        model.addAttribute("account", account);
        return show(model, fund, "funds/account");
    }

    @PostMapping("/details/account")
    @PreAuthorize(Permit.OPERATOR)
    String changeAccount(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return save(
                form,
                redirect,
                () -> edits.apply(
                        code,
                        form,
                        () -> account(funds.get(code), form),
                        () -> accounts.change(
                                code,
                                form.require(fields -> AccountChanges.Change.read(
                                        fields.choice("act", AccountChanges.Act.values()), fields)))),
                () -> account(code, form, model));
    }

    @PostMapping("/details/roles")
    @PreAuthorize(Permit.OPERATOR)
    String appoint(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return save(
                form,
                redirect,
                () -> appointments.change(
                        code,
                        form.require(fields -> Appointments.Change.read(
                                Appointments.Act.APPOINT, Appointment.read(fields, ""), fields))),
                () -> details(code, form, model));
    }

    @GetMapping("/details/appointment")
    String appointment(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        Tenure tenure = tenure(fund, form);
        begin(form, tenure);
        model.addAttribute("tenure", tenure);
        return show(model, fund, "funds/appointment");
    }

    @PostMapping("/details/appointment")
    @PreAuthorize(Permit.OPERATOR)
    String changeAppointment(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return save(
                form,
                redirect,
                () -> edits.apply(
                        code,
                        form,
                        () -> tenure(funds.get(code), form),
                        () -> appointments.change(
                                code,
                                form.require(fields -> Appointments.Change.read(
                                        fields.choice("act", Appointments.Act.values()),
                                        Appointment.read(fields, ""),
                                        fields)))),
                () -> appointment(code, form, model));
    }

    private static FundAccount account(Fund fund, Form form) {
        return AccountChanges.find(fund, Objects.requireNonNullElse(form.raw("account"), ""));
    }

    private static Tenure tenure(Fund fund, Form form) {
        return fund.tenures().stream()
                .filter(held -> held.role().name().equals(form.raw("role"))
                        && held.party().equals(form.raw("party")))
                .findFirst()
                .flatMap(held -> fund.latestTenure(held.appointment()))
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    /** Fills the form from the record that it corrects. */
    private static void begin(Form form, Record stored) {
        Edits.begin(form, stored);
        Records.values(stored).forEach(form::suggest);
    }

    private String show(Model model, Fund fund, String view) {
        model.addAttribute("fund", fund).addAttribute("named", parties.byCodes(fund.parties()));
        return FundPages.withChoices(model, view);
    }

    private static String save(Form form, RedirectAttributes redirect, Supplier<Fund> change, Supplier<String> again) {
        return form.attempt(change)
                .map(fund -> Notices.done(redirect, fund.page() + "/details", "common.saved"))
                .orElseGet(again);
    }
}

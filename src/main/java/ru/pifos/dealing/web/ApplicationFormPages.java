package ru.pifos.dealing.web;

import java.lang.reflect.RecordComponent;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.context.MessageSource;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.common.Answer;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.dealing.ApplicationDraft;
import ru.pifos.dealing.ApplicationItem;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.ApplicationStatus;
import ru.pifos.dealing.Applications;
import ru.pifos.dealing.Corrections;
import ru.pifos.dealing.Offices;
import ru.pifos.dealing.Particulars;
import ru.pifos.dealing.Previews;
import ru.pifos.dealing.Qualification;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Choice;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Wording;
import ru.pifos.platform.Work;
import ru.pifos.register.Register;
import ru.pifos.rulebook.Channel;

/** The form that files an application or corrects one, with its pickers and its preview. */
@Controller
@RequestMapping("/funds/{code}/applications")
@PreAuthorize(Permit.OPERATOR)
class ApplicationFormPages {

    private static final Set<String> ALWAYS_SHOWN =
            Set.of("time", "office", "targetFund", "targetAccount", "statedAmount", "qualification");

    private final Funds funds;
    private final Applications applications;
    private final Corrections corrections;
    private final Previews previews;
    private final Offices offices;
    private final Parties parties;
    private final Register register;
    private final MessageSource messages;
    private final Clock clock;

    ApplicationFormPages(
            Funds funds,
            Applications applications,
            Corrections corrections,
            Previews previews,
            Offices offices,
            Parties parties,
            Register register,
            MessageSource messages,
            Clock clock) {
        this.clock = clock;
        this.funds = funds;
        this.applications = applications;
        this.corrections = corrections;
        this.previews = previews;
        this.offices = offices;
        this.parties = parties;
        this.register = register;
        this.messages = messages;
    }

    @GetMapping("/new")
    String blank(
            @PathVariable String code,
            @RequestParam(defaultValue = "PURCHASE") ApplicationKind kind,
            Form form,
            Model model) {
        Fund fund = funds.get(code);
        form.suggest("number", applications.nextNumber(fund, kind))
                .suggest("date", fund.usualDate(LocalDate.now(clock)))
                .suggest("channel", Channel.OFFICE);
        return form(fund, kind, form, model);
    }

    @PostMapping("/new")
    String file(
            @PathVariable String code,
            @RequestParam ApplicationKind kind,
            Form form,
            Model model,
            RedirectAttributes redirect) {
        return form.attempt(() -> applications.file(code, form.require(ApplicationDraft::read)))
                .map(item -> Notices.done(
                        redirect,
                        funds.get(code).page() + "/applications/" + item.id(),
                        item.status() == ApplicationStatus.REFUSED ? "application.savedRefused" : "application.saved",
                        item.number()))
                .orElseGet(() -> blank(code, kind, form, model));
    }

    @GetMapping("/{id}/correction")
    String correction(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        ApplicationItem item = applications.get(fund, id);
        if (form.faults().isEmpty()) {
            item.draft().values().forEach(form::suggest);
        }
        return form(fund, item.kind(), form, model.addAttribute("corrected", item));
    }

    @PostMapping("/{id}/correction")
    String correct(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        Fund fund = funds.get(code);
        ApplicationItem item = applications.get(fund, id);
        return form.attempt(() ->
                        corrections.propose(code, id, form.require(fields -> Corrections.Proposal.read(item, fields))))
                .map(correction -> Notices.done(redirect, fund.page() + "/applications/" + id, "approval.requested"))
                .orElseGet(() -> correction(code, id, form, model));
    }

    /** The panel beside the form, asked for again after every change. */
    @PostMapping("/preview")
    @Work(Work.Kind.READ)
    String preview(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        if (Stream.of("party", "account").allMatch(form::has)) {
            form.attempt(() -> previews.of(fund, form.require(Previews.Question::read)))
                    .ifPresent(preview -> model.addAttribute("preview", preview));
        }
        model.addAttribute(
                "faults",
                form.faults().stream()
                        .map(fault -> fault.field() == null
                                ? fault.text()
                                : Text.of(
                                        "import.field",
                                        Text.of("column." + Records.column(fault.field())),
                                        fault.text()))
                        .toList());
        return "dealing/preview";
    }

    @GetMapping("/accounts")
    @ResponseBody
    List<Choice> accounts(@PathVariable String code, @RequestParam(defaultValue = "") String party) {
        Wording wording = Wording.current(messages);
        return register
                .accountsOf(
                        funds.get(code),
                        parties.byCodes(List.of(Spelling.tidy(party))).values().stream()
                                .map(Party::id)
                                .toList())
                .stream()
                .map(account -> new Choice(
                        account.number(),
                        wording.message("application.accountChoice", account.kind(), account.units())))
                .toList();
    }

    @GetMapping("/offices")
    @ResponseBody
    List<Choice> offices(@PathVariable String code, @RequestParam(defaultValue = "") String q) {
        return offices.of(funds.get(code)).values().stream()
                .filter(office ->
                        Spelling.fold(office.code() + office.address()).contains(Spelling.fold(q)))
                .limit(12)
                .map(office -> new Choice(office.code(), office.address()))
                .toList();
    }

    private static String form(Fund fund, ApplicationKind kind, Form form, Model model) {
        model.addAttribute("fund", fund)
                .addAttribute("kind", kind)
                .addAttribute("channels", Channel.values())
                .addAttribute("answers", Answer.values())
                .addAttribute("qualifications", Qualification.values())
                .addAttribute(
                        "detailed",
                        Stream.of(Particulars.class.getRecordComponents())
                                .map(RecordComponent::getName)
                                .anyMatch(name ->
                                        !ALWAYS_SHOWN.contains(name) && (form.has(name) || !form.isSound(name))));
        return "dealing/application-form";
    }
}

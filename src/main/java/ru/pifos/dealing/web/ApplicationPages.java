package ru.pifos.dealing.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import ru.pifos.common.Spelling;
import ru.pifos.dealing.ApplicationDraft;
import ru.pifos.dealing.ApplicationItem;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.ApplicationStatus;
import ru.pifos.dealing.Applications;
import ru.pifos.dealing.Previews;
import ru.pifos.dealing.Timelines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Choice;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Wording;
import ru.pifos.register.Register;
import ru.pifos.rulebook.Channel;

@Controller
@RequestMapping("/funds/{code}/applications")
class ApplicationPages {

    private final Funds funds;
    private final Applications applications;
    private final Previews previews;
    private final Timelines timelines;
    private final Parties parties;
    private final Register register;
    private final MessageSource messages;

    ApplicationPages(
            Funds funds,
            Applications applications,
            Previews previews,
            Timelines timelines,
            Parties parties,
            Register register,
            MessageSource messages) {
        this.funds = funds;
        this.applications = applications;
        this.previews = previews;
        this.timelines = timelines;
        this.parties = parties;
        this.register = register;
        this.messages = messages;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        model.addAttribute("fund", fund)
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "applications",
                                        """
                                select a.id, a.number, a.date, a.kind, p.name as applicant, a.account as unit_account, a.channel, a.units, a.status,
                                       case when a.working is not null then a.id end as explained
                                from application a join party p on p.code = a.party where a.fund_id = :fund""",
                                        "-date",
                                        code("number").linked(fund.page() + "/applications/{id}"),
                                        date("date"),
                                        label("kind", ApplicationKind.values()),
                                        text("applicant"),
                                        code("unit_account"),
                                        label("channel", Channel.values()),
                                        number("units").withTotal(),
                                        badge("status", ApplicationStatus.values()),
                                        why(fund.page() + "/applications/{explained}/why"))
                                .with("fund", fund.id()));
        return "dealing/applications";
    }

    @GetMapping("/new")
    @PreAuthorize(Permit.OPERATOR)
    String blank(
            @PathVariable String code,
            @RequestParam(defaultValue = "PURCHASE") ApplicationKind kind,
            Form form,
            Model model) {
        Fund fund = funds.get(code);
        form.suggest("number", applications.nextNumber(fund, kind))
                .suggest("date", fund.openDay())
                .suggest("channel", Channel.OFFICE);
        model.addAttribute("fund", fund).addAttribute("kind", kind).addAttribute("channels", Channel.values());
        return "dealing/application-form";
    }

    /** The panel beside the form, asked for again after every change. */
    @PostMapping("/preview")
    @PreAuthorize(Permit.OPERATOR)
    String preview(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        if (Stream.of("party", "account").allMatch(form::has)) {
            form.attempt(() -> previews.of(fund, form.require(Previews.Question::read)))
                    .ifPresent(preview -> model.addAttribute("preview", preview));
        }
        return "dealing/preview";
    }

    @PostMapping("/new")
    @PreAuthorize(Permit.OPERATOR)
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

    @GetMapping("/accounts")
    @PreAuthorize(Permit.OPERATOR)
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

    @GetMapping("/choices")
    @ResponseBody
    List<Choice> purchases(@PathVariable String code, @RequestParam String q) {
        List<ApplicationItem> found = applications.purchasesMatching(funds.get(code), q);
        Map<String, Party> named =
                parties.byCodes(found.stream().map(ApplicationItem::party).toList());
        Wording wording = Wording.current(messages);
        return found.stream()
                .map(item -> new Choice(
                        item.number(),
                        wording.of(List.of(
                                Objects.requireNonNull(named.get(item.party())).name(), item.date()))))
                .toList();
    }

    @GetMapping("/{id}")
    String show(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        model.addAttribute("events", timelines.of(fund, describe(fund, id, model)));
        return "dealing/application";
    }

    @GetMapping("/{id}/print")
    String print(@PathVariable String code, @PathVariable long id, Model model) {
        describe(funds.get(code), id, model);
        return "dealing/application-print";
    }

    @GetMapping("/{id}/why")
    String working(@PathVariable String code, @PathVariable long id, Model model) {
        return Notices.why(
                model,
                Stream.ofNullable(applications.get(funds.get(code), id).working())
                        .toList());
    }

    private ApplicationItem describe(Fund fund, long id, Model model) {
        ApplicationItem item = applications.get(fund, id);
        Map<String, Party> named = parties.byCodes(List.of(item.party(), item.investor(), fund.manager()));
        model.addAttribute("fund", fund)
                .addAttribute("item", item)
                .addAttribute("applicant", named.get(item.party()))
                .addAttribute("manager", named.get(fund.manager()));
        model.addAttribute("client", item.beneficiary() == null ? null : named.get(item.beneficiary()));
        return item;
    }
}

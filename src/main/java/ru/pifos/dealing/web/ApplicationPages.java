package ru.pifos.dealing.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Text;
import ru.pifos.dealing.ApplicationItem;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.ApplicationRemoval;
import ru.pifos.dealing.ApplicationStatus;
import ru.pifos.dealing.Applications;
import ru.pifos.dealing.Corrections;
import ru.pifos.dealing.Refusals;
import ru.pifos.dealing.Timelines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.NamedAccounts;
import ru.pifos.platform.Choice;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.WhyPage;
import ru.pifos.platform.Wording;
import ru.pifos.rulebook.Channel;

@Controller
@RequestMapping("/funds/{code}/applications")
class ApplicationPages {

    private final Funds funds;
    private final Applications applications;
    private final Corrections corrections;
    private final Refusals refusals;
    private final Timelines timelines;
    private final Parties parties;
    private final MessageSource messages;
    private final ApplicationRemoval removal;
    private final NamedAccounts namedAccounts;

    ApplicationPages(
            Funds funds,
            Applications applications,
            Corrections corrections,
            Refusals refusals,
            Timelines timelines,
            Parties parties,
            MessageSource messages,
            ApplicationRemoval removal,
            NamedAccounts namedAccounts) {
        this.removal = removal;
        this.namedAccounts = namedAccounts;
        this.funds = funds;
        this.applications = applications;
        this.corrections = corrections;
        this.refusals = refusals;
        this.timelines = timelines;
        this.parties = parties;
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
                                        date("date").required(),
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
    String show(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        ApplicationItem item = applications.get(fund, id);
        Map<String, Party> named = parties.byCodes(item.draft().parties().toList());
        Map<String, Object> facts = new LinkedHashMap<>();
        item.draft()
                .values()
                .forEach((name, value) -> facts.put(
                        Records.column(name),
                        Set.of("beneficiary", "representative").contains(name)
                                ? Objects.requireNonNull(named.get(value.toString()))
                                        .name()
                                : value));
        facts.keySet().removeAll(Set.of("number", "kind", "party"));
        form.suggest("date", fund.openDay());
        model.addAttribute("fund", fund)
                .addAttribute("item", item)
                .addAttribute("applicant", named.get(item.party()))
                .addAttribute("facts", facts)
                .addAttribute("events", timelines.of(fund, item))
                .addAttribute("corrections", corrections.of(item))
                .addAttribute("removable", removal.isPossible(fund, item))
                .addAttribute(
                        "named",
                        namedAccounts
                                .of(fund, item.number())
                                .filter(row -> row.status() != Approvals.Status.APPROVED
                                        && (row.named().nominee() != null
                                                || row.named()
                                                        .bankAccount()
                                                        .equals(item.particulars()
                                                                .bankAccount())))
                                .orElse(null))
                .addAttribute("correctable", corrections.isPossible(fund, item));
        return "dealing/application";
    }

    @PostMapping("/{id}")
    @PreAuthorize(Permit.OPERATOR)
    String refusalSent(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> refusals.sent(code, id, form.require(fields -> fields.date("date"))))
                .map(item -> Notices.done(redirect, funds.get(code).page() + "/applications/" + id, "common.saved"))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/{id}/removal")
    @PreAuthorize(Permit.OPERATOR)
    String remove(@PathVariable String code, @PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/applications",
                Text.of("application.removed"),
                () -> removal.remove(code, id));
    }

    @GetMapping("/{id}/why")
    String working(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(
                model,
                Stream.ofNullable(applications.get(funds.get(code), id).working())
                        .toList());
    }
}

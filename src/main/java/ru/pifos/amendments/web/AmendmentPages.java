package ru.pifos.amendments.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.amendments.Amendment;
import ru.pifos.amendments.Amendments;
import ru.pifos.amendments.Change;
import ru.pifos.amendments.Plan;
import ru.pifos.amendments.Votes;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Text;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.FreeNumbers;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Edits;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.WhyPage;
import ru.pifos.rulebook.FundRole;
import ru.pifos.tables.Heading;

@Controller
@RequestMapping("/funds/{code}/amendments")
class AmendmentPages {

    private final Funds funds;
    private final Amendments amendments;
    private final Approvals approvals;
    private final Edits edits;
    private final Votes votes;
    private final FreeNumbers numbers;

    AmendmentPages(
            Funds funds, Amendments amendments, Approvals approvals, Edits edits, Votes votes, FreeNumbers numbers) {
        this.numbers = numbers;
        this.votes = votes;
        this.funds = funds;
        this.amendments = amendments;
        this.approvals = approvals;
        this.edits = edits;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        ComputedRows rows = new ComputedRows(
                code("number").linked(fund.page() + "/amendments/{id}"),
                message("contents_of_change"),
                date("registered_on"),
                date("disclosed_on"),
                badge("status", Amendment.Stage.values()));
        amendments
                .all(fund)
                .forEach(each -> rows.add(
                        each.id(),
                        each.draft().number(),
                        Text.from(amendments.plan(fund, each).parts().stream()
                                .map(part -> part.change().subject())
                                .distinct()
                                .toList()),
                        each.filing().registeredOn(),
                        each.filing().disclosedOn(),
                        each.stage()));
        return new Dossier(Text.of("grid.amendments"))
                .about(Text.of("amendment.about"))
                .link("rules.amend", fund.page() + "/amendments/new")
                .grid(rows.grid("amendments", "-id"))
                .show(model, fund);
    }

    @GetMapping({"/new", "/{id}/draft"})
    @PreAuthorize(Permit.OPERATOR)
    String edit(@PathVariable String code, @PathVariable Optional<Long> id, Form form, Model model) {
        Fund fund = funds.get(code);
        ValueForms values = new ValueForms(text(fund, id));
        if (form.raw("yaml") == null) {
            values.fill(form.suggest("yaml", text(fund, id)));
            if (id.isEmpty()) {
                form.suggest("number", numbers.next(fund, "amendment", "number"));
            }
            id.map(found -> amendments.get(fund, found).draft()).ifPresent(draft -> {
                Edits.begin(form, draft);
                form.suggest("number", draft.number()).suggest("regulated", draft.regulated());
                draft.appointments()
                        .forEach(each -> form.suggest(
                                Objects.requireNonNull(Amendment.Draft.ROLES.get(each.role())), each.party()));
            });
        }
        model.addAttribute("fund", fund)
                .addAttribute("values", values)
                .addAttribute(
                        "headings",
                        Amendment.Draft.ROLES.entrySet().stream()
                                .filter(role -> fund.rules().listing() != null
                                        || (role.getKey() != FundRole.AUTHORISED_PERSON
                                                && role.getKey() != FundRole.EXCHANGE))
                                .map(role ->
                                        Heading.optional(role.getValue(), "").as(Heading.Input.PARTY))
                                .toList());
        return "amendments/draft";
    }

    @PostMapping({"/new", "/{id}/draft"})
    @PreAuthorize(Permit.OPERATOR)
    String save(
            @PathVariable String code,
            @PathVariable Optional<Long> id,
            Form form,
            Model model,
            RedirectAttributes redirect) {
        Fund fund = funds.get(code);
        return form.attempt(() -> edits.apply(
                        code,
                        form,
                        () -> amendments.get(fund, id.orElse(0L)).draft(),
                        () -> amendments.save(code, id.orElse(null), form.require(fields -> {
                            Amendment.Draft typed = Amendment.Draft.read(fields, text(fund, id));
                            return new Amendment.Draft(
                                    typed.number(),
                                    new ValueForms(text(fund, id)).applyTo(typed.yaml(), fields),
                                    typed.appointments(),
                                    typed.regulated());
                        }))))
                .map(saved -> Notices.done(redirect, fund.page() + "/amendments/" + saved.id(), "common.saved"))
                .orElseGet(() -> edit(code, id, form, model));
    }

    @GetMapping("/{id}")
    String show(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        Amendment amendment = amendments.get(fund, id);
        Plan plan = amendments.plan(fund, amendment);
        String here = fund.page() + "/amendments/" + id;
        ComputedRows rows = new ComputedRows(
                message("changed_rule"),
                message("was"),
                message("becomes"),
                message("topic"),
                message("timing"),
                date("effective_on"),
                why(here + "/parts/{id}"));
        for (int i = 0; i < plan.parts().size(); i++) {
            Plan.Part part = plan.parts().get(i);
            Change change = part.change();
            rows.add(
                    i,
                    change.title(),
                    change.before(),
                    change.after(),
                    part.needsMeeting() ? Text.of("amendment.voted", change.subject()) : Text.from(change.subject()),
                    part.timing() == null
                            ? null
                            : Text.of("paper.sourced", part.timing(), Text.of("rules.clauses", part.clauses())),
                    part.effectiveOn());
        }
        Dossier page = new Dossier(amendment.title())
                .status(amendment.stage())
                .notes(notes(fund, amendment, plan))
                .grid(rows.grid("changes", "id"));
        if (fund.versions()
                        .get(amendment.baseVersion() - 1)
                        .rulebook()
                        .amendments()
                        .meeting()
                != null) {
            page.working(plan.working());
        } else {
            page.about(plan.working().formula());
        }
        for (Votes.Vote vote : votes.of(fund, amendment)) {
            page.working(vote.result().working())
                    .notes(
                            vote.isTied()
                                    ? List.of()
                                    : List.of(Text.of(
                                            "amendment.readQuestion",
                                            vote.result().question().question())));
        }
        Optional.ofNullable(amendment.approvalId()).map(approvals::get).ifPresent(page::approval);
        Records.values(amendment.filing()).forEach(form::suggest);
        addSteps(page, amendment, plan, here, amendments.isCorrectable(fund, amendment));
        return page.show(model, fund);
    }

    @PostMapping("/{id}")
    @PreAuthorize(Permit.OPERATOR)
    String submit(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> amendments.submit(
                        code,
                        id,
                        form.require(fields -> fields.raw("effectiveFrom") == null
                                ? Amendment.Filing.read(fields)
                                : new Amendment.Filing(null, null, null, fields.date("effectiveFrom")))))
                .map(sent -> Notices.done(redirect, funds.get(code).page() + "/amendments/" + id, "approval.requested"))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/{id}/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    String withdraw(@PathVariable String code, @PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/amendments/" + id,
                Text.of("common.saved"),
                () -> amendments.withdraw(code, id));
    }

    @GetMapping("/{id}/parts/{index}")
    String part(@PathVariable String code, @PathVariable long id, @PathVariable int index, Model model) {
        Fund fund = funds.get(code);
        return WhyPage.of(
                model,
                amendments.plan(fund, amendments.get(fund, id)).parts().stream()
                        .skip(Math.max(0, index))
                        .limit(1)
                        .map(Plan.Part::working)
                        .toList());
    }

    private void addSteps(Dossier page, Amendment amendment, Plan plan, String here, boolean correctable) {
        List<Heading> dates =
                new ArrayList<>(List.of(Heading.required("registeredOn", ""), Heading.optional("disclosedOn", "")));
        if (amendment.stage() == Amendment.Stage.REGISTERED) {
            page.ask("amendment.disclose", here, List.of(dates.get(0), Heading.required("disclosedOn", "")));
        } else if (amendment.stage() == Amendment.Stage.DRAFT) {
            if (plan.needsMeeting()) {
                dates.add(Heading.required("meeting", ""));
            }
            page.ask("amendment.register", here, dates);
            if (correctable) {
                page.ask("amendment.correct", here, List.of(Heading.required("effectiveFrom", "")));
            }
        }
        if (amendment.stage() != Amendment.Stage.WITHDRAWN
                && amendments.approvedPlan(amendment.id()).isEmpty()) {
            page.link("amendment.edit", here + "/draft").button("amendment.withdraw", here + "/withdrawal");
        }
    }

    private static List<Text> notes(Fund fund, Amendment amendment, Plan plan) {
        List<Text> notes = new ArrayList<>();
        if (amendment.filing().effectiveFrom() != null) {
            notes.add(Text.of("amendment.isCorrection"));
        }
        if (amendment.stage() == Amendment.Stage.PENDING
                && plan.parts().stream()
                        .anyMatch(part -> part.dueOn() != null && !part.dueOn().isAfter(fund.openDay()))) {
            notes.add(Text.of("amendment.dealtStands"));
        }
        return notes;
    }

    private String text(Fund fund, Optional<Long> id) {
        return id.map(found -> amendments.get(fund, found).draft().yaml())
                .orElse(fund.latestVersion().yaml());
    }
}

package ru.pifos.parties.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import ru.pifos.access.Actor;
import ru.pifos.parties.BankChanges;
import ru.pifos.parties.Duplicates;
import ru.pifos.parties.NameChanges;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyDraft;
import ru.pifos.parties.PartyKind;
import ru.pifos.platform.Choice;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.Edits;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridColumn;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;

@Controller
@RequestMapping("/parties")
@PreAuthorize(Permit.OPERATOR)
class PartyPages {

    private final Parties parties;
    private final BankChanges bankChanges;
    private final Edits edits;
    private final Duplicates duplicates;

    PartyPages(Parties parties, BankChanges bankChanges, Edits edits, Duplicates duplicates) {
        this.duplicates = duplicates;
        this.parties = parties;
        this.bankChanges = bankChanges;
        this.edits = edits;
    }

    @GetMapping
    @PreAuthorize(Permit.STAFF)
    String list(Model model) {
        model.addAttribute(
                "grid",
                Grid.of(
                        "parties",
                        "select * from party p where not exists (select from party_merge where party_id = p.id)",
                        "name",
                        text("name").required().linked("/parties/{id}"),
                        code("code"),
                        label("kind", PartyKind.values()),
                        code("inn"),
                        code("bank_account")));
        if (!duplicates.after(0).isEmpty()) {
            model.addAttribute("pairs", pairs());
        }
        return "parties/parties";
    }

    private static Grid pairs() {
        List<GridColumn> columns = new ArrayList<>(List.of(
                text("first_name").linked("/parties/{first_id}"),
                code("first_code"),
                text("second_name").linked("/parties/{second_id}"),
                code("second_code"),
                code("same_inn"),
                code("same_document")));
        if (Actor.current().isOperator()) {
            columns.add(GridColumn.action("merge", "/parties/merge?kept={first_code}&duplicate={second_code}"));
        }
        return new Grid("duplicates", Duplicates.PAIRS, Map.of(), "first_name", columns);
    }

    @GetMapping("/choices")
    @PreAuthorize(Permit.STAFF)
    @ResponseBody
    List<Choice> choices(@RequestParam String q) {
        return parties.matching(q).stream()
                .map(party -> new Choice(party.code(), party.name() + (party.inn() == null ? "" : ", " + party.inn())))
                .toList();
    }

    @GetMapping("/new")
    String blank(Form form, Model model) {
        model.addAttribute("kinds", PartyKind.values());
        return "parties/party";
    }

    @PostMapping("/new")
    String create(Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> parties.create(questioned(form.require(PartyDraft::read))))
                .map(party -> saved(party, redirect))
                .orElseGet(() -> blank(form, model));
    }

    @GetMapping("/{id}/edit")
    String edit(@PathVariable long id, Form form, Model model) {
        Party party = parties.get(id);
        Edits.begin(form, bankChanges.with(party));
        form.suggest("kind", party.kind())
                .suggest("name", party.name())
                .suggest("inn", party.inn())
                .suggest("kpp", party.kpp())
                .suggest("ogrn", party.ogrn())
                .suggest("insurer", party.insurer())
                .suggest("bankAccount", party.bankAccount())
                .suggest("bic", party.bic())
                .suggest("address", party.address())
                .suggest("nonResident", party.nonResident());
        Optional.ofNullable(party.identity())
                .ifPresent(document -> Records.values(document).forEach(form::suggest));
        return blank(form, model.addAttribute("party", party));
    }

    @PostMapping("/{id}/edit")
    String change(@PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        Party before = parties.get(id);
        return form.attempt(() -> edits.apply(
                        form,
                        () -> bankChanges.with(parties.get(id)),
                        () -> parties.change(
                                questioned(form.require(fields -> PartyDraft.read(before.code(), fields))))))
                .map(party -> saved(party, redirect))
                .orElseGet(() -> blank(form, model.addAttribute("party", before)));
    }

    @GetMapping("/bank-changes/{id}")
    @PreAuthorize(Permit.STAFF)
    String bankChange(@PathVariable long id, Model model) {
        BankChanges.Contents asked = bankChanges.contents(id);
        boolean renames = asked.renames();
        model.addAttribute("renames", renames)
                .addAttribute("rebanks", !renames || asked.rebanks())
                .addAttribute(
                        "names",
                        Grid.of(
                                        "nameChanges",
                                        NameChanges.OF_REQUEST,
                                        "old_name",
                                        code("code"),
                                        text("old_name").linked("/parties/{party_id}"),
                                        text("name"),
                                        code("old_inn"),
                                        code("inn"),
                                        label("old_kind", PartyKind.values()),
                                        label("kind", PartyKind.values()))
                                .with("request", id));
        model.addAttribute("approval", bankChanges.request(id))
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "bankChanges",
                                        BankChanges.OF_REQUEST,
                                        "name",
                                        text("name").linked("/parties/{party_id}"),
                                        code("code"),
                                        code("old_account"),
                                        code("old_bic"),
                                        code("bank_account"),
                                        code("bic"))
                                .with("request", id));
        return "parties/bank-change";
    }

    private PartyDraft questioned(PartyDraft draft) {
        Doubts.raise(duplicates.doubts(draft));
        return draft;
    }

    private String saved(Party party, RedirectAttributes redirect) {
        BankChanges.Shown shown = bankChanges.with(party);
        return Notices.done(
                redirect,
                "/parties/" + party.id(),
                shown.nameChange() != null
                        ? "nameChange.saved"
                        : shown.bankChange() != null ? "bankChange.saved" : "common.saved");
    }
}

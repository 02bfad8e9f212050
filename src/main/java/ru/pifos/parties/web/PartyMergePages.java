package ru.pifos.parties.web;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.common.Text;
import ru.pifos.parties.Parties;
import ru.pifos.parties.PartyMerges;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;

@Controller
@RequestMapping("/parties")
@PreAuthorize(Permit.OPERATOR)
class PartyMergePages {

    private final Parties parties;
    private final PartyMerges merges;
    private final HeldChanges heldChanges;

    PartyMergePages(Parties parties, PartyMerges merges, HeldChanges heldChanges) {
        this.parties = parties;
        this.merges = merges;
        this.heldChanges = heldChanges;
    }

    @GetMapping("/merge")
    String blank(Form form) {
        return "parties/merge";
    }

    @PostMapping("/merge")
    String merge(Form form, RedirectAttributes redirect) {
        return form.attempt(() -> heldChanges.make(merges, Approvals.COMPANY, form.require(PartyMerges.Terms::read)))
                .map(kept -> Notices.done(redirect, "/parties/" + kept.id(), "merge.done"))
                .orElseGet(() -> blank(form));
    }

    @PostMapping("/{id}/parting")
    String part(@PathVariable long id, Form form, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                "/parties/" + parties.get(id).id(),
                Text.of("merge.parted"),
                () -> heldChanges.make(
                        merges,
                        Approvals.COMPANY,
                        new PartyMerges.Terms(form.require(fields -> fields.code("duplicate")), null)));
    }
}

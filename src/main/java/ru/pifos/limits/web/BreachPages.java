package ru.pifos.limits.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;

import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.funds.Appointment;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.limits.Breach;
import ru.pifos.limits.Breaches;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.rulebook.FundRole;
import ru.pifos.rulebook.LimitRules;

@Controller
@RequestMapping("/funds/{code}/breaches")
class BreachPages {
    private final Funds funds;
    private final Breaches breaches;
    private final Parties parties;

    BreachPages(Funds funds, Breaches breaches, Parties parties) {
        this.funds = funds;
        this.breaches = breaches;
        this.parties = parties;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "breaches",
                        """
                select b.id, first_day, heading, cause, cure_by, notified_on, b.closed_on,
                       case when b.closed_on is not null then 'CLOSED' when cure_by <= f.sealed_through then 'OVERDUE' else 'OPEN' end as status
                from breach b join fund f on f.id = b.fund_id where fund_id = :fund""",
                        "-first_day",
                        date("first_day"),
                        message("heading").linked(fund.page() + "/breaches/{id}"),
                        label("cause", LimitRules.Cause.values()),
                        date("cure_by"),
                        date("notified_on"),
                        date("closed_on"),
                        badge("status", Breach.Status.values())));
    }

    @GetMapping("/{id}")
    String show(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        Breach breach = breaches.get(fund, id);
        form.suggest("date", breach.notifyBy());
        model.addAttribute("fund", fund).addAttribute("breach", breach).addAttribute("notes", breaches.notes(breach));
        return "limits/breach";
    }

    @GetMapping("/{id}/print")
    String print(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        List<String> depositories = fund.roles().stream()
                .filter(held -> held.role() == FundRole.DEPOSITORY)
                .map(Appointment::party)
                .toList();
        show(code, id, form, model);
        model.addAttribute("manager", parties.require(fund.manager(), "manager").name())
                .addAttribute(
                        "depositories",
                        parties.byCodes(depositories).values().stream()
                                .map(Party::name)
                                .toList());
        return "limits/notice";
    }

    @PostMapping("/{id}/{action:notes|notice|closing}")
    @PreAuthorize("#action == 'closing' ? " + Permit.CONTROLLER + " : " + Permit.STAFF)
    String act(
            @PathVariable String code,
            @PathVariable long id,
            @PathVariable String action,
            Form form,
            Model model,
            RedirectAttributes redirect) {
        return form.attempt(() -> switch (action) {
                    case "notes" -> breaches.note(code, id, form.require(fields -> fields.text("note")));
                    case "notice" -> breaches.notified(code, id, form.require(Breaches.Notice::read));
                    default -> breaches.close(code, id, form.require(fields -> fields.text("closing")));
                })
                .map(breach -> Notices.done(redirect, funds.get(code).page() + "/breaches/" + id, "common.saved"))
                .orElseGet(() -> show(code, id, form, model));
    }
}

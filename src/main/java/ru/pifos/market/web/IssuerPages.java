package ru.pifos.market.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.number;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Actor;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Issuers;
import ru.pifos.market.ScheduleEvent;
import ru.pifos.platform.Edits;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.ImportReport;
import ru.pifos.tables.Imports;

@Controller
@PreAuthorize(Permit.READER)
class IssuerPages {

    private final Issuers issuers;
    private final Imports imports;
    private final Edits edits;

    IssuerPages(Issuers issuers, Imports imports, Edits edits) {
        this.issuers = issuers;
        this.imports = imports;
        this.edits = edits;
    }

    @GetMapping("/schedules")
    String schedules(Model model) {
        return list(
                model,
                ImportKind.BOND_SCHEDULES,
                Grid.of(
                        "schedules",
                        "select id, date, instrument, kind, starts_on, record_date, trim_scale(amount) as per_bond, currency, trim_scale(annual_rate) as annual_rate from schedule_event",
                        "-date",
                        date("date"),
                        code("instrument"),
                        label("kind", ScheduleEvent.Kind.values()),
                        date("starts_on"),
                        date("record_date"),
                        number("per_bond"),
                        code("currency"),
                        number("annual_rate")));
    }

    @GetMapping("/corporate-actions")
    String actions(Model model) {
        model.addAttribute("about", "grid.actions.about");
        return list(
                model,
                ImportKind.CORPORATE_ACTIONS,
                Grid.of(
                        "actions",
                        """
            select id, date, instrument, kind, trim_scale(amount) as amount, currency, tax, paid_by,
                   trim_scale(old_count) || ' → ' || trim_scale(new_count) as ratio, target, cost_share, number as number_on_date
            from corporate_action""",
                        "-date",
                        date("date"),
                        code("instrument").linked(Actor.current().isOperator() ? "/corporate-actions/{id}" : null),
                        label("kind", CorporateAction.Kind.values()),
                        number("amount"),
                        code("currency"),
                        number("tax"),
                        date("paid_by"),
                        code("ratio"),
                        code("target"),
                        number("cost_share"),
                        number("number_on_date")));
    }

    /** The form is filled with the action's present date and number, so that saving corrects it whatever else is changed. */
    @GetMapping("/corporate-actions/{id}")
    @PreAuthorize(Permit.OPERATOR)
    String action(@PathVariable long id, Form form, Model model) {
        CorporateAction action = issuers.action(id);
        Edits.begin(form, action);
        Records.values(action).forEach(form::suggest);
        form.suggest("numberOnDate", action.number()).suggest("formerDate", action.date());
        model.addAttribute("contents", ImportKind.CORPORATE_ACTIONS)
                .addAttribute("headings", imports.fieldsOf(ImportKind.CORPORATE_ACTIONS, null))
                .addAttribute("plain", false);
        return "funds/record";
    }

    @PostMapping("/corporate-actions/{id}")
    @PreAuthorize(Permit.OPERATOR)
    String correct(@PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> edits.apply(
                        form, () -> issuers.action(id), () -> imports.enter(ImportKind.CORPORATE_ACTIONS, null, form)))
                .map(report -> Notices.done(
                        redirect,
                        "/corporate-actions",
                        "import.entered",
                        report.rows().stream()
                                .map(ImportReport.RowOutcome::describe)
                                .toList()))
                .orElseGet(() -> action(id, form, model));
    }

    private static String list(Model model, ImportKind kind, Grid grid) {
        model.addAttribute("grid", grid);
        if (Actor.current().isOperator()) {
            model.addAttribute("create", "/enter/" + kind.path()).addAttribute("loaded", kind);
        }
        return "list";
    }
}

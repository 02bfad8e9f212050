package ru.pifos.market.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.number;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import ru.pifos.access.Actor;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.ScheduleEvent;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Permit;
import ru.pifos.tables.ImportKind;

@Controller
@PreAuthorize(Permit.READER)
class IssuerPages {

    @GetMapping("/schedules")
    String schedules(Model model) {
        return list(
                model,
                ImportKind.BOND_SCHEDULES,
                Grid.of(
                        "schedules",
                        "select id, date, instrument, kind, starts_on, record_date, trim_scale(amount) as per_bond, currency from schedule_event",
                        "-date",
                        date("date"),
                        code("instrument"),
                        label("kind", ScheduleEvent.Kind.values()),
                        date("starts_on"),
                        date("record_date"),
                        number("per_bond"),
                        code("currency")));
    }

    @GetMapping("/corporate-actions")
    String actions(Model model) {
        return list(
                model,
                ImportKind.CORPORATE_ACTIONS,
                Grid.of(
                        "actions",
                        """
            select id, date, instrument, kind, trim_scale(amount) as amount, currency, tax, paid_by,
                   trim_scale(old_count) || ' → ' || trim_scale(new_count) as ratio, target
            from corporate_action""",
                        "-date",
                        date("date"),
                        code("instrument"),
                        label("kind", CorporateAction.Kind.values()),
                        number("amount"),
                        code("currency"),
                        number("tax"),
                        date("paid_by"),
                        code("ratio"),
                        code("target")));
    }

    private static String list(Model model, ImportKind kind, Grid grid) {
        model.addAttribute("grid", grid);
        if (Actor.current().isOperator()) {
            model.addAttribute("create", "/enter/" + kind.path()).addAttribute("loaded", kind);
        }
        return "list";
    }
}

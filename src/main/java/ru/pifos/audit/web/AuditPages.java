package ru.pifos.audit.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.flag;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.time;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import ru.pifos.audit.Action;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Permit;

@Controller
class AuditPages {

    @GetMapping("/audit")
    @PreAuthorize(Permit.OVERSIGHT)
    String trail(Model model) {
        model.addAttribute(
                "grid",
                Grid.of(
                        "audit",
                        "select * from audit_event",
                        "-id",
                        time("at"),
                        code("username"),
                        code("token_issuer"),
                        label("action", Action.values()),
                        code("fund"),
                        text("subject"),
                        message("details")));
        return "list";
    }

    @GetMapping("/audit/reads")
    @PreAuthorize(Permit.OVERSIGHT)
    String reads(Model model) {
        model.addAttribute(
                "grid",
                Grid.of(
                        "reads",
                        "select id, at, username, address as opened_address, exported as as_file, request_id from personal_read",
                        "-id",
                        time("at"),
                        code("username"),
                        text("opened_address"),
                        flag("as_file"),
                        code("request_id")));
        return "list";
    }
}

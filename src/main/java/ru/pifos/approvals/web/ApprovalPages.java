package ru.pifos.approvals.web;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.common.Text;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridColumn;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;

@Controller
@RequestMapping("/approvals")
@PreAuthorize(Permit.COMPANY)
class ApprovalPages {
    private final Approvals approvals;
    private final HeldChanges held;

    ApprovalPages(Approvals approvals, HeldChanges held) {
        this.approvals = approvals;
        this.held = held;
    }

    @GetMapping
    String list(Model model) {
        model.addAttribute("about", "grid.approvals.about")
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "approvals",
                                        """
                        select id, requested_at as at, title as request, nullif(fund, '') as fund, requested_by as author, status, decided_by, reason
                        from approval where kind = any(cast(:kinds as text[])) and status <> 'SUPERSEDED'""",
                                        "-id",
                                        GridColumn.time("at"),
                                        GridColumn.message("request").linked("/approvals/{id}"),
                                        GridColumn.code("fund"),
                                        GridColumn.code("author"),
                                        GridColumn.badge("status", Approvals.Status.values()),
                                        GridColumn.code("decided_by"),
                                        GridColumn.text("reason"))
                                .with("kinds", Sql.array(approvals.visibleKinds())));
        return "list";
    }

    @GetMapping("/{id}")
    String show(@PathVariable long id, Model model) {
        HeldChanges.Shown shown = held.get(id);
        model.addAttribute("shown", shown)
                .addAttribute("approval", shown.request())
                .addAttribute("mayDecide", approvals.isApprover(shown.request()))
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "changeLines",
                                        "select id, row_number() over (order by id) as line, details from held_change_line where approval_id = :request",
                                        "line",
                                        GridColumn.number("line"),
                                        GridColumn.message("details"))
                                .with("request", id));
        return "approvals/request";
    }

    @PostMapping("/{id}")
    @PreAuthorize(Permit.OVERSIGHT)
    String approve(@PathVariable long id, RedirectAttributes redirect) {
        return act(id, "approval.approved", redirect, () -> approvals.approve(id));
    }

    @PostMapping("/{id}/decline")
    @PreAuthorize(Permit.OVERSIGHT)
    String decline(@PathVariable long id, Form form, RedirectAttributes redirect) {
        return act(id, "approval.declined", redirect, () -> approvals.decline(id, reason(form)));
    }

    @PostMapping("/{id}/withdrawal")
    String withdraw(@PathVariable long id, Form form, RedirectAttributes redirect) {
        return act(id, "approval.withdrawn", redirect, () -> approvals.withdrawOwn(id, reason(form)));
    }

    private String act(long id, String done, RedirectAttributes redirect, Runnable action) {
        Approvals.Request request = approvals.visible(id);
        return Notices.attempt(redirect, request.page(), Text.of(done, request.title()), action);
    }

    private static @Nullable String reason(Form form) {
        return form.require(fields -> Optional.ofNullable(fields.optionalText("reason")))
                .orElse(null);
    }
}

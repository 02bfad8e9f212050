package ru.pifos.approvals.web;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Text;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;

@Controller
@RequestMapping("/approvals/{id}")
@PreAuthorize(Permit.CONTROLLER)
class ApprovalPages {

    private final Approvals approvals;

    ApprovalPages(Approvals approvals) {
        this.approvals = approvals;
    }

    @PostMapping
    String approve(@PathVariable long id, RedirectAttributes redirect) {
        Approvals.Request request = approvals.get(id);
        return Notices.attempt(
                redirect, request.page(), Text.of("approval.approved", request.title()), () -> approvals.approve(id));
    }

    @PostMapping("/decline")
    String decline(@PathVariable long id, RedirectAttributes redirect) {
        Approvals.Request request = approvals.get(id);
        return Notices.attempt(
                redirect, request.page(), Text.of("approval.declined", request.title()), () -> approvals.decline(id));
    }
}

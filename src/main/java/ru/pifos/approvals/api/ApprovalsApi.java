package ru.pifos.approvals.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.approvals.Approvals;
import ru.pifos.platform.Page;

@RestController
@RequestMapping("/api/v1/approvals")
@Tag(name = "Approvals")
class ApprovalsApi {

    private final Approvals approvals;

    ApprovalsApi(Approvals approvals) {
        this.approvals = approvals;
    }

    @Operation(summary = "What waits for a second person")
    @GetMapping
    Page<Approvals.Request> pending() {
        return Page.whole(approvals.pending());
    }

    @Operation(summary = "Approve; refused for the user who asked")
    @PostMapping("/{id}")
    Approvals.Request approve(@PathVariable long id) {
        return approvals.approve(id);
    }

    @Operation(summary = "Decline")
    @PostMapping("/{id}/decline")
    Approvals.Request decline(@PathVariable long id) {
        return approvals.decline(id);
    }
}

package ru.pifos.approvals.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.common.Text;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/approvals")
@Tag(name = "Approvals")
class ApprovalsApi {
    private final Approvals approvals;
    private final HeldChanges held;
    private final Vocabulary vocabulary;

    ApprovalsApi(Approvals approvals, HeldChanges held, Vocabulary vocabulary) {
        this.approvals = approvals;
        this.held = held;
        this.vocabulary = vocabulary;
    }

    /** A request with the lines that its approver is shown. */
    record RequestDetails(@JsonUnwrapped HeldChanges.Shown request, Stream<Text> lines) {}

    record DeclineReason(@Nullable String reason) {}

    @Operation(summary = "What waits for a second person")
    @GetMapping
    Page<Approvals.Request> pending() {
        return Page.whole(approvals.pending());
    }

    @Operation(summary = "One request, with why it needs a second person and what it would change")
    @GetMapping("/{id}")
    RequestDetails get(@PathVariable long id) {
        return new RequestDetails(held.get(id), held.lines(id));
    }

    @Operation(summary = "Approve; refused for the user who asked")
    @PostMapping("/{id}")
    Approvals.Request approve(@PathVariable long id) {
        return approvals.approve(id);
    }

    @Operation(summary = "Decline")
    @PostMapping("/{id}/decline")
    Approvals.Request decline(
            @PathVariable long id,
            @RequestBody(required = false) @Schema(implementation = DeclineReason.class) @Nullable JsonNode body) {
        return approvals.decline(id, reason(body));
    }

    @Operation(summary = "Withdraw one's own request")
    @PostMapping("/{id}/withdrawal")
    Approvals.Request withdraw(
            @PathVariable long id,
            @RequestBody(required = false) @Schema(implementation = DeclineReason.class) @Nullable JsonNode body) {
        return approvals.withdrawOwn(id, reason(body));
    }

    private @Nullable String reason(@Nullable JsonNode body) {
        return body == null
                ? null
                : new JsonFields(vocabulary, body)
                        .require(fields -> new DeclineReason(fields.optionalText("reason")))
                        .reason();
    }
}

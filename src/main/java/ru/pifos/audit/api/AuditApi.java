package ru.pifos.audit.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.audit.Audit;
import ru.pifos.audit.AuditFeed;
import ru.pifos.audit.Reads;
import ru.pifos.platform.Page;

@RestController
@Tag(name = "Audit trail")
class AuditApi {

    private final AuditFeed feed;

    AuditApi(AuditFeed feed) {
        this.feed = feed;
    }

    @Operation(summary = "Every change, in the order of their commits")
    @GetMapping("/api/v1/audit")
    Page<Audit.Event> events(@RequestParam(defaultValue = "0") long after) {
        return Page.of(feed.events(after), Audit.Event::id);
    }

    @Operation(summary = "Every reading and export of personal data, in the order of their commits")
    @GetMapping("/api/v1/audit/reads")
    Page<Reads.Read> reads(@RequestParam(defaultValue = "0") long after) {
        return Page.of(feed.reads(after), Reads.Read::id);
    }
}

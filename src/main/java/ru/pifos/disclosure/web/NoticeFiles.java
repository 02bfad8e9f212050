package ru.pifos.disclosure.web;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.disclosure.Announcements;
import ru.pifos.funds.Funds;
import ru.pifos.tables.Papers;

/** A notice's PDF, for a browser and for the API alike. */
@RestController
@RequestMapping({"/funds/{fund}", "/api/v1/funds/{fund}"})
@Tag(name = "Disclosure")
class NoticeFiles {
    private final Funds funds;
    private final Announcements announcements;
    private final Papers papers;

    NoticeFiles(Funds funds, Announcements announcements, Papers papers) {
        this.funds = funds;
        this.announcements = announcements;
        this.papers = papers;
    }

    @Operation(summary = "A notice as a document")
    @GetMapping("/notices/{key}/notice.pdf")
    ResponseEntity<Resource> paper(@PathVariable String fund, @PathVariable String key) {
        return papers.pdf(announcements.paper(funds.get(fund), key));
    }
}

package ru.pifos.termination.web;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Work;
import ru.pifos.tables.Papers;
import ru.pifos.termination.TerminationReport;

/** A termination's PDF, for a browser and for the API alike. */
@RestController
@RequestMapping({"/funds/{fund}/termination", "/api/v1/funds/{fund}/termination"})
@Tag(name = "Termination")
class TerminationFiles {
    private final Funds funds;
    private final TerminationReport report;
    private final Papers papers;

    TerminationFiles(Funds funds, TerminationReport report, Papers papers) {
        this.funds = funds;
        this.report = report;
        this.papers = papers;
    }

    @Operation(summary = "The report on the termination")
    @GetMapping("/report.pdf")
    @Work(Work.Kind.DOWNLOAD)
    ResponseEntity<Resource> report(@PathVariable String fund) {
        return papers.pdf(report.paper(funds.get(fund)));
    }
}

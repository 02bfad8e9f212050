package ru.pifos.dealing.web;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.dealing.ApplicationPapers;
import ru.pifos.dealing.Applications;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.tables.Papers;

/** An application's PDFs, for a browser and for the API alike. */
@RestController
@RequestMapping({"/funds/{fund}/applications/{id}", "/api/v1/funds/{fund}/applications/{id}"})
@Tag(name = "Dealing")
class ApplicationFiles {

    private final Funds funds;
    private final Applications applications;
    private final ApplicationPapers documents;
    private final Papers papers;

    ApplicationFiles(Funds funds, Applications applications, ApplicationPapers documents, Papers papers) {
        this.funds = funds;
        this.applications = applications;
        this.documents = documents;
        this.papers = papers;
    }

    @Operation(summary = "An application's printed form")
    @GetMapping("/form.pdf")
    ResponseEntity<Resource> form(@PathVariable String fund, @PathVariable long id) {
        Fund found = funds.get(fund);
        return papers.pdf(documents.form(found, applications.get(found, id)));
    }

    @Operation(summary = "A refused application's reasoned refusal")
    @GetMapping("/refusal.pdf")
    ResponseEntity<Resource> refusal(@PathVariable String fund, @PathVariable long id) {
        Fund found = funds.get(fund);
        return papers.pdf(documents.refusal(found, applications.get(found, id)));
    }
}

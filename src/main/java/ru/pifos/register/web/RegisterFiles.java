package ru.pifos.register.web;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Work;
import ru.pifos.register.RegisterPapers;
import ru.pifos.tables.Papers;

/** The register's PDFs, for a browser and for the API alike. */
@RestController
@RequestMapping({"/funds/{fund}/register", "/api/v1/funds/{fund}/register"})
@Tag(name = "Register")
class RegisterFiles {

    private final Funds funds;
    private final RegisterPapers documents;
    private final Papers papers;

    RegisterFiles(Funds funds, RegisterPapers documents, Papers papers) {
        this.funds = funds;
        this.documents = documents;
        this.papers = papers;
    }

    @Operation(summary = "An account's statement for a period")
    @GetMapping("/statement.pdf")
    @Work(Work.Kind.DOWNLOAD)
    ResponseEntity<Resource> statement(
            @PathVariable String fund,
            @RequestParam(defaultValue = "") String account,
            @RequestParam Optional<String> from,
            @RequestParam Optional<String> to) {
        return papers.pdf(documents.statement(funds.get(fund), account, date(from), date(to)));
    }

    @Operation(summary = "The holder's notice of an entry")
    @GetMapping("/entries/{id}/notice.pdf")
    ResponseEntity<Resource> notice(@PathVariable String fund, @PathVariable long id) {
        return papers.pdf(documents.notice(funds.get(fund), id));
    }

    @Operation(summary = "A day's order to the registrar")
    @GetMapping("/orders/{date}/{order}.pdf")
    @Work(Work.Kind.DOWNLOAD)
    ResponseEntity<Resource> order(
            @PathVariable String fund, @PathVariable LocalDate date, @PathVariable RegisterPapers.Order order) {
        return papers.pdf(documents.order(funds.get(fund), date, order));
    }

    /** A form sends a field that was left empty. */
    private static Optional<LocalDate> date(Optional<String> typed) {
        return typed.filter(text -> !text.isBlank())
                .map(text -> Spelling.date(text).orElseThrow(() -> Refusal.invalid(Reason.of("field.notDate", text))));
    }
}

package ru.pifos.depository.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.depository.Attachments;
import ru.pifos.depository.ConsentRequest;
import ru.pifos.depository.ConsentRequests;
import ru.pifos.depository.ConsentTakeBacks;
import ru.pifos.depository.DocumentTakeBacks;
import ru.pifos.depository.PaperAnswers;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Form;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.platform.Work;
import ru.pifos.tables.SourceFile;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Depository")
class ConsentsApi {
    private final Funds funds;
    private final ConsentRequests consents;
    private final Attachments attachments;
    private final PaperAnswers papers;
    private final ConsentTakeBacks consentTakeBacks;
    private final DocumentTakeBacks documentTakeBacks;
    private final Vocabulary vocabulary;

    ConsentsApi(
            Funds funds,
            ConsentRequests consents,
            Attachments attachments,
            PaperAnswers papers,
            ConsentTakeBacks consentTakeBacks,
            DocumentTakeBacks documentTakeBacks,
            Vocabulary vocabulary) {
        this.funds = funds;
        this.consents = consents;
        this.attachments = attachments;
        this.papers = papers;
        this.consentTakeBacks = consentTakeBacks;
        this.documentTakeBacks = documentTakeBacks;
        this.vocabulary = vocabulary;
    }

    record Withdrawal(String reason) {}

    @Operation(summary = "Requests for consent: one fund's, or those of all that the user sees")
    @GetMapping({"/depository/consents", "/funds/{fund}/consents"})
    Page<ConsentRequest> list(
            @PathVariable Optional<String> fund,
            @RequestParam Optional<ConsentRequest.Status> status,
            @RequestParam(defaultValue = "0") long after) {
        return Page.of(
                consents.after(
                        fund.map(code -> List.of(funds.get(code).id())).orElseGet(funds::visibleIds),
                        status.orElse(null),
                        after),
                ConsentRequest::id);
    }

    @Operation(summary = "Ask for consent to a deal that is not entered yet")
    @PostMapping("/funds/{fund}/consents")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    ConsentRequest ask(
            @PathVariable String fund,
            @RequestBody @Schema(implementation = ConsentRequest.Ahead.class) JsonNode body) {
        return consents.ask(fund, new JsonFields(vocabulary, body).require(ConsentRequest.Ahead::read));
    }

    @Operation(summary = "Ask again about what was refused")
    @PostMapping("/funds/{fund}/consents/{id}/repeat")
    @ResponseStatus(HttpStatus.CREATED)
    ConsentRequest askAgain(@PathVariable String fund, @PathVariable long id) {
        return consents.askAgain(fund, id);
    }

    @Operation(summary = "Grant or refuse, as the fund's depository")
    @PostMapping("/funds/{fund}/consents/{id}/answer")
    @PreAuthorize(Permit.DEPOSITORY)
    ConsentRequest answer(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = ConsentRequest.Reply.class) JsonNode body) {
        return consents.answer(
                funds.get(fund).code(), id, new JsonFields(vocabulary, body).require(ConsentRequest.Reply::read));
    }

    @Operation(
            summary =
                    "Record an answer on paper. The body is the paper; `name`, `outcome`, `date` and `reason` are parameters")
    @PostMapping("/funds/{fund}/consents/{id}/document")
    @PreAuthorize(Permit.OPERATOR)
    ConsentRequest record(@PathVariable String fund, @PathVariable long id, HttpServletRequest request)
            throws IOException {
        return papers.record(
                fund,
                id,
                new Form(vocabulary, request.getParameterMap()).require(ConsentRequest.Reply::read),
                file(request));
    }

    @Operation(summary = "Take back a consent, or a request that staff made by mistake")
    @PostMapping("/funds/{fund}/consents/{id}/withdrawal")
    @PreAuthorize(Permit.OPERATOR + " or " + Permit.DEPOSITORY)
    ConsentRequest takeBack(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = Withdrawal.class) JsonNode body) {
        return consentTakeBacks.takeBack(funds.get(fund).code(), new ConsentTakeBacks.TakeBack(id, reason(body)));
    }

    @Operation(summary = "Withdraw a document that was attached by mistake")
    @PostMapping("/funds/{fund}/documents/{id}/withdrawal")
    @PreAuthorize(Permit.STAFF)
    Attachments.Attached withdraw(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = Withdrawal.class) JsonNode body) {
        return documentTakeBacks.takeBack(fund, new DocumentTakeBacks.TakeBack(id, reason(body)));
    }

    @Operation(summary = "Primary documents, each with its hash")
    @GetMapping("/funds/{fund}/documents")
    Page<Attachments.Attached> documents(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(attachments.after(funds.get(fund), after), Attachments.Attached::id);
    }

    @Operation(
            summary = "Attach the body to an operation. `name`, `operation`, and its `id` or `number` are parameters")
    @PostMapping("/funds/{fund}/documents")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.STAFF)
    Attachments.Attached attach(@PathVariable String fund, HttpServletRequest request) throws IOException {
        return attachments.attach(
                fund, new Form(vocabulary, request.getParameterMap()).require(Attachments.Target::read), file(request));
    }

    @Operation(summary = "A document's file")
    @GetMapping("/funds/{fund}/documents/{id}")
    @Work(Work.Kind.DOWNLOAD)
    ResponseEntity<Resource> download(@PathVariable String fund, @PathVariable long id) {
        return attachments.file(fund, id).download();
    }

    private String reason(JsonNode body) {
        return new JsonFields(vocabulary, body).require(fields -> fields.text("reason"));
    }

    private SourceFile file(HttpServletRequest request) throws IOException {
        return SourceFile.read(
                request, () -> new Form(vocabulary, request.getParameterMap()).require(fields -> fields.text("name")));
    }
}

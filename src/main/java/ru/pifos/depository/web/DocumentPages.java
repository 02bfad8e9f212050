package ru.pifos.depository.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.download;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.text;

import java.util.List;
import java.util.Optional;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Actor;
import ru.pifos.common.Text;
import ru.pifos.depository.Attachments;
import ru.pifos.depository.DocumentTakeBacks;
import ru.pifos.depository.Operation;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridColumn;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Work;
import ru.pifos.tables.Heading;
import ru.pifos.tables.SourceFile;

@Controller
@RequestMapping("/funds/{code}/documents")
class DocumentPages {
    private final Funds funds;
    private final Attachments attachments;
    private final DocumentTakeBacks takeBacks;

    DocumentPages(Funds funds, Attachments attachments, DocumentTakeBacks takeBacks) {
        this.funds = funds;
        this.attachments = attachments;
        this.takeBacks = takeBacks;
    }

    @GetMapping
    String list(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        return new Dossier(Text.of("grid.documents"))
                .about(Text.of("attachment.about"))
                .grid(grid(fund, "true"))
                .ask(
                        "attachment.add",
                        fund.page() + "/documents",
                        List.of(
                                Heading.required("operation", "").among(Operation.values()),
                                Heading.required("number", ""),
                                Heading.optional("date", ""),
                                file()))
                .show(model, fund);
    }

    @GetMapping("/{operation}/{id}")
    String of(
            @PathVariable String code,
            @PathVariable Operation operation,
            @PathVariable long id,
            Form form,
            Model model) {
        Fund fund = funds.get(code);
        Attachments.Found found = attachments.find(fund, new Attachments.Target(operation, id, null, null));
        return new Dossier(Text.of("attachment.of", operation, found.number(), found.date()))
                .grid(grid(fund, "operation = :operation and operation_id = :id")
                        .with("operation", operation.name())
                        .with("id", id))
                .ask("attachment.addHere", fund.page() + "/documents/" + operation + "/" + id, List.of(file()))
                .show(model, fund);
    }

    @PostMapping({"", "/{operation}/{id}"})
    @PreAuthorize(Permit.STAFF)
    String attach(
            @PathVariable String code,
            @PathVariable("operation") Optional<Operation> kind,
            @PathVariable Optional<Long> id,
            @RequestParam Optional<MultipartFile> file,
            Form form,
            Model model,
            RedirectAttributes redirect) {
        return form.attempt(() -> attachments.attach(
                        code,
                        kind.map(known -> new Attachments.Target(known, id.orElseThrow(), null, null))
                                .orElseGet(() -> form.require(Attachments.Target::read)),
                        SourceFile.chosen(file)))
                .map(made -> Notices.done(
                        redirect,
                        funds.get(code).page() + "/documents/" + made.operation() + "/" + made.operationId(),
                        "attachment.added"))
                .orElseGet(() -> kind.isPresent()
                        ? of(code, kind.get(), id.orElseThrow(), form, model)
                        : list(code, form, model));
    }

    @GetMapping("/{id}")
    @Work(Work.Kind.DOWNLOAD)
    ResponseEntity<Resource> content(@PathVariable String code, @PathVariable long id) {
        return attachments.file(code, id).download();
    }

    @GetMapping("/{id}/withdrawal")
    String withdrawal(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        Attachments.Attached document = attachments.get(fund, id);
        return new Dossier(Text.of("attachment.takeBackTitle", document.name()))
                .about(Text.of("attachment.of", document.operation(), document.number(), document.date()))
                .ask(
                        "attachment.takeBack",
                        fund.page() + "/documents/" + id + "/withdrawal",
                        List.of(Heading.required("reason", "")))
                .show(model, fund);
    }

    @PostMapping("/{id}/withdrawal")
    @PreAuthorize(Permit.STAFF)
    String withdraw(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> takeBacks.takeBack(
                        code, form.require(fields -> new DocumentTakeBacks.TakeBack(id, fields.text("reason")))))
                .map(gone -> Notices.done(redirect, funds.get(code).page() + "/documents", "attachment.takenBack"))
                .orElseGet(() -> withdrawal(code, id, form, model));
    }

    private static Heading file() {
        return Heading.required("file", "").as(Heading.Input.FILE);
    }

    private static Grid grid(Fund fund, String condition) {
        return Grid.of(
                "documents",
                "select *, name as file, uploaded_by as username from primary_document where fund_id = :fund and "
                        + condition,
                "-id",
                date("date"),
                label("operation", Operation.values()),
                code("number").linked(fund.page() + "/documents/{operation}/{operation_id}"),
                text("file"),
                text("sha256"),
                code("username"),
                download(fund.page() + "/documents/{id}"),
                GridColumn.action("withdraw_document", "")
                        .linked(Actor.current().isOperator() ? fund.page() + "/documents/{id}/withdrawal" : null));
    }
}

package ru.pifos.tables.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.time;

import java.io.IOException;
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
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Work;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.ImportReport;
import ru.pifos.tables.Imports;
import ru.pifos.tables.Layout;
import ru.pifos.tables.Layouts;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.Undoing;

@Controller
@RequestMapping("/imports")
@PreAuthorize(Permit.OPERATOR)
class ImportPages {

    private final Imports imports;
    private final Layouts layouts;
    private final Undoing undoing;

    ImportPages(Imports imports, Layouts layouts, Undoing undoing) {
        this.imports = imports;
        this.layouts = layouts;
        this.undoing = undoing;
    }

    @GetMapping
    String start(@RequestParam Optional<ImportKind> kind, Form form, Model model) {
        model.addAttribute("importers", imports.kinds())
                .addAttribute("wanted", kind.orElse(null))
                .addAttribute("layouts", layouts.all());
        model.addAttribute(
                "grid",
                Grid.of(
                        "uploads",
                        """
                        select id, uploaded_at as at, name as file, kind as contents, fund, uploaded_by as username, outcome,
                               status
                        from uploaded_file where not document""",
                        "-id",
                        time("at"),
                        text("file").linked("/imports/{id}"),
                        label("contents", ImportKind.values()),
                        code("fund"),
                        code("username"),
                        badge("status", Imports.Status.values()),
                        message("outcome")));
        return "tables/imports";
    }

    @PostMapping
    String upload(@RequestParam MultipartFile file, Form form, RedirectAttributes redirect) throws IOException {
        long id = imports.upload(SourceFile.read(file), form.optionalText("fund"));
        if (imports.get(id).fund() == null) {
            keepWayBack(form, redirect);
        }
        return "redirect:/imports/" + id;
    }

    /** The preview of a waiting file, or the result of a loaded one. */
    @Work(Work.Kind.WRITE)
    @GetMapping("/{id}")
    String preview(@PathVariable long id, @RequestParam Optional<ImportKind> kind, Form form, Model model) {
        Imports.Upload upload = imports.get(id);
        ImportKind chosen = kind.orElse(upload.kind());
        String fund =
                form.suggest("kind", chosen).suggest("fund", upload.fund()).optionalText("fund");
        Optional<ImportReport> report = imports.report(id);
        model.addAttribute("upload", upload)
                .addAttribute("kinds", ImportKind.values())
                .addAttribute("chosen", chosen)
                .addAttribute("loaded", report.isPresent())
                .addAttribute("report", report.orElse(null));
        if (report.isEmpty() && chosen != null && (fund != null || !chosen.isForFund())) {
            List<String> names =
                    layouts.of(chosen, fund).stream().map(Layout::name).toList();
            String layout = names.stream()
                    .filter(name -> name.equals(form.optionalText("layout")))
                    .findFirst()
                    .orElse(null);
            model.addAttribute("layouts", imports.headings(chosen).isEmpty() ? null : names)
                    .addAttribute("layout", layout);
            try {
                model.addAttribute(
                        "report", imports.preview(new Imports.Target(chosen, fund, layout), imports.original(id)));
            } catch (Refusal refusal) {
                model.addAttribute("faults", refusal.reasons());
            }
        }
        return "tables/preview";
    }

    @PostMapping("/{id}")
    String confirm(
            @PathVariable long id,
            @RequestParam ImportKind kind,
            @RequestParam Optional<Boolean> replace,
            Form form,
            RedirectAttributes redirect) {
        if (!kind.isForFund()) {
            keepWayBack(form, redirect);
        }
        return Notices.attempt(
                redirect,
                "/imports/" + id,
                Text.of("import.done"),
                () -> imports.confirm(
                        id,
                        new Imports.Target(
                                kind, form.optionalText("fund"), form.optionalText("layout"), replace.orElse(null))));
    }

    @PostMapping("/{id}/undo")
    String undo(@PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(redirect, "/imports/" + id, Text.of("import.undone"), () -> undoing.undo(id));
    }

    @GetMapping("/{id}/original")
    @Work(Work.Kind.DOWNLOAD)
    ResponseEntity<Resource> original(@PathVariable long id) {
        return imports.original(id).download();
    }

    @GetMapping("/templates/{kind}")
    ResponseEntity<Resource> template(@PathVariable String kind) {
        return imports.template(ImportKind.at(kind)).download();
    }

    /** Prices belong to no fund, but whoever came from a fund's checklist wants to go back to it. */
    private static void keepWayBack(Form form, RedirectAttributes redirect) {
        Optional.ofNullable(form.optionalText("fund")).ifPresent(fund -> redirect.addAttribute("fund", fund));
    }
}

package ru.pifos.tables.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.platform.Work;
import ru.pifos.tables.Imports;
import ru.pifos.tables.Layout;
import ru.pifos.tables.Layouts;
import ru.pifos.tables.Undoing;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1")
@PreAuthorize(Permit.OPERATOR)
@Tag(name = "Imports")
class UploadsApi {
    private final Imports imports;
    private final Undoing undoing;
    private final Layouts layouts;
    private final Vocabulary vocabulary;

    UploadsApi(Imports imports, Undoing undoing, Layouts layouts, Vocabulary vocabulary) {
        this.imports = imports;
        this.undoing = undoing;
        this.layouts = layouts;
        this.vocabulary = vocabulary;
    }

    @Operation(summary = "Every file that was brought, with its hash, user and outcome")
    @GetMapping("/uploads")
    Page<Imports.Upload> list(@RequestParam(defaultValue = "0") long after) {
        return Page.of(imports.after(after), Imports.Upload::id);
    }

    @Operation(summary = "The file as it came")
    @GetMapping("/uploads/{id}/original")
    @Work(Work.Kind.DOWNLOAD)
    ResponseEntity<Resource> original(@PathVariable long id) {
        return imports.original(id).download();
    }

    @Operation(summary = "Undo an import, unless something approved rests on it")
    @PostMapping("/uploads/{id}/undo")
    Imports.Upload undo(@PathVariable long id) {
        return undoing.undo(id);
    }

    @Operation(summary = "The saved layouts of brokers' and agents' tables")
    @GetMapping("/layouts")
    Page<Layouts.Saved> layouts() {
        return Page.whole(layouts.all());
    }

    @Operation(summary = "Save a layout, in place of any of that kind and name")
    @PostMapping("/layouts")
    Layouts.Saved save(@RequestBody @Schema(implementation = Layout.class) JsonNode body) {
        return layouts.save(new JsonFields(vocabulary, body).require(Layout::read));
    }

    @Operation(summary = "Remove a layout")
    @DeleteMapping("/layouts/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(@PathVariable long id) {
        layouts.remove(id);
    }
}

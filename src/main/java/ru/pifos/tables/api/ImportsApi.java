package ru.pifos.tables.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Refusal;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.ImportReport;
import ru.pifos.tables.Imports;
import ru.pifos.tables.SourceFile;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1")
@PreAuthorize(Permit.OPERATOR)
@Tag(name = "Imports")
class ImportsApi {

    private static final String REPLACE =
            "Whether it takes the place of the stored rows that its preview lists under `replacement`, or is added to them";

    private final Imports imports;
    private final Vocabulary vocabulary;

    ImportsApi(Imports imports, Vocabulary vocabulary) {
        this.imports = imports;
        this.vocabulary = vocabulary;
    }

    @Operation(summary = "Load a file, all or nothing")
    @RequestBody(
            content =
                    @Content(
                            mediaType = "application/octet-stream",
                            schema = @Schema(type = "string", format = "binary")))
    @PostMapping({"/imports/{kind}", "/funds/{fund}/imports/{kind}"})
    Imports.Loaded load(
            @PathVariable(required = false) @Nullable String fund,
            @PathVariable String kind,
            @RequestParam(required = false) @Nullable String layout,
            @Parameter(description = REPLACE) @RequestParam(required = false) @Nullable Boolean replace,
            @RequestParam Optional<String> name,
            HttpServletRequest request)
            throws IOException {
        return imports.load(
                new Imports.Target(kind(kind, fund), fund, layout, replace),
                SourceFile.read(request, () -> name.orElse(kind)));
    }

    @Operation(summary = "Say what loading a file would do, and change nothing")
    @RequestBody(
            content =
                    @Content(
                            mediaType = "application/octet-stream",
                            schema = @Schema(type = "string", format = "binary")))
    @PostMapping({"/imports/{kind}/preview", "/funds/{fund}/imports/{kind}/preview"})
    ImportReport preview(
            @PathVariable(required = false) @Nullable String fund,
            @PathVariable String kind,
            @RequestParam(required = false) @Nullable String layout,
            @Parameter(description = REPLACE) @RequestParam(required = false) @Nullable Boolean replace,
            @RequestParam Optional<String> name,
            HttpServletRequest request)
            throws IOException {
        return imports.preview(
                new Imports.Target(kind(kind, fund), fund, layout, replace),
                SourceFile.read(request, () -> name.orElse(kind)));
    }

    @Operation(summary = "Enter one row of a table: its columns are the body's fields, in camel case")
    @PostMapping({"/records/{kind}", "/funds/{fund}/records/{kind}"})
    ImportReport enter(
            @PathVariable(required = false) @Nullable String fund,
            @PathVariable String kind,
            @Parameter(description = REPLACE) @RequestParam(required = false) @Nullable Boolean replace,
            @org.springframework.web.bind.annotation.RequestBody JsonNode body) {
        return imports.enter(
                new Imports.Target(kind(kind, fund), fund, null, replace), new JsonFields(vocabulary, body));
    }

    private static ImportKind kind(String path, @Nullable String fund) {
        ImportKind kind = ImportKind.at(path);
        if (fund != null && !kind.isForFund()) {
            throw Refusal.notFound("import.notForFund", kind);
        }
        return kind;
    }
}

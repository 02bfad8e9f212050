package ru.pifos.tables;

import java.sql.Timestamp;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Permit;
import ru.pifos.platform.StoredJson;
import ru.pifos.tables.domain.UploadedFile;
import ru.pifos.tables.domain.UploadedFileRepository;

/** Takes an import back, whole or not at all. The books keep what was posted, with its reversal. */
@Service
public class Undoing implements GuardedChange<Undoing.Terms, Imports.Upload> {
    private final UploadedFileRepository files;
    private final Importers importers;
    private final Undo.Guard guard;
    private final ObjectProvider<Undo.Check> checks;
    private final HeldChanges held;
    private final Audit audit;
    private final JdbcClient jdbc;

    Undoing(
            UploadedFileRepository files,
            Importers importers,
            Undo.Guard guard,
            ObjectProvider<Undo.Check> checks,
            HeldChanges held,
            Audit audit,
            JdbcClient jdbc) {
        this.files = files;
        this.importers = importers;
        this.guard = guard;
        this.checks = checks;
        this.held = held;
        this.audit = audit;
        this.jdbc = jdbc;
    }

    public record Terms(long upload) {}

    @PreAuthorize(Permit.OPERATOR)
    public Imports.Upload undo(long id) {
        String fund = jdbc.sql("select coalesce(fund, ?) from uploaded_file where id = ? and not document")
                .params(Approvals.COMPANY, id)
                .query((row, number) -> row.getString(1))
                .optional()
                .orElseThrow(() -> Refusal.notFound("import.unknownFile", id));
        return held.make(this, fund, new Terms(id));
    }

    @Override
    public String kind() {
        return "FILE_UNDO";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    public Imports.Upload make(String fund, Terms terms, Review review) {
        UploadedFile file = files.findLockedById(terms.upload()).orElseThrow();
        Imports.Upload upload = file.summary();
        if (upload.status() != Imports.Status.LOADED) {
            throw Undo.refused("undo.notLoaded", upload.status());
        }
        Undo undo = file.undo();
        ImportKind kind = Objects.requireNonNull(upload.kind());
        guard.restingOn(undo, kind, upload.fund(), file.loadedAt()).ifPresent(reason -> {
            throw Refusal.conflict("CANNOT_UNDO", reason);
        });
        refuseIfHeldLater(upload, kind, file.loadedAt(), undo);
        review.about(Text.of("undo.request", kind, upload.name()), kind.page(upload.fund()));
        importers.of(kind).reviewUndo(upload.fund(), undo, review);
        List<Runnable> afterwards =
                checks.stream().map(check -> check.before(kind, upload.fund())).toList();
        try {
            importers.of(kind).undo(upload.fund(), undo);
            afterwards.forEach(Runnable::run);
            file.undone();
            files.flush();
        } catch (DataIntegrityViolationException inUse) {
            throw Undo.refused("undo.inUse");
        } catch (Refusal refusal) {
            throw new Refusal(Refusal.Kind.CONFLICT, "CANNOT_UNDO", refusal.reasons());
        }
        audit.record(Action.FILE_UNDONE, upload.fund(), upload.name(), Text.from(List.of(kind, upload.sha256())));
        return file.summary();
    }

    /** A later file that overlaps this one skipped their common rows, and would lose them. */
    private void refuseIfHeldLater(Imports.Upload upload, ImportKind kind, Instant loadedAt, Undo undo) {
        jdbc.sql(
                        "select name, undo from uploaded_file where kind = ? and fund is not distinct from cast(? as text) and status = 'LOADED' and loaded_at >= ? and id <> ? order by loaded_at desc")
                .param(kind.name())
                .param(upload.fund())
                .param(Timestamp.from(loadedAt))
                .param(upload.id())
                .query((RowCallbackHandler) later -> {
                    if (!Collections.disjoint(
                            undo.own(),
                            StoredJson.read(later.getString("undo"), Undo.class).repeated())) {
                        throw Undo.refused("undo.heldLater", later.getString("name"));
                    }
                });
    }
}

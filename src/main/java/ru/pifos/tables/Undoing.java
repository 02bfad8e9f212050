package ru.pifos.tables;

import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.dao.DataIntegrityViolationException;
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
import ru.pifos.tables.domain.UploadedFile;
import ru.pifos.tables.domain.UploadedFileRepository;

/** Takes an import back, whole or not at all. The books keep what was posted, with its reversal. */
@Service
public class Undoing implements GuardedChange<Undoing.Terms, Imports.Upload> {
    /** About as much of a file as one part of its undo stands for. */
    private static final long PART_BYTES = 200_000;

    private final UploadedFileRepository files;
    private final Importers importers;
    private final Undo.Guard guard;
    private final ObjectProvider<Undo.Check> checks;
    private final HeldChanges held;
    private final Audit audit;
    private final JdbcClient jdbc;
    private final UndoStore store;
    private final ImportTurns turns;

    Undoing(
            UploadedFileRepository files,
            Importers importers,
            Undo.Guard guard,
            ObjectProvider<Undo.Check> checks,
            HeldChanges held,
            Audit audit,
            JdbcClient jdbc,
            UndoStore store,
            ImportTurns turns) {
        this.store = store;
        this.turns = turns;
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
        Undo undo = store.read(upload.id(), file.undo().scope());
        return turns.take(undo.parts().size() * PART_BYTES, () -> takeBack(file, undo, review));
    }

    private Imports.Upload takeBack(UploadedFile file, Undo undo, Review review) {
        Imports.Upload upload = file.summary();
        ImportKind kind = Objects.requireNonNull(upload.kind());
        guard.restingOn(undo, kind, upload.fund(), file.loadedAt()).ifPresent(reason -> {
            throw Refusal.conflict("CANNOT_UNDO", reason);
        });
        // A later file that overlaps this one skipped their common rows, and would lose them.
        store.restingOn(upload, file.loadedAt()).ifPresent(later -> {
            throw Undo.refused("undo.heldLater", later);
        });
        review.about(Text.of("undo.request", kind, upload.name()), kind.page(upload.fund()));
        importers.of(kind).reviewUndo(upload.fund(), undo, review);
        List<Runnable> afterwards =
                checks.stream().map(check -> check.before(kind, upload.fund())).toList();
        try {
            importers.of(kind).undo(upload.fund(), undo);
            afterwards.forEach(Runnable::run);
            file.undone();
            store.remove(upload.id());
            files.flush();
        } catch (DataIntegrityViolationException inUse) {
            throw Undo.refused("undo.inUse");
        } catch (Refusal refusal) {
            throw new Refusal(Refusal.Kind.CONFLICT, "CANNOT_UNDO", refusal.reasons());
        }
        audit.record(Action.FILE_UNDONE, upload.fund(), upload.name(), Text.from(List.of(kind, upload.sha256())));
        return file.summary();
    }
}

package ru.pifos.tables;

import java.util.List;
import java.util.Objects;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Permit;
import ru.pifos.tables.domain.UploadedFile;
import ru.pifos.tables.domain.UploadedFiles;

/** Takes an import back, whole or not at all. The books keep what was posted, with its reversal. */
@Service
@Transactional
@PreAuthorize(Permit.OPERATOR)
public class Undoing {
    private final UploadedFiles files;
    private final Importers importers;
    private final Undo.Guard guard;
    private final Audit audit;

    Undoing(UploadedFiles files, Importers importers, Undo.Guard guard, Audit audit) {
        this.files = files;
        this.importers = importers;
        this.guard = guard;
        this.audit = audit;
    }

    public Imports.Upload undo(long id) {
        UploadedFile file = files.findLockedById(id)
                .filter(found -> !found.isDocument())
                .orElseThrow(() -> Refusal.notFound("import.unknownFile", id));
        Imports.Upload upload = file.summary();
        if (upload.status() != Imports.Status.LOADED) {
            throw Undo.refused("undo.notLoaded", upload.status());
        }
        Undo undo = file.undo();
        guard.restingOn(undo, upload.fund(), file.loadedAt()).ifPresent(reason -> {
            throw Refusal.conflict("CANNOT_UNDO", reason);
        });
        ImportKind kind = Objects.requireNonNull(upload.kind());
        try {
            importers.of(kind).undo(upload.fund(), undo);
            file.undone();
            files.flush();
        } catch (DataIntegrityViolationException inUse) {
            throw Undo.refused("undo.inUse");
        }
        audit.record(Action.FILE_UNDONE, upload.fund(), upload.name(), Text.from(List.of(kind, upload.sha256())));
        return file.summary();
    }
}

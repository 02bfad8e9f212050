package ru.pifos.tables;

import java.time.Clock;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.tables.domain.UploadedFile;
import ru.pifos.tables.domain.UploadedFileRepository;

/** Loads a kept file. If any of its rows needs a second person, the whole file waits in one request. */
@Component
class FileLoading implements GuardedChange<FileLoading.Terms, Imports.Loaded> {
    private final ImportRuns runs;
    private final UploadedFileRepository files;
    private final KeptFiles originals;
    private final Audit audit;
    private final Clock clock;

    FileLoading(ImportRuns runs, UploadedFileRepository files, KeptFiles originals, Audit audit, Clock clock) {
        this.runs = runs;
        this.files = files;
        this.originals = originals;
        this.audit = audit;
        this.clock = clock;
    }

    record Terms(long upload, String sha256, Imports.Target target) {}

    @Override
    public String kind() {
        return "FILE";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    /** The same file sent again takes the place of the one that waits. */
    @Override
    public String subject(Terms terms) {
        return terms.target().kind().path() + " " + terms.sha256().substring(0, 16);
    }

    @Override
    public Imports.Loaded make(String fund, Terms terms, Review review) {
        UploadedFile upload = files.findLockedById(terms.upload()).orElseThrow();
        if (upload.report().isPresent()) {
            throw Refusal.conflict("REQUEST_STALE", Reason.of("approval.stale"));
        }
        return load(upload, terms.target(), review);
    }

    /** Loads a file from its stored bytes. */
    Imports.Loaded load(UploadedFile upload, Imports.Target target, Review review) {
        try (SourceFile file = originals.open(upload)) {
            return load(upload, target, file, review);
        }
    }

    Terms keepWaiting(UploadedFile upload, Imports.Target target, Review review) {
        upload.sentForApproval(target);
        if (review.preview() instanceof ImportReport report) {
            review.previews(new Imports.Loaded(upload.summary().id(), report));
        }
        return new Terms(upload.summary().id(), upload.summary().sha256(), target);
    }

    Imports.Loaded load(UploadedFile upload, Imports.Target target, SourceFile file, Review review) {
        ImportJob job = runs.ofFile(target, file, upload.summary().id());
        ImportReport report = runs.conclude(target, job, review);
        review.about(
                Text.of("import.request", target.kind(), file.name(), report.summary()),
                target.kind().page(target.fund()));
        upload.describe(target.kind(), target.fund());
        upload.loaded(report, job.undoLog().finish(job.isReplacing()), clock.instant());
        Imports.Upload kept = upload.summary();
        audit.record(
                Action.FILE_IMPORTED,
                kept.fund(),
                kept.name(),
                Text.of("import.audit", target.kind(), report.summary(), kept.sha256()));
        return new Imports.Loaded(kept.id(), report);
    }
}

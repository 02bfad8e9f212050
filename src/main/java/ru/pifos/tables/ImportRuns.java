package ru.pifos.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Entities;
import ru.pifos.platform.Sql;
import ru.pifos.platform.Vocabulary;

/** Runs an importer on a file or on one typed row, with the checks that every import passes. The caller holds the transaction. */
@Component
class ImportRuns {
    private static final int BULK_BYTES = 100_000;

    private final Importers importers;
    private final Layouts layouts;
    private final EarlierFiles earlierFiles;
    private final ObjectProvider<Undo.Check> checks;
    private final JdbcClient jdbc;
    private final ImportJob.Services services;
    private final UndoStore undoStore;
    private final ImportTurns turns;
    private final Audit audit;

    ImportRuns(
            Importers importers,
            Layouts layouts,
            EarlierFiles earlierFiles,
            ObjectProvider<Undo.Check> checks,
            JdbcClient jdbc,
            Vocabulary vocabulary,
            Entities entities,
            UndoStore undoStore,
            ImportTurns turns,
            Audit audit) {
        this.importers = importers;
        this.layouts = layouts;
        this.earlierFiles = earlierFiles;
        this.checks = checks;
        this.jdbc = jdbc;
        this.services = new ImportJob.Services(vocabulary, audit, entities);
        this.undoStore = undoStore;
        this.turns = turns;
        this.audit = audit;
    }

    /** Runs a file through its importer for a preview. The caller rolls it back. */
    ImportJob ofFile(Imports.Target target, SourceFile file) {
        return ofFile(target, file, null);
    }

    /** Runs the kept file with this id through its importer, in its turn if it is large. The caller concludes the job. */
    ImportJob ofFile(Imports.Target target, SourceFile file, @Nullable Long upload) {
        return turns.take(file.weight(), () -> run(target, file, upload));
    }

    private ImportJob run(Imports.Target target, SourceFile file, @Nullable Long upload) {
        ImportKind kind = target.kind();
        if (kind.isForFund() && target.fund() == null) {
            throw Refusal.invalid(Reason.of("import.needsFund", kind));
        }
        if (file.size() == 0) {
            throw SourceFile.unreadable(Reason.of("file.empty"));
        }
        if (file.size() > BULK_BYTES) {
            Sql.replan(jdbc);
        }
        String layout = target.layout();
        ImportJob job = new ImportJob(
                file,
                target,
                headings -> layout == null
                        ? Header.find(file, headings, layouts.of(kind, target.fund()))
                        : Header.find(file, layouts.named(kind, target.fund(), layout)),
                services,
                new UndoLog(undoStore, upload));
        loadChecked(target, job);
        earlierFiles.weigh(target, job);
        return job;
    }

    ImportJob ofRow(TypedRow row) {
        ImportJob job = new ImportJob(row, services, new UndoLog(undoStore, null));
        loadChecked(row.target(), job);
        return job;
    }

    private void loadChecked(Imports.Target target, ImportJob job) {
        List<Runnable> afterwards = checks.stream()
                .map(check -> check.beforeLoading(target.kind(), target.fund(), job.isReplacing()))
                .toList();
        importers.of(target.kind()).load(job);
        job.stopOnFaults();
        job.recordChanges();
        if (job.isReplacing() || job.report().changed() > 0) {
            afterwards.forEach(Runnable::run);
        }
    }

    /** Refuses a job that waits for staff's choice or answer, records the rows that it has replaced, and says what needs a second person. */
    ImportReport conclude(Imports.Target target, ImportJob job, Review review) {
        ImportReport report = job.report();
        Replacement replacement = report.replacement();
        if (replacement != null && replacement.isUndecided(target.replace())) {
            throw job.isTyped()
                    ? Refusal.conflict("REPLACEMENT_OFFERED", Reason.of("import.rowLooksCorrected", replacement.rows()))
                    : replacement.refusal();
        }
        job.concerns().raise(review, job.isTyped());
        review.previews(report);
        if (replacement != null && replacement.made() && !job.isTyped()) {
            audit.record(
                    Action.ROW_REMOVED,
                    target.fund(),
                    job.file().name(),
                    Text.of("import.replacedAudit", replacement.count(), replacement.rows()));
        }
        return report;
    }
}

package ru.pifos.tables;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.access.Actor;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.Vocabulary;
import ru.pifos.tables.domain.UploadedFile;
import ru.pifos.tables.domain.UploadedFileRepository;

/** Runs importers, and keeps each file with what came of it. An import is all or nothing, and a preview is the same run rolled back. */
@Service
@PreAuthorize(Permit.OPERATOR)
public class Imports {
    private static final int BULK_BYTES = 100_000;

    private final Importers importers;
    private final Layouts layouts;
    private final EarlierFiles earlierFiles;
    private final ObjectProvider<Undo.Check> checks;
    private final UploadedFileRepository files;
    private final JdbcClient jdbc;
    private final Vocabulary vocabulary;
    private final Audit audit;
    private final TransactionTemplate transaction;
    private final TransactionTemplate apart;
    private final Clock clock;

    Imports(
            Importers importers,
            Layouts layouts,
            EarlierFiles earlierFiles,
            ObjectProvider<Undo.Check> checks,
            UploadedFileRepository files,
            JdbcClient jdbc,
            Vocabulary vocabulary,
            Audit audit,
            PlatformTransactionManager transactions,
            Clock clock) {
        this.importers = importers;
        this.layouts = layouts;
        this.earlierFiles = earlierFiles;
        this.checks = checks;
        this.files = files;
        this.jdbc = jdbc;
        this.vocabulary = vocabulary;
        this.audit = audit;
        this.transaction = new TransactionTemplate(transactions);
        this.apart = new TransactionTemplate(transactions);
        apart.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
        this.clock = clock;
    }

    public enum Status implements Labelled {
        WAITING,
        LOADED,
        REFUSED,
        UNDONE
    }

    /**
     * A file that Pifos keeps.
     *
     * @param kind none while nobody, Pifos included, has said what it holds
     * @param outcome the counts of its rows, or its first fault
     */
    public record Upload(
            long id,
            String name,
            String sha256,
            String uploadedBy,
            Instant uploadedAt,
            @Nullable ImportKind kind,
            @Nullable String fund,
            Status status,
            @Nullable Text outcome) {}

    /** The id is that of the kept file. */
    public record Loaded(long id, @JsonUnwrapped ImportReport report) {}

    /**
     * What a file is to be read as.
     *
     * @param layout with none named, its header decides
     * @param replace whether it takes the place of the stored rows that it covers and lacks, if staff have said
     */
    public record Target(
            ImportKind kind,
            @Nullable String fund,
            @Nullable String layout,
            @Nullable Boolean replace) {
        public Target {
            fund = kind.isForFund() ? fund : null;
        }

        public Target(ImportKind kind, @Nullable String fund, @Nullable String layout) {
            this(kind, fund, layout, null);
        }
    }

    public Loaded load(Target target, SourceFile file) {
        return recordingRefusal(target, () -> keep(file), upload -> load(upload, target, file));
    }

    public ImportReport preview(Target target, SourceFile file) {
        return transaction.execute(status -> {
            status.setRollbackOnly();
            return run(target, file).report();
        });
    }

    /** Keeps a file for a preview, and recognises its kind and fund where it can. */
    @Transactional
    public long upload(SourceFile file, @Nullable String fund) {
        UploadedFile upload = keep(file);
        Optional<Importers.Recognised> found = importers.recognise(
                file,
                layouts.all().stream()
                        .map(Layouts.Saved::layout)
                        .filter(layout -> fund == null
                                || layout.fund() == null
                                || layout.fund().equals(fund))
                        .toList());
        upload.describe(
                found.map(Importers.Recognised::kind).orElse(null),
                found.map(Importers.Recognised::fund).orElse(fund));
        audit.record(
                Action.FILE_UPLOADED,
                null,
                file.name(),
                Text.from(upload.summary().sha256()));
        return upload.summary().id();
    }

    /** Loads a kept file. Asked twice, it answers with the first result. */
    public Loaded confirm(long id, Target target) {
        get(id);
        return recordingRefusal(
                target,
                () -> files.findLockedById(id).orElseThrow(),
                upload -> upload.report()
                        .map(earlier -> new Loaded(id, earlier))
                        .orElseGet(() -> load(upload, target, upload.source())));
    }

    /** The fields of one row, for a kind that can be entered without a file. */
    public List<Heading> fieldsOf(ImportKind kind, @Nullable String fund) {
        if (kind.list().isEmpty() || kind.isForFund() != (fund != null)) {
            throw Refusal.notFound("error.notFound");
        }
        return headings(kind);
    }

    public List<Heading> headings(ImportKind kind) {
        return importers.of(kind).headings();
    }

    @Transactional
    public ImportReport enter(ImportKind kind, @Nullable String fund, Fields fields) {
        return enter(new Target(kind, fund, null), fields);
    }

    /** Loads one row from a form or a JSON body, by the very checks of a file. */
    @Transactional
    public ImportReport enter(Target target, Fields fields) {
        ImportKind kind = target.kind();
        String fund = target.fund();
        List<Heading> headings = fieldsOf(kind, fund);
        ImportJob job = new ImportJob(Row.entered(vocabulary, headings, fields), target, vocabulary, audit);

        loadChecked(target, job);
        ImportReport report = conclude(target, job);
        if (report.added() > 0) {
            audit.record(
                    Action.ROW_ENTERED,
                    fund,
                    fields.text(headings.get(0).name()),
                    Text.of(
                            "import.field",
                            kind,
                            headings.stream()
                                    .filter(heading -> fields.has(heading.name()))
                                    .map(heading -> Text.of(
                                            "import.field",
                                            Text.of("column." + heading.column()),
                                            fields.text(heading.name())))
                                    .toList()));
        }
        return report;
    }

    public Upload get(long id) {
        return where("id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("import.unknownFile", id));
    }

    public List<Upload> after(long id) {
        return where("id > ? order by id limit " + Page.FETCH.max(), id);
    }

    /** What it did, once it has been loaded. */
    public Optional<ImportReport> report(long id) {
        return files.findById(get(id).id()).flatMap(UploadedFile::report);
    }

    public SourceFile original(long id) {
        return files.findById(get(id).id()).orElseThrow().source();
    }

    public List<Importer> kinds() {
        return importers.all();
    }

    public SourceFile template(ImportKind kind) {
        return importers.of(kind).template();
    }

    private List<Upload> where(String condition, long id) {
        return jdbc.sql(
                        "select id, name, sha256, uploaded_by, uploaded_at, kind, fund, status, outcome from uploaded_file where not document and "
                                + condition)
                .param(id)
                .query(Records.of(Upload.class))
                .list();
    }

    private UploadedFile keep(SourceFile file) {
        return files.save(new UploadedFile(file, Actor.current().username(), clock.instant()));
    }

    private Loaded load(UploadedFile upload, Target target, SourceFile file) {
        ImportJob job = run(target, file);
        ImportReport report = conclude(target, job);
        upload.describe(target.kind(), target.fund());
        upload.loaded(report, job.undo(), clock.instant());
        Upload kept = upload.summary();
        audit.record(
                Action.FILE_IMPORTED,
                kept.fund(),
                kept.name(),
                Text.of("import.audit", target.kind(), report.summary(), kept.sha256()));
        return new Loaded(kept.id(), report);
    }

    private ImportJob run(Target target, SourceFile file) {
        ImportKind kind = target.kind();
        if (kind.isForFund() && target.fund() == null) {
            throw Refusal.invalid(Reason.of("import.needsFund", kind));
        }
        if (file.bytes().length == 0) {
            throw SourceFile.unreadable(Reason.of("file.empty"));
        }
        if (file.bytes().length > BULK_BYTES) {
            Sql.replan(jdbc);
        }
        String layout = target.layout();
        ImportJob job = new ImportJob(
                file,
                target,
                headings -> layout == null
                        ? Header.find(file, headings, layouts.of(kind, target.fund()))
                        : Header.find(file, layouts.named(kind, target.fund(), layout)),
                vocabulary,
                audit);
        loadChecked(target, job);
        earlierFiles.weigh(target, job);
        return job;
    }

    private void loadChecked(Target target, ImportJob job) {
        List<Runnable> afterwards = checks.stream()
                .map(check -> check.beforeLoading(target.kind(), target.fund(), job.isReplacing()))
                .toList();
        importers.of(target.kind()).load(job);
        job.stopOnFaults();
        if (job.isReplacing() || job.report().changed() > 0) {
            afterwards.forEach(Runnable::run);
        }
    }

    /** Refuses a job that waits for staff's choice, and records the rows that it has replaced. */
    private ImportReport conclude(Target target, ImportJob job) {
        ImportReport report = job.report();
        Replacement replacement = report.replacement();
        if (replacement != null && replacement.isUndecided(target.replace())) {
            throw job.isTyped()
                    ? Refusal.conflict("REPLACEMENT_OFFERED", Reason.of("import.rowLooksCorrected", replacement.rows()))
                    : replacement.refusal();
        }
        if (replacement != null && replacement.made() && !job.isTyped()) {
            audit.record(
                    Action.ROW_REMOVED,
                    target.fund(),
                    job.file().name(),
                    Text.of("import.replacedAudit", replacement.count(), replacement.rows()));
        }
        return report;
    }

    /** A refused file changes nothing, but it is kept, and the attempt is part of the trail. */
    private Loaded recordingRefusal(Target target, Supplier<UploadedFile> file, Function<UploadedFile, Loaded> work) {
        try {
            return transaction.execute(status -> work.apply(file.get()));
        } catch (Refusal refusal) {
            apart.executeWithoutResult(status -> {
                UploadedFile upload = file.get();
                Text first = refusal.reasons().get(0).sentence();
                upload.refused(target, first);
                audit.record(
                        Action.FILE_REFUSED, target.fund(), upload.summary().name(), first);
            });
            throw refusal;
        }
    }
}

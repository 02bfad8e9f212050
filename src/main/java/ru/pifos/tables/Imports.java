package ru.pifos.tables;

import java.time.Clock;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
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
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.tables.domain.UploadedFile;
import ru.pifos.tables.domain.UploadedFiles;

/** Runs importers. An import is all or nothing, and a preview is the same run rolled back. */
@Service
@PreAuthorize(Permit.OPERATOR)
public class Imports {

    private final Map<ImportKind, Importer> importers = new EnumMap<>(ImportKind.class);
    private final UploadedFiles files;
    private final Vocabulary vocabulary;
    private final Audit audit;
    private final TransactionTemplate transaction;
    private final Clock clock;

    Imports(
            List<Importer> importers,
            List<Importer.Family> families,
            UploadedFiles files,
            Vocabulary vocabulary,
            Audit audit,
            TransactionTemplate transaction,
            Clock clock) {
        Stream.concat(importers.stream(), families.stream().flatMap(family -> family.members().stream()))
                .forEach(importer -> this.importers.put(importer.kind(), importer));
        this.files = files;
        this.vocabulary = vocabulary;
        this.audit = audit;
        this.transaction = transaction;
        this.clock = clock;
    }

    public enum Status implements Labelled {
        WAITING,
        LOADED
    }

    /**
     * A file that Pifos keeps.
     *
     * @param kind none while nobody, Pifos included, has said what it holds
     * @param report what it did, once it is loaded
     */
    public record Upload(
            long id,
            String name,
            @Nullable ImportKind kind,
            @Nullable String fund,
            @Nullable ImportReport report) {}

    public ImportReport load(ImportKind kind, @Nullable String fund, SourceFile file) {
        return recordingRefusal(
                kind,
                fund,
                file.name(),
                () -> load(
                        files.save(new UploadedFile(file, Actor.current().username(), clock.instant())), kind, fund));
    }

    public ImportReport preview(ImportKind kind, @Nullable String fund, SourceFile file) {
        return transaction.execute(status -> {
            status.setRollbackOnly();
            return run(kind, fund, file);
        });
    }

    /** Keeps a file for a preview, and recognises its kind and fund where it can. */
    @Transactional
    public long upload(SourceFile file, @Nullable String fund) {
        UploadedFile upload = new UploadedFile(file, Actor.current().username(), clock.instant());
        Optional<Importer> importer = importers.values().stream()
                .filter(candidate -> fit(candidate, file) > 0)
                .max(Comparator.comparingInt(candidate -> fit(candidate, file)));
        upload.describe(
                importer.map(Importer::kind).orElse(null),
                importer.flatMap(found -> found.fundOf(file)).orElse(fund));
        audit.record(Action.FILE_UPLOADED, null, file.name(), Text.from(upload.sha256()));
        return files.save(upload).summary().id();
    }

    /** Loads a kept file. Asked twice, it answers with the first result. */
    public ImportReport confirm(long id, ImportKind kind, @Nullable String fund) {
        return recordingRefusal(kind, fund, get(id).name(), () -> {
            UploadedFile upload = files.findLockedById(id).orElseThrow();
            ImportReport earlier = upload.summary().report();
            return earlier != null ? earlier : load(upload, kind, fund);
        });
    }

    /** The fields of one row, for a kind that can be entered without a file. */
    public List<Heading> fieldsOf(ImportKind kind, @Nullable String fund) {
        if (kind.list().isEmpty() || kind.isForFund() != (fund != null)) {
            throw Refusal.notFound("error.notFound");
        }
        return importer(kind).headings();
    }

    /** Loads one row from a form or a JSON body, by the very checks of a file. */
    @Transactional
    public ImportReport enter(ImportKind kind, @Nullable String fund, Fields fields) {
        List<Heading> headings = fieldsOf(kind, fund);
        Map<String, String> cells = new HashMap<>();
        headings.forEach(heading -> cells.put(heading.name(), Objects.toString(fields.raw(heading.name()), "")));
        Refusal.ifAny(fields.faults());
        ImportJob job = new ImportJob(cells, fund, vocabulary, audit);
        importer(kind).load(job);
        job.stopOnFaults();
        ImportReport report = job.report();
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
        return find(id).summary();
    }

    public SourceFile original(long id) {
        return find(id).source();
    }

    public List<Importer> kinds() {
        return List.copyOf(importers.values());
    }

    public SourceFile template(ImportKind kind) {
        return importer(kind).template();
    }

    private ImportReport load(UploadedFile upload, ImportKind kind, @Nullable String fund) {
        ImportReport report = run(kind, fund, upload.source());
        upload.describe(kind, fund);
        upload.loaded(report);
        audit.record(
                Action.FILE_IMPORTED,
                upload.summary().fund(),
                upload.summary().name(),
                Text.of("import.audit", kind, report.summary(), upload.sha256()));
        return report;
    }

    private ImportReport run(ImportKind kind, @Nullable String fund, SourceFile file) {
        if (kind.isForFund() && fund == null) {
            throw Refusal.invalid(Reason.of("import.needsFund", kind));
        }
        if (file.bytes().length == 0) {
            throw SourceFile.unreadable(Reason.of("file.empty"));
        }
        ImportJob job = new ImportJob(file, kind.isForFund() ? fund : null, vocabulary, audit);
        importer(kind).load(job);
        job.stopOnFaults();
        return job.report();
    }

    /** A refused file changes nothing, but the attempt is still part of the trail. */
    private ImportReport recordingRefusal(
            ImportKind kind, @Nullable String fund, String name, Supplier<ImportReport> work) {
        try {
            return transaction.execute(status -> work.get());
        } catch (Refusal refusal) {
            transaction.executeWithoutResult(status -> audit.record(
                    Action.FILE_REFUSED,
                    kind.isForFund() ? fund : null,
                    name,
                    refusal.reasons().get(0).sentence()));
            throw refusal;
        }
    }

    private static int fit(Importer importer, SourceFile file) {
        try {
            return importer.fit(file);
        } catch (Refusal unreadable) {
            return 0;
        }
    }

    private Importer importer(ImportKind kind) {
        return Objects.requireNonNull(importers.get(kind));
    }

    private UploadedFile find(long id) {
        return files.findById(id)
                .filter(file -> !file.isDocument())
                .orElseThrow(() -> Refusal.notFound("import.unknownFile", id));
    }
}

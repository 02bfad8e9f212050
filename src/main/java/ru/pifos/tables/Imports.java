package ru.pifos.tables;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Labelled;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.CommitOrder;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Spool;
import ru.pifos.tables.domain.UploadedFile;
import ru.pifos.tables.domain.UploadedFileRepository;

/** Runs importers, and keeps each file with what came of it. An import is all or nothing, and a preview is the same run rolled back. */
@Service
@PreAuthorize(Permit.OPERATOR)
public class Imports {
    private static final String UPLOADS =
            "select f.id, name, sha256, uploaded_by, uploaded_at, kind, fund, status, outcome from uploaded_file f ";

    private final Importers importers;
    private final Layouts layouts;
    private final ImportRuns runs;
    private final ImportTurns turns;
    private final FileLoading loading;
    private final RowEntering entering;
    private final HeldChanges held;
    private final UploadedFileRepository files;
    private final JdbcClient jdbc;
    private final CommitOrder order;
    private final Audit audit;
    private final TransactionTemplate transaction;
    private final TransactionTemplate apart;
    private final KeptFiles originals;

    Imports(
            Importers importers,
            Layouts layouts,
            ImportRuns runs,
            ImportTurns turns,
            FileLoading loading,
            RowEntering entering,
            HeldChanges held,
            UploadedFileRepository files,
            JdbcClient jdbc,
            CommitOrder order,
            Audit audit,
            PlatformTransactionManager transactions,
            KeptFiles originals) {
        this.importers = importers;
        this.layouts = layouts;
        this.runs = runs;
        this.turns = turns;
        this.loading = loading;
        this.entering = entering;
        this.held = held;
        this.files = files;
        this.jdbc = jdbc;
        this.order = order;
        this.audit = audit;
        this.transaction = new TransactionTemplate(transactions);
        this.apart = new TransactionTemplate(transactions);
        apart.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
        this.originals = originals;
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

        /** Whom a request for its approval belongs to. */
        public String fundOrCompany() {
            return Objects.requireNonNullElse(fund, Approvals.COMPANY);
        }
    }

    public Loaded load(Target target, SourceFile file) {
        return inTurn(
                file,
                () -> loadOrKeep(
                        target, () -> keep(file), (upload, review) -> loading.load(upload, target, file, review)));
    }

    public ImportReport preview(Target target, SourceFile file) {
        return inTurn(
                file,
                () -> transaction.execute(status -> {
                    status.setRollbackOnly();
                    return runs.ofFile(target, file).report();
                }));
    }

    /** Keeps a file for a preview, and recognises its kind and fund where it can. */
    public long upload(SourceFile file, @Nullable String fund) {
        return inTurn(file, () -> transaction.execute(status -> keepRecognised(file, fund)));
    }

    /** Does work that reads a file, once no other large one is being read. The wait holds no connection unless the caller does. */
    public <T> T inTurn(SourceFile file, Supplier<T> work) {
        return turns.take(file.weight(), work);
    }

    private long keepRecognised(SourceFile file, @Nullable String fund) {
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
        try (SourceFile file = original(id)) {
            return inTurn(
                    file,
                    () -> loadOrKeep(
                            target,
                            () -> files.findLockedById(id).orElseThrow(),
                            (upload, review) -> upload.report()
                                    .map(earlier -> new Loaded(id, earlier))
                                    .orElseGet(() -> loading.load(upload, target, file, review))));
        }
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

    public ImportReport enter(ImportKind kind, @Nullable String fund, Fields fields) {
        return enter(new Target(kind, fund, null), fields);
    }

    /** Loads one row from a form or a JSON body, by the very checks of a file. */
    public ImportReport enter(Target target, Fields fields) {
        return enter(typed(target, fields, null));
    }

    public ImportReport enter(TypedRow row) {
        return held.make(entering, row.target().fundOrCompany(), row);
    }

    /** Takes the cells of one row from a form or a JSON body. */
    public TypedRow typed(Target target, Fields source, @Nullable Long corrects) {
        List<Heading> headings = fieldsOf(target.kind(), target.fund());
        return new TypedRow(
                target,
                source.require(fields -> headings.stream()
                        .collect(Collectors.toMap(
                                Heading::name, heading -> Objects.toString(fields.raw(heading.name()), "")))),
                source.notation(),
                corrects);
    }

    public Upload get(long id) {
        return jdbc.sql(UPLOADS + "where not document and id = ?")
                .param(id)
                .query(Records.of(Upload.class))
                .optional()
                .orElseThrow(() -> Refusal.notFound("import.unknownFile", id));
    }

    public List<Upload> after(long id) {
        return order.afterRow(
                "uploaded_file",
                id,
                page -> jdbc.sql(UPLOADS
                                + "join uploaded_file_place place on place.row_id = f.id where not document and "
                                + page)
                        .query(Records.of(Upload.class))
                        .list());
    }

    /** What it did, once it has been loaded. */
    public Optional<ImportReport> report(long id) {
        return files.findById(get(id).id()).flatMap(UploadedFile::report);
    }

    /** The file as it came. It is closed when the request ends. */
    public SourceFile original(long id) {
        SourceFile file = originals.open(get(id));
        Spool.closeAfterRequest(file.content());
        return file;
    }

    public List<Importer> kinds() {
        return importers.all();
    }

    public SourceFile template(ImportKind kind) {
        return importers.of(kind).template();
    }

    private UploadedFile keep(SourceFile file) {
        return originals.keep(file, false);
    }

    /** A file that is refused, or that waits for a second person, changes nothing. But it is kept, and the attempt is part of the trail. */
    private Loaded loadOrKeep(
            Target target, Supplier<UploadedFile> file, BiFunction<UploadedFile, Review, Loaded> work) {
        try {
            return held.make(
                    loading,
                    target.fundOrCompany(),
                    review -> work.apply(file.get(), review),
                    review -> loading.keepWaiting(file.get(), target, review));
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

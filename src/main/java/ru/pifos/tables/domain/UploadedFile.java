package ru.pifos.tables.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;
import ru.pifos.platform.StoredJson;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.ImportReport;
import ru.pifos.tables.Imports;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.Undo;

/** A stored file: who brought it, and what it did. Its bytes lie in {@code uploaded_file_piece}. */
@Entity
public class UploadedFile {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private String name;

    @Column(updatable = false)
    private int size;

    private String sha256;

    @Column(updatable = false)
    private String uploadedBy;

    @Column(updatable = false)
    private Instant uploadedAt;

    @Enumerated(EnumType.STRING)
    private @Nullable ImportKind kind;

    private @Nullable String fund;

    @Column(name = "outcome")
    private @Nullable Text outcome;

    private @Nullable String report;

    /** It is evidence for a record, and is never imported. Only queries read this. */
    @SuppressWarnings("UnusedVariable")
    private boolean document;

    @Enumerated(EnumType.STRING)
    private Imports.Status status = Imports.Status.WAITING;

    private @Nullable Instant loadedAt;
    private @Nullable String undo;

    protected UploadedFile() {}

    public UploadedFile(SourceFile file, boolean document, String uploadedBy, Instant uploadedAt) {
        this.name = file.name();
        this.size = Math.toIntExact(file.size());
        this.sha256 = file.sha256();
        this.document = document;
        this.uploadedBy = uploadedBy;
        this.uploadedAt = uploadedAt;
    }

    public void describe(@Nullable ImportKind kind, @Nullable String fund) {
        this.kind = kind;
        this.fund = kind == null || kind.isForFund() ? fund : null;
    }

    public void loaded(ImportReport result, Undo written, Instant at) {
        status = Imports.Status.LOADED;
        outcome = result.summary();
        report = StoredJson.write(result);
        undo = StoredJson.write(written);
        loadedAt = at;
    }

    public void refused(Imports.Target target, Text why) {
        if (report == null) {
            describe(target.kind(), target.fund());
            status = Imports.Status.REFUSED;
            outcome = why;
        }
    }

    public void sentForApproval(Imports.Target target) {
        describe(target.kind(), target.fund());
        status = Imports.Status.WAITING;
        outcome = Text.of("approval.requested");
    }

    public void undone() {
        status = Imports.Status.UNDONE;
        undo = null;
    }

    public Undo undo() {
        return StoredJson.read(Objects.requireNonNull(undo), Undo.class);
    }

    public Instant loadedAt() {
        return Objects.requireNonNull(loadedAt);
    }

    public Optional<ImportReport> report() {
        return Optional.ofNullable(report).map(json -> StoredJson.read(json, ImportReport.class));
    }

    public Imports.Upload summary() {
        return new Imports.Upload(id, name, sha256, uploadedBy, uploadedAt, kind, fund, status, outcome);
    }
}

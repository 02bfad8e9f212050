package ru.pifos.tables.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Hashes;
import ru.pifos.common.Text;
import ru.pifos.platform.StoredJson;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.ImportReport;
import ru.pifos.tables.Imports;
import ru.pifos.tables.SourceFile;

/** A file as it came, with who brought it and what it did. */
@Entity
public class UploadedFile {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private String name;

    @Column(updatable = false)
    private byte[] content;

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

    private boolean document;

    protected UploadedFile() {}

    public UploadedFile(SourceFile file, String uploadedBy, Instant uploadedAt) {
        this.name = file.name();
        this.content = file.bytes();
        this.sha256 = Hashes.of(content);
        this.uploadedBy = uploadedBy;
        this.uploadedAt = uploadedAt;
    }

    public void describe(@Nullable ImportKind kind, @Nullable String fund) {
        this.kind = kind;
        this.fund = kind == null || kind.isForFund() ? fund : null;
    }

    public void loaded(ImportReport result) {
        outcome = result.summary();
        report = StoredJson.write(result);
    }

    public SourceFile source() {
        return new SourceFile(name, content);
    }

    public String sha256() {
        return sha256;
    }

    public Imports.Upload summary() {
        return new Imports.Upload(
                id, name, kind, fund, report == null ? null : StoredJson.read(report, ImportReport.class));
    }

    /** It is evidence for a record, and is never imported. */
    public void keepAsDocument() {
        document = true;
    }

    public boolean isDocument() {
        return document;
    }
}

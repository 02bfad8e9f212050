package ru.pifos.tables;

import java.time.Clock;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.platform.FilePieces;
import ru.pifos.tables.domain.UploadedFile;
import ru.pifos.tables.domain.UploadedFileRepository;

/** Stores files with their bytes, and gives the bytes back. */
@Component
class KeptFiles {
    private final UploadedFileRepository files;
    private final FilePieces pieces;
    private final Clock clock;

    KeptFiles(UploadedFileRepository files, JdbcClient jdbc, Clock clock) {
        this.files = files;
        this.pieces = new FilePieces(jdbc, "uploaded_file_piece");
        this.clock = clock;
    }

    /** Stores a file in the caller's transaction. A document is evidence for a record, and is never imported. */
    UploadedFile keep(SourceFile file, boolean document) {
        UploadedFile kept =
                files.save(new UploadedFile(file, document, Actor.current().username(), clock.instant()));
        pieces.write(kept.summary().id(), file.content());
        return kept;
    }

    /** The file as it came, which the caller closes. */
    SourceFile open(UploadedFile file) {
        return open(file.summary());
    }

    SourceFile open(Imports.Upload file) {
        return new SourceFile(file.name(), pieces.read(file.id()));
    }
}

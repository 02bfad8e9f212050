package ru.pifos.tables;

import java.time.Clock;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.common.Reason;
import ru.pifos.tables.domain.UploadedFile;
import ru.pifos.tables.domain.UploadedFileRepository;

/** Files kept as evidence, such as an appraiser's report. Whoever links to one decides who may read it. */
@Service
@Transactional
public class Documents {

    private final UploadedFileRepository files;
    private final Clock clock;

    Documents(UploadedFileRepository files, Clock clock) {
        this.files = files;
        this.clock = clock;
    }

    public long keep(SourceFile file) {
        if (file.bytes().length == 0) {
            throw SourceFile.unreadable(Reason.of("file.empty"));
        }
        UploadedFile document = new UploadedFile(file, Actor.current().username(), clock.instant());
        document.keepAsDocument();
        return files.saveAndFlush(document).summary().id();
    }

    public SourceFile get(long id) {
        return files.findById(id).orElseThrow().source();
    }
}

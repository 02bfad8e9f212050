package ru.pifos.tables;

import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Reason;
import ru.pifos.tables.domain.UploadedFileRepository;

/** Files kept as evidence, such as an appraiser's report. Whoever links to one decides who may read it. */
@Service
@Transactional
public class Documents {

    private final UploadedFileRepository files;
    private final KeptFiles originals;

    Documents(UploadedFileRepository files, KeptFiles originals) {
        this.files = files;
        this.originals = originals;
    }

    public long keep(SourceFile file) {
        if (file.size() == 0) {
            throw SourceFile.unreadable(Reason.of("file.empty"));
        }
        return originals.keep(file, true).summary().id();
    }

    /** The document as it came, which the caller closes. */
    public SourceFile get(long id) {
        return originals.open(files.findById(id).orElseThrow());
    }
}

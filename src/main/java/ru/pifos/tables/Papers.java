package ru.pifos.tables;

import java.io.OutputStream;
import org.springframework.context.MessageSource;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.platform.Downloads;
import ru.pifos.platform.Spools;
import ru.pifos.platform.Wording;

/** The one renderer of printed documents: PDF on A4, in the request's language, with its font embedded. Pages leave as they fill. */
@Component
public class Papers {
    private final MessageSource messages;

    Papers(MessageSource messages) {
        this.messages = messages;
    }

    /** The transaction lets a long table's query hand out its rows a few at a time. */
    @Transactional(readOnly = true)
    public ResponseEntity<Resource> pdf(Paper paper) {
        return Downloads.of(paper.name() + ".pdf", MediaType.APPLICATION_PDF, Spools.written(out -> write(paper, out)));
    }

    /** Leaves the stream open. */
    public void write(Paper paper, OutputStream out) {
        new PdfPages(paper, Wording.current(messages), out).write();
    }
}

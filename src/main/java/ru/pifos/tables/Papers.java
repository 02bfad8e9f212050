package ru.pifos.tables;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import org.springframework.context.MessageSource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import ru.pifos.platform.Downloads;
import ru.pifos.platform.Wording;

/** The one renderer of printed documents: PDF on A4, in the request's language, with its font embedded. Pages leave as they fill. */
@Component
public class Papers {
    private final MessageSource messages;

    Papers(MessageSource messages) {
        this.messages = messages;
    }

    public ResponseEntity<byte[]> pdf(Paper paper) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        write(paper, out);
        return ResponseEntity.ok()
                .header(HttpHeaders.CONTENT_DISPOSITION, Downloads.disposition(paper.name() + ".pdf"))
                .contentType(MediaType.APPLICATION_PDF)
                .body(out.toByteArray());
    }

    /** Leaves the stream open. */
    public void write(Paper paper, OutputStream out) {
        new PdfPages(paper, Wording.current(messages), out).write();
    }
}

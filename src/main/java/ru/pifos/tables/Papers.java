package ru.pifos.tables;

import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FontStyle;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import com.openhtmltopdf.util.XRLog;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import java.util.regex.Pattern;
import org.springframework.context.MessageSource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.thymeleaf.ITemplateEngine;
import org.thymeleaf.context.Context;
import ru.pifos.platform.Downloads;
import ru.pifos.platform.Wording;

/** The one renderer of printed documents: PDF on A4, in the request's language, with its font embedded. */
@Component
public class Papers {

    private static final String FONTS = "/net/sf/jasperreports/fonts/dejavu/";
    private static final Pattern NOT_XML = Pattern.compile("[\\p{Cntrl}&&[^\\t\\r\\n]]|[\\ufffe\\uffff]");

    static {
        XRLog.listRegisteredLoggers().forEach(logger -> XRLog.setLevel(logger, Level.WARNING));
    }

    private final ITemplateEngine templates;
    private final MessageSource messages;

    Papers(ITemplateEngine templates, MessageSource messages) {
        this.templates = templates;
        this.messages = messages;
    }

    public ResponseEntity<byte[]> pdf(Paper paper) {
        String html = templates.process(
                "paper", new Context(Locale.ROOT, Map.of("paper", paper, "t", Wording.current(messages))));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PdfRendererBuilder builder = new PdfRendererBuilder();
        Map.of("DejaVuSans.ttf", 400, "DejaVuSans-Bold.ttf", 700)
                .forEach((file, weight) -> builder.useFont(
                        () -> Objects.requireNonNull(Papers.class.getResourceAsStream(FONTS + file)),
                        "DejaVu",
                        weight,
                        FontStyle.NORMAL,
                        true));
        try {
            builder.withHtmlContent(NOT_XML.matcher(html).replaceAll(""), null)
                    .withProducer("Pifos")
                    .toStream(out)
                    .run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ResponseEntity.ok()
                .header(HttpHeaders.CONTENT_DISPOSITION, Downloads.disposition(paper.name() + ".pdf"))
                .contentType(MediaType.APPLICATION_PDF)
                .body(out.toByteArray());
    }
}

package ru.pifos.platform.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.springframework.http.MediaType;
import ru.pifos.common.Reason;

/** The kinds of request body, each with its limit. Tomcat's own limits in {@code application.yaml} repeat these, for a form of unstated length. */
enum Body {
    /** JSON, and whatever is none of the others. */
    DATA(4, "request.bodyTooLarge"),
    FORM(4, "request.formTooLarge"),
    /** A file or a document that is the whole body, under any content type: curl calls it a form unless told otherwise. */
    FILE(200, "file.tooLarge"),
    /** A form with a file in it. */
    PARTS(200, "file.tooLarge");

    /** Parsed, a body takes up to thirty times its size. One above this takes turns with the others like it. */
    static final int HEAVY_BYTES = 64 << 10;

    private static final Pattern FILE_ROUTES = Pattern.compile("/api/.*/(imports/.*|documents?)");

    private final int megabytes;
    private final String refusal;

    Body(int megabytes, String refusal) {
        this.megabytes = megabytes;
        this.refusal = refusal;
    }

    static Body of(HttpServletRequest request) {
        String type = Objects.requireNonNullElse(request.getContentType(), "").toLowerCase(Locale.ROOT);
        if (type.startsWith(MediaType.MULTIPART_FORM_DATA_VALUE) && type.contains("boundary=")) {
            return PARTS;
        }
        if (FILE_ROUTES.matcher(request.getRequestURI()).matches()) {
            return FILE;
        }
        return type.startsWith(MediaType.APPLICATION_FORM_URLENCODED_VALUE)
                        && request.getMethod().equals("POST")
                ? FORM
                : DATA;
    }

    /** A file in a form has a megabyte to spare for the other fields. */
    long mostBytes() {
        return (megabytes + (this == PARTS ? 1L : 0L)) << 20;
    }

    Reason tooLarge() {
        return Reason.of(refusal, megabytes);
    }

    boolean isParsedByTomcat() {
        return this == FORM || this == PARTS;
    }
}

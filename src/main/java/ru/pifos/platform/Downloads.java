package ru.pifos.platform;

import java.nio.charset.StandardCharsets;
import org.springframework.core.io.InputStreamResource;
import org.springframework.core.io.Resource;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Replies that a browser saves as a file and never opens as a page. */
public final class Downloads {

    private Downloads() {}

    /** Sends a spool as a stream, and closes it when the request ends. */
    public static ResponseEntity<Resource> of(String name, MediaType type, Spool content) {
        return send(ResponseEntity.ok().header(HttpHeaders.CONTENT_DISPOSITION, disposition(name)), type, content);
    }

    /** Sends a spool as the body of an API's reply, with no file name. */
    public static ResponseEntity<Resource> body(MediaType type, Spool content) {
        return send(ResponseEntity.ok(), type, content);
    }

    private static ResponseEntity<Resource> send(ResponseEntity.BodyBuilder reply, MediaType type, Spool content) {
        Spool.closeAfterRequest(content);
        return reply.contentType(type).contentLength(content.size()).body(new InputStreamResource(content::read));
    }

    /** The header that names a file, for a route that writes to the response by itself. */
    public static String disposition(String name) {
        return ContentDisposition.attachment()
                .filename(name, StandardCharsets.UTF_8)
                .build()
                .toString();
    }
}

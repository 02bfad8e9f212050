package ru.pifos.platform.api;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Hashes;

/** A request that hashes its body as it is read, so that a large file is not held twice. */
final class FingerprintedRequest extends HttpServletRequestWrapper {
    private final MessageDigest digest = Hashes.digest();
    private final boolean multipart;
    private @Nullable ServletInputStream body;

    FingerprintedRequest(HttpServletRequest request) {
        super(request);
        note(request.getMethod() + " " + request.getRequestURI() + "?" + request.getQueryString());
        multipart = Objects.requireNonNullElse(request.getContentType(), "")
                .toLowerCase(Locale.ROOT)
                .startsWith("multipart/form-data");
        if (multipart) {
            noteParts(request);
        }
    }

    /** Reads what is left of the body. */
    String fingerprint() throws IOException {
        if (!multipart) {
            getInputStream().transferTo(OutputStream.nullOutputStream());
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        if (body == null) {
            body = new Hashing(super.getInputStream(), digest);
        }
        return body;
    }

    /** Each try has a boundary of its own, so only the parts count. They are gone once the request is served. */
    private void noteParts(HttpServletRequest request) {
        try {
            for (Part part : request.getParts()) {
                note(part.getName() + " " + part.getSubmittedFileName() + " " + part.getSize());
                try (InputStream in = new DigestInputStream(part.getInputStream(), digest)) {
                    in.transferTo(OutputStream.nullOutputStream());
                }
            }
        } catch (IOException | ServletException | IllegalStateException unreadable) {
            // The route meets the same fault, and says what it is.
            note("unreadable");
        }
    }

    private void note(String line) {
        digest.update((line + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** Closing it leaves the request open, so that the rest can still be hashed. */
    private static final class Hashing extends ServletInputStream {
        private final ServletInputStream source;
        private final InputStream hashed;

        Hashing(ServletInputStream source, MessageDigest digest) {
            this.source = source;
            this.hashed = new DigestInputStream(source, digest);
        }

        @Override
        public int read() throws IOException {
            return hashed.read();
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            return hashed.read(into, from, length);
        }

        @Override
        public boolean isFinished() {
            return source.isFinished();
        }

        @Override
        public boolean isReady() {
            return source.isReady();
        }

        @Override
        public void setReadListener(ReadListener listener) {
            source.setReadListener(listener);
        }
    }
}

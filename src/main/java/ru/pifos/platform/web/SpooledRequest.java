package ru.pifos.platform.web;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import ru.pifos.platform.Spool;

/** A request whose body has been received whole. */
final class SpooledRequest extends HttpServletRequestWrapper {

    private final long size;
    private final boolean isFile;
    private final ServletInputStream body;

    SpooledRequest(HttpServletRequest request, Spool received) throws IOException {
        super(request);
        size = received.size();
        isFile = Body.of(request) == Body.FILE;
        body = new Reading(received.read(), size);
    }

    long size() {
        return size;
    }

    /** Whether it is parsed into memory, and is large enough for that to matter. */
    boolean isHeavy() {
        return !isFile && size > Body.HEAVY_BYTES;
    }

    @Override
    public @Nullable String getContentType() {
        return isFile ? MediaType.APPLICATION_OCTET_STREAM_VALUE : super.getContentType();
    }

    @Override
    public ServletInputStream getInputStream() {
        return body;
    }

    private static final class Reading extends ServletInputStream {
        private final InputStream source;
        private long left;

        Reading(InputStream source, long size) {
            this.source = source;
            this.left = size;
        }

        @Override
        public int read() throws IOException {
            left--;
            return source.read();
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            int count = source.read(into, from, length);
            left -= Math.max(count, 0);
            return count;
        }

        @Override
        public boolean isFinished() {
            return left <= 0;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            throw new IllegalStateException("No route is asynchronous");
        }
    }
}

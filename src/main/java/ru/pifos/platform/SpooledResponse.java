package ru.pifos.platform;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** A reply whose body is kept back until {@link #send}. Work that fails halfway has then sent nothing. */
public final class SpooledResponse extends HttpServletResponseWrapper implements AutoCloseable {

    private Spool body = new Spool();
    private @Nullable PrintWriter writer;

    /** A writer hides its failures, and a page that a full disk cut short must not pass for the whole. */
    private @Nullable IOException failure;

    public SpooledResponse(HttpServletResponse response) {
        super(response);
    }

    /** What has been written so far. */
    public Spool body() throws IOException {
        if (writer != null) {
            writer.flush();
        }
        if (failure != null) {
            throw failure;
        }
        return body;
    }

    public void send() throws IOException {
        if (body().size() > 0 && !isCommitted()) {
            setContentLengthLong(body.size());
            body.read().transferTo(super.getOutputStream());
        }
    }

    @Override
    public ServletOutputStream getOutputStream() {
        return new Writing();
    }

    @Override
    public PrintWriter getWriter() {
        if (writer == null) {
            setCharacterEncoding(getCharacterEncoding());
            writer = new PrintWriter(new Writing(), false, Charset.forName(getCharacterEncoding()));
        }
        return writer;
    }

    @Override
    public void flushBuffer() {
        // Nothing leaves before the end.
    }

    @Override
    public void resetBuffer() {
        body.close();
        body = new Spool();
        writer = null;
        failure = null;
    }

    @Override
    public void reset() {
        super.reset();
        resetBuffer();
    }

    @Override
    public void close() {
        body.close();
    }

    private final class Writing extends ServletOutputStream {
        @Override
        public void write(int one) throws IOException {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
            try {
                body.write(bytes, from, length);
            } catch (IOException e) {
                failure = e;
                throw e;
            }
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setWriteListener(WriteListener listener) {
            throw new IllegalStateException("No route is asynchronous");
        }
    }
}

package ru.pifos.platform;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/**
 * Bytes of any number, written once and read as often as needed. A few stay in memory. More go to a private temporary file, which the
 * system removes when the spool is closed or collected, or the process ends in any way.
 */
public final class Spool extends OutputStream {

    private static final int IN_MEMORY = 128 << 10;

    private final ByteArrayOutputStream latest = new ByteArrayOutputStream();
    private @Nullable FileChannel file;
    private long size;

    /** Takes all that is left of a stream. */
    public static Spool of(InputStream in) throws IOException {
        Spool spool = new Spool();
        try {
            in.transferTo(spool);
            return spool;
        } catch (IOException | RuntimeException failure) {
            spool.close();
            throw failure;
        }
    }

    /** Has the spool closed when the current request ends. Outside a request, that is left to the caller. */
    public static Spool closeAfterRequest(Spool spool) {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        if (request != null) {
            request.registerDestructionCallback(
                    UUID.randomUUID().toString(), spool::close, RequestAttributes.SCOPE_REQUEST);
        }
        return spool;
    }

    @Override
    public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        for (int done = 0; done < length; done += IN_MEMORY) {
            latest.write(bytes, from + done, Math.min(IN_MEMORY, length - done));
            if (latest.size() >= IN_MEMORY) {
                moveToFile();
            }
        }
        size += length;
    }

    public long size() {
        return size;
    }

    /** A new stream from the first byte. It needs no closing. */
    public InputStream read() throws IOException {
        return file == null
                ? new ByteArrayInputStream(latest.toByteArray())
                : new BufferedInputStream(new FileReading(moveToFile()), 64 << 10);
    }

    /** Discards the bytes. A writer that closes its stream must be given {@code StreamUtils.nonClosing(spool)}. */
    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private FileChannel moveToFile() throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("pifos-", ".spool"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        latest.writeTo(Channels.newOutputStream(file));
        latest.reset();
        return file;
    }

    /** Reads the file from a position of its own, so that several readers do not disturb each other. */
    private static final class FileReading extends InputStream {
        private final FileChannel file;
        private long position;

        FileReading(FileChannel file) {
            this.file = file;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            int count = file.read(ByteBuffer.wrap(into, from, Math.min(length, IN_MEMORY)), position);
            position += Math.max(count, 0);
            return count;
        }

        @Override
        public long skip(long count) throws IOException {
            long skipped = Math.max(0, Math.min(count, file.size() - position));
            position += skipped;
            return skipped;
        }
    }
}

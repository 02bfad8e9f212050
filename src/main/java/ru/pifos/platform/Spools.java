package ru.pifos.platform;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.springframework.util.StreamUtils;

/** Fills a {@link Spool} from code that writes to a stream. */
public final class Spools {

    private Spools() {}

    /** What writes a file's bytes. It may close the stream or leave it open. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** A spool of the content, which the caller closes. Nothing is left of one whose writing fails. */
    public static Spool written(Content content) {
        Spool spool = new Spool();
        try {
            content.writeTo(StreamUtils.nonClosing(spool));
            return spool;
        } catch (IOException e) {
            spool.close();
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            spool.close();
            throw e;
        }
    }
}

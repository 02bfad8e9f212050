package ru.pifos.tables;

import jakarta.servlet.http.HttpServletRequest;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import ru.pifos.common.Hashes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.platform.Downloads;
import ru.pifos.platform.Spool;
import ru.pifos.platform.Spools;

/**
 * A file's bytes, and the one place where they are turned into text. It is read as a stream, as often as needed. A file that a request
 * brought is closed when the request ends; any other, by whoever asked for it.
 */
public final class SourceFile implements AutoCloseable {

    public static final int LARGEST_MEGABYTES = 200;

    private final String name;
    private final Spool content;
    private @Nullable String sha256;
    private @Nullable Encoded encoded;
    private @Nullable List<Sheet> sheets;
    private @Nullable Refusal unreadable;

    public SourceFile(String name, Spool content) {
        this.name = name;
        this.content = content;
    }

    public SourceFile(String name, byte[] bytes) {
        this(name, Spools.written(out -> out.write(bytes)));
    }

    public static SourceFile of(String name, String text) {
        return new SourceFile(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** A browser's upload, under its own name without the folders. */
    public static SourceFile read(MultipartFile file) throws IOException {
        String name = Spelling.tidy(Objects.requireNonNullElse(file.getOriginalFilename(), ""))
                .replaceFirst(".*[/\\\\]", "");
        try (InputStream in = file.getInputStream()) {
            return read(name.isEmpty() ? "file" : name, in);
        }
    }

    /** A form's file, which is required. */
    public static SourceFile chosen(Optional<MultipartFile> file) {
        try {
            return read(
                    file.filter(part -> !part.isEmpty()).orElseThrow(() -> unreadable(Reason.of("file.notChosen"))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A request's one part, or else its body under the name that is supplied. */
    public static SourceFile read(HttpServletRequest request, Supplier<String> name) throws IOException {
        if (request instanceof MultipartRequest form) {
            List<MultipartFile> parts = form.getMultiFileMap().values().stream()
                    .flatMap(List::stream)
                    .toList();
            if (parts.size() != 1) {
                throw unreadable(Reason.of("import.oneFile"));
            }
            return read(parts.get(0));
        }
        return read(name.get(), request.getInputStream());
    }

    public static SourceFile read(String name, InputStream in) throws IOException {
        return read(name, in, LARGEST_MEGABYTES);
    }

    /** All that is left of a stream, which is refused as soon as it passes the limit. */
    public static SourceFile read(String name, InputStream in, int megabytes) throws IOException {
        long limit = (long) megabytes << 20;
        Spool content = Spool.of(BoundedInputStream.builder()
                .setInputStream(in)
                .setMaxCount(limit + 1)
                .get());
        if (content.size() > limit) {
            content.close();
            throw unreadable(Reason.of("file.tooLarge", megabytes));
        }
        return new SourceFile(name, Spool.closeAfterRequest(content));
    }

    public static Refusal unreadable(Reason reason) {
        return unreadable(List.of(reason));
    }

    public static Refusal unreadable(List<Reason> reasons) {
        return new Refusal(Refusal.Kind.INVALID, "UNREADABLE_FILE", reasons);
    }

    public String name() {
        return name;
    }

    /** In bytes. */
    public long size() {
        return content.size();
    }

    /** The size of a plain table that is as much work to read. A workbook is packed, and XML and JSON are read into trees. */
    public long weight() {
        try {
            return size() * (isWorkbook() ? 20 : isXml() || isJson() ? 5 : 1);
        } catch (Refusal notText) {
            // Whoever reads it is refused in the same words.
            return 0;
        }
    }

    /** A new stream of its bytes, which needs no closing. */
    public InputStream read() {
        try {
            return content.read();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String sha256() {
        if (sha256 == null) {
            sha256 = Hashes.of(read());
        }
        return sha256;
    }

    /** The reply that sends it, after which it is closed. */
    public ResponseEntity<Resource> download() {
        return Downloads.of(name, MediaType.APPLICATION_OCTET_STREAM, content);
    }

    @Override
    public void close() {
        content.close();
    }

    public boolean isXml() {
        return beginning().startsWith("<");
    }

    public boolean isJson() {
        return beginning().startsWith("{") || beginning().startsWith("[");
    }

    /** The first few thousand characters, which is enough to tell a format. */
    public String beginning() {
        return encoded().beginning().stripLeading();
    }

    /** Its text. What a file claims of its encoding is not trusted. */
    public Reader text() {
        return encoded().reader();
    }

    /** Its text a line at a time. A file with an endless line is refused. */
    public Stream<String> lines() {
        return new BufferedReader(encoded().lineReader()).lines();
    }

    Spool content() {
        return content;
    }

    Encoded encoded() {
        if (encoded == null) {
            encoded = once(() -> new Encoded(isWorkbook() ? new Spool() : content));
        }
        return encoded;
    }

    private boolean isWorkbook() {
        return startsWith(0xd0, 0xcf, 0x11, 0xe0) || isZip();
    }

    private boolean isZip() {
        return startsWith('P', 'K', 3, 4);
    }

    /** Whether its last line is finished, as one that was cut off is not. */
    boolean endsCleanly() {
        return isWorkbook() || encoded().endsWithLineBreak();
    }

    /** Every way to see it as a table. */
    List<Sheet> sheets() {
        if (sheets == null) {
            sheets = isWorkbook()
                    ? once(() -> isZip() ? Workbooks.xlsx(this) : Workbooks.xls(this))
                    : DelimitedText.sheets(this);
        }
        return sheets;
    }

    /** Each importer tries a file in turn, and one that cannot be read is not read again. */
    private <T> T once(Supplier<T> reading) {
        if (unreadable != null) {
            throw unreadable;
        }
        try {
            return reading.get();
        } catch (Refusal refusal) {
            unreadable = refusal;
            throw refusal;
        }
    }

    private boolean startsWith(int... signature) {
        try {
            byte[] first = read().readNBytes(signature.length);
            return first.length == signature.length
                    && IntStream.range(0, first.length).allMatch(i -> Byte.toUnsignedInt(first[i]) == signature[i]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

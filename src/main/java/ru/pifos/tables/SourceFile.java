package ru.pifos.tables;

import jakarta.servlet.http.HttpServletRequest;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;

/** A file's bytes, and the one place where they are turned into text. */
public final class SourceFile {

    public static final int LARGEST_MEGABYTES = 200;

    private final String name;
    private final byte[] bytes;
    private @Nullable Encoded encoded;
    private @Nullable List<Sheet> sheets;
    private @Nullable Refusal unreadable;

    public SourceFile(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    public static SourceFile of(String name, String text) {
        return new SourceFile(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** A browser's upload, under its own name without the folders. */
    public static SourceFile read(MultipartFile file) throws IOException {
        String name = Spelling.tidy(Objects.requireNonNullElse(file.getOriginalFilename(), ""))
                .replaceFirst(".*[/\\\\]", "");
        return read(name.isEmpty() ? "file" : name, file.getInputStream());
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
        int limit = LARGEST_MEGABYTES << 20;
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length > limit) {
            throw unreadable(Reason.of("file.tooLarge", LARGEST_MEGABYTES));
        }
        return new SourceFile(name, bytes);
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

    public byte[] bytes() {
        return bytes;
    }

    public boolean isXml() {
        return beginning().startsWith("<");
    }

    public boolean isJson() {
        return beginning().startsWith("{") || beginning().startsWith("[");
    }

    /** The first few thousand characters, which is enough to tell a format. */
    public String beginning() {
        return encoded().first(4000).stripLeading();
    }

    /** The whole text. What a file claims of its encoding is not trusted. */
    public String text() {
        return encoded().whole();
    }

    /** The same a line at a time. */
    public Stream<String> lines() {
        return new BufferedReader(encoded().reader()).lines();
    }

    Encoded encoded() {
        if (encoded == null) {
            encoded = once(() -> new Encoded(isWorkbook() ? new byte[0] : bytes));
        }
        return encoded;
    }

    private boolean isWorkbook() {
        return startsWith(0xd0, 0xcf, 0x11, 0xe0) || startsWith('P', 'K', 3, 4);
    }

    /** Whether its last line is finished, as one that was cut off is not. */
    boolean endsCleanly() {
        return isWorkbook() || encoded().endsWith("\n") || encoded().endsWith("\r");
    }

    /** Every way to see it as a table. */
    List<Sheet> sheets() {
        if (sheets == null) {
            sheets = isWorkbook() ? once(() -> Sheet.of(this)) : Sheet.of(this);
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

    boolean startsWith(int... signature) {
        return bytes.length >= signature.length
                && IntStream.range(0, signature.length).allMatch(i -> (bytes[i] & 0xff) == signature[i]);
    }
}

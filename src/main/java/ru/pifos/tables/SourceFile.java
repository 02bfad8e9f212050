package ru.pifos.tables;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;

/** A file's bytes, and the one place where they are turned into text. */
public final class SourceFile {

    public static final int LARGEST_MEGABYTES = 200;

    private static final Charset WINDOWS = Charset.forName("windows-1251");
    private static final Charset DOS = Charset.forName("IBM866");
    private static final String COMMON_LETTERS = "оеаинтсрвлОЕАИНТСРВЛкмдпуКМДПУ";

    private static final String USUAL_SIGNS = "ёЁ№«»„“”’–—…°€\u00a0";

    private final String name;
    private final byte[] bytes;
    private @Nullable String text;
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
        return text().substring(0, Math.min(text().length(), 4000)).stripLeading();
    }

    /** The text in whichever of UTF-8, UTF-16, windows-1251 and cp866 the bytes are. What a file claims is not trusted. */
    public String text() {
        if (text == null) {
            text = isWorkbook() ? "" : once(this::decodeWhole);
        }
        return text;
    }

    private boolean isWorkbook() {
        return startsWith(0xd0, 0xcf, 0x11, 0xe0) || startsWith('P', 'K', 3, 4);
    }

    /** Whether its last line is finished, as one that was cut off is not. */
    boolean endsCleanly() {
        return isWorkbook() || text().endsWith("\n") || text().endsWith("\r");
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

    private String decodeWhole() {

        String whole = decode().replaceFirst("^\ufeff+", "").replaceFirst("\u001a$", "");
        int lost = whole.indexOf("\ufffd\ufffd");
        if (lost >= 0) {
            throw unreadable(Reason.of("file.lostLetters")
                    .at((int) whole.substring(0, lost + 1).lines().count()));
        }
        return whole;
    }

    boolean startsWith(int... signature) {
        return bytes.length >= signature.length
                && IntStream.range(0, signature.length).allMatch(i -> (bytes[i] & 0xff) == signature[i]);
    }

    private String decode() {
        if (startsWith(0xff, 0xfe) || isUtf16(1)) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (startsWith(0xfe, 0xff) || isUtf16(0)) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return decodeSingleByte();
        }
    }

    /** Latin and Cyrillic in UTF-16 have 0x00 or 0x04 in every other byte. */
    private boolean isUtf16(int highByte) {
        int pairs = Math.min(bytes.length / 2, 16);
        return pairs > 1 && IntStream.range(0, pairs).allMatch(i -> (bytes[2 * i + highByte] & ~4) == 0);
    }

    /** The right code page is the one that yields the common Russian letters; broken UTF-8 is neither. */
    private String decodeSingleByte() {
        String windows = new String(bytes, WINDOWS);
        String dos = new String(bytes, DOS);
        String utf8 = new String(bytes, StandardCharsets.UTF_8);
        if (commonLetters(utf8)
                > utf8.chars().filter(letter -> letter == 0xfffd).count()) {
            int line = (int) utf8.substring(0, utf8.indexOf(0xfffd))
                            .chars()
                            .filter(letter -> letter == '\n')
                            .count()
                    + 1;
            throw unreadable(Reason.of("file.mixedEncoding").at(line));
        }
        String likelier = commonLetters(dos) > commonLetters(windows) ? dos : windows;
        long odd = likelier.chars()
                .filter(letter -> letter > 0x7f && (letter < 'А' || letter > 'я') && USUAL_SIGNS.indexOf(letter) < 0)
                .count();
        if (odd > 3 && odd * 4 > commonLetters(likelier)) {
            throw unreadable(Reason.of("file.otherEncoding").at(1));
        }
        return likelier;
    }

    private static long commonLetters(String text) {
        return text.chars()
                .filter(letter -> COMMON_LETTERS.indexOf(letter) >= 0)
                .count();
    }
}

package ru.pifos.tables;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.io.input.BoundedInputStream;
import ru.pifos.common.Reason;
import ru.pifos.platform.Spool;

/** Bytes as text, in whichever of UTF-8, UTF-16, windows-1251 and cp866 they are. */
final class Encoded {
    /** In characters, for a text that is read by lines. A cell of Excel's holds 32 767. */
    static final int LONGEST_LINE = 100_000;

    private static final int FIRST_BYTES = 16_000;

    private static final Charset WINDOWS = Charset.forName("windows-1251");
    private static final Charset DOS = Charset.forName("IBM866");
    private static final BitSet COMMON_LETTERS = setOf("оеаинтсрвлОЕАИНТСРВЛкмдпуКМДПУ");
    private static final BitSet USUAL_SIGNS = setOf("ёЁ№«»„“”’–—…°€\u00a0");
    private static final char LOST = '\ufffd';

    private final Spool bytes;
    private final byte[] first;
    private final Charset charset;
    private final int from;
    private final long to;
    private final Tally tally;

    /** Refuses bytes that are none of them, and a text that has lost its letters. */
    Encoded(Spool bytes) {
        this.bytes = bytes;
        try {
            first = bytes.read().readNBytes(FIRST_BYTES);
            charset = charsetOf(bytes, first);
            int start = 0;
            while (charset.name().startsWith("UTF") && start < first.length && has("\ufeff", start)) {
                start += length("\ufeff");
            }
            long mark = bytes.size() - length("\u001a");
            from = Math.min(start, first.length);
            to = mark >= start && has("\u001a", mark) ? mark : bytes.size();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        tally = new Tally(reader());
        if (tally.firstLostPair > 0) {
            throw SourceFile.unreadable(Reason.of("file.lostLetters").at(tally.firstLostPair));
        }
    }

    Reader reader() {
        try {
            InputStream in = bytes.read();
            in.skipNBytes(from);
            return new InputStreamReader(
                    BoundedInputStream.builder()
                            .setInputStream(in)
                            .setMaxCount(to - from)
                            .get(),
                    charset);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text for a reader that holds a line at a time. It is refused if a line is too long for that. */
    Reader lineReader() {
        if (tally.firstLongLine > 0) {
            throw SourceFile.unreadable(Reason.of("file.longLine", LONGEST_LINE).at(tally.firstLongLine));
        }
        return reader();
    }

    /** Its first 4000 characters. */
    String beginning() {
        String text = new String(first, from, (int) Math.min(to, first.length) - from, charset);
        return text.substring(0, Math.min(text.length(), FIRST_BYTES / 4));
    }

    boolean endsWithLineBreak() {
        return tally.last == '\n' || tally.last == '\r';
    }

    private static BitSet setOf(String signs) {
        return signs.chars().collect(BitSet::new, BitSet::set, BitSet::or);
    }

    private int length(String text) {
        return text.getBytes(charset).length;
    }

    private boolean has(String text, long at) throws IOException {
        byte[] wanted = text.getBytes(charset);
        InputStream in = bytes.read();
        in.skipNBytes(at);
        return Arrays.equals(in.readNBytes(wanted.length), wanted);
    }

    private static Charset charsetOf(Spool bytes, byte[] first) throws IOException {
        if (isUtf16(first, 1)) {
            return StandardCharsets.UTF_16LE;
        }
        if (isUtf16(first, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        try (Reader strict = new InputStreamReader(bytes.read(), StandardCharsets.UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return singleByte(bytes);
        }
    }

    /** By its mark; or else because Latin and Cyrillic in UTF-16 have 0x00 or 0x04 in every other byte. */
    private static boolean isUtf16(byte[] bytes, int highByte) {
        int pairs = Math.min(bytes.length / 2, 16);
        return (pairs > 0 && bytes[highByte] == (byte) 0xfe && bytes[1 - highByte] == (byte) 0xff)
                || (pairs > 1 && IntStream.range(0, pairs).allMatch(i -> (bytes[2 * i + highByte] & ~4) == 0));
    }

    /** The right code page is the one that yields the common Russian letters; broken UTF-8 is neither. */
    private static Charset singleByte(Spool bytes) throws IOException {
        Tally utf8 = new Tally(new InputStreamReader(bytes.read(), StandardCharsets.UTF_8));
        if (utf8.common > utf8.lost) {
            throw SourceFile.unreadable(Reason.of("file.mixedEncoding").at(utf8.firstLost));
        }
        long[] times = new long[256];
        InputStream in = bytes.read();
        for (byte[] some = in.readNBytes(FIRST_BYTES); some.length > 0; some = in.readNBytes(FIRST_BYTES)) {
            for (byte next : some) {
                times[next & 0xff]++;
            }
        }
        Tally windows = new Tally(times, WINDOWS);
        Tally dos = new Tally(times, DOS);
        boolean isDos = dos.common > windows.common;
        Tally likelier = isDos ? dos : windows;
        if (likelier.odd > 3 && likelier.odd * 4 > likelier.common) {
            throw SourceFile.unreadable(Reason.of("file.otherEncoding").at(1));
        }
        return isDos ? DOS : WINDOWS;
    }

    /** What one reading of the bytes gives: its letters by kind, and the lines where it first loses one, loses two together, and is too long. */
    private static final class Tally {

        long common;
        long odd;
        long lost;
        int firstLost;
        int firstLostPair;
        int firstLongLine;
        char last;
        private int line = 1;
        private int column;

        Tally(Reader reader) {
            char[] buffer = new char[8192];
            try {
                for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                    for (int i = 0; i < count; i++) {
                        take(buffer[i]);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** Only the letters, from how many times each byte occurs. */
        Tally(long[] times, Charset page) {
            for (int code = 0; code < times.length; code++) {
                count(new String(new byte[] {(byte) code}, page).charAt(0), times[code]);
            }
        }

        private void count(char letter, long times) {
            if (letter >= 'А' && letter <= 'я') {
                common += COMMON_LETTERS.get(letter) ? times : 0;
            } else if (letter > 0x7f && !USUAL_SIGNS.get(letter)) {
                odd += times;
            }
        }

        private void take(char letter) {
            if (letter == '\r' || (letter == '\n' && last != '\r')) {
                line++;
            }
            column = letter == '\r' || letter == '\n' ? 0 : column + 1;
            if (column > LONGEST_LINE && firstLongLine == 0) {
                firstLongLine = line;
            }
            count(letter, 1);
            if (letter == LOST) {
                firstLost = lost++ == 0 ? line : firstLost;
                firstLostPair = firstLostPair == 0 && last == LOST ? line : firstLostPair;
            }
            last = letter;
        }
    }
}

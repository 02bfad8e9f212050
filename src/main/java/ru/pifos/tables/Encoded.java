package ru.pifos.tables;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import ru.pifos.common.Reason;

/** Bytes as text, in whichever of UTF-8, UTF-16, windows-1251 and cp866 they are.  A table is read from them as a stream. */
final class Encoded {

    private static final Charset WINDOWS = Charset.forName("windows-1251");
    private static final Charset DOS = Charset.forName("IBM866");
    private static final BitSet COMMON_LETTERS = setOf("оеаинтсрвлОЕАИНТСРВЛкмдпуКМДПУ");
    private static final BitSet USUAL_SIGNS = setOf("ёЁ№«»„“”’–—…°€\u00a0");
    private static final char LOST = '\ufffd';

    private final byte[] bytes;
    private final Charset charset;
    private final int from;
    private final int to;

    /** Refuses bytes that are none of them, and a text that has lost its letters. */
    Encoded(byte[] bytes) {
        this.bytes = bytes;
        this.charset = charsetOf(bytes);
        int start = 0;
        while (charset.name().startsWith("UTF") && has("\ufeff", start)) {
            start += length("\ufeff");
        }
        int mark = bytes.length - length("\u001a");
        this.from = start;
        this.to = mark >= start && has("\u001a", mark) ? mark : bytes.length;
        int lost = new Tally(reader()).firstLostPair;
        if (lost > 0) {
            throw SourceFile.unreadable(Reason.of("file.lostLetters").at(lost));
        }
    }

    Reader reader() {
        return new InputStreamReader(new ByteArrayInputStream(bytes, from, to - from), charset);
    }

    String whole() {
        return new String(bytes, from, to - from, charset);
    }

    String first(int letters) {
        String text = new String(bytes, from, Math.min(to - from, 4 * letters), charset);
        return text.substring(0, Math.min(text.length(), letters));
    }

    boolean endsWith(String end) {
        return to - length(end) >= from && has(end, to - length(end));
    }

    private static BitSet setOf(String signs) {
        return signs.chars().collect(BitSet::new, BitSet::set, BitSet::or);
    }

    private int length(String text) {
        return text.getBytes(charset).length;
    }

    private boolean has(String text, int at) {
        byte[] wanted = text.getBytes(charset);
        return at + wanted.length <= bytes.length
                && Arrays.equals(bytes, at, at + wanted.length, wanted, 0, wanted.length);
    }

    private static Charset charsetOf(byte[] bytes) {
        if (isUtf16(bytes, 1)) {
            return StandardCharsets.UTF_16LE;
        }
        if (isUtf16(bytes, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        try (Reader strict =
                new InputStreamReader(new ByteArrayInputStream(bytes), StandardCharsets.UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (IOException notUtf8) {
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
    private static Charset singleByte(byte[] bytes) {
        Tally utf8 = new Tally(new InputStreamReader(new ByteArrayInputStream(bytes), StandardCharsets.UTF_8));
        if (utf8.common > utf8.lost) {
            throw SourceFile.unreadable(Reason.of("file.mixedEncoding").at(utf8.firstLost));
        }
        long[] times = new long[256];
        for (byte next : bytes) {
            times[next & 0xff]++;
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

    /** What one reading of the bytes gives: its letters by kind, and the lines where it first loses one, and two together. */
    private static final class Tally {

        long common;
        long odd;
        long lost;
        int firstLost;
        int firstLostPair;
        private int line = 1;
        private char last;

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
            count(letter, 1);
            if (letter == LOST) {
                firstLost = lost++ == 0 ? line : firstLost;
                firstLostPair = firstLostPair == 0 && last == LOST ? line : firstLostPair;
            }
            last = letter;
        }
    }
}

package ru.pifos.payments.domain;

import com.anyascii.AnyAscii;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.text.Normalizer;
import java.util.stream.Collectors;
import ru.pifos.common.Spelling;

/** Text as a payment order can hold it: on one line, and in the letters of windows-1251. */
final class OrderText {

    static final Charset CHARSET = Charset.forName("windows-1251");

    private OrderText() {}

    /** A letter that the file lacks is spelt in plain Latin ones, so that Müller is Muller. A line break would start a field of its own. */
    static String of(String text) {
        CharsetEncoder encoder = CHARSET.newEncoder();
        if (encoder.canEncode(text)) {
            return Spelling.tidy(text);
        }
        return Spelling.tidy(Normalizer.normalize(text, Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(Character::toString)
                .map(letter -> encoder.canEncode(letter) ? letter : AnyAscii.transliterate(letter))
                .collect(Collectors.joining()));
    }

    static String cut(String text, int longest) {
        return text.substring(0, Math.min(text.length(), longest));
    }
}

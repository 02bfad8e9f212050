package ru.pifos.common;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Words and figures not yet in a language. Results store these, so that one stored explanation reads in Russian and
 * in English, each with its own number and date formats.
 *
 * @param value a message key, or the figure or words themselves
 * @param parts a message's arguments, or a list's members
 */
public record Text(
        Kind kind,
        String value,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Text> parts) implements Serializable {

    public enum Kind {
        MESSAGE,
        PLAIN,
        MONEY,
        NUMBER,
        PERCENT,
        DATE,
        TIME,
        LIST,
        /** Words that came as data, in Russian and then in English. */
        BILINGUAL
    }

    public Text {
        // Stored texts leave out an empty list.
        parts = parts == null ? List.of() : List.copyOf(parts);
    }

    public static Text of(String key, Object... arguments) {
        return new Text(Kind.MESSAGE, key, all(arguments));
    }

    private static List<Text> all(Object[] values) {
        Text[] texts = new Text[values.length];
        Arrays.setAll(texts, i -> from(values[i]));
        return List.of(texts);
    }

    /** Any value that a page or a message can show. A string is taken as it is, not as a key. */
    public static Text from(Object value) {
        if (value instanceof Text text) {
            return text;
        } else if (value instanceof Labelled label) {
            return of(label.key());
        } else if (value instanceof Boolean flag) {
            return of(flag ? "common.yes" : "common.no");
        } else if (value instanceof Collection<?> members) {
            return members.isEmpty()
                    ? of("common.none")
                    : new Text(Kind.LIST, "", members.stream().map(Text::from).toList());
        } else if (value instanceof Money) {
            return leaf(Kind.MONEY, value.toString());
        } else if (value instanceof Units) {
            return leaf(Kind.NUMBER, value.toString());
        } else if (value instanceof BigDecimal number) {
            return leaf(Kind.NUMBER, number.toPlainString());
        } else if (value instanceof Percent percent) {
            return leaf(Kind.PERCENT, percent.value().toPlainString());
        } else if (value instanceof LocalDate) {
            return leaf(Kind.DATE, value.toString());
        }
        return leaf(value instanceof Instant ? Kind.TIME : Kind.PLAIN, value.toString());
    }

    public static Text bilingual(String russian, String english) {
        return new Text(Kind.BILINGUAL, "", List.of(from(russian), from(english)));
    }

    /** A reference, which may be no more than a day. */
    public static Text reference(String code) {
        return Spelling.isoDate(code).map(Text::from).orElseGet(() -> from(code));
    }

    /** A quantity or a price without the zeros that its column's scale added. */
    public static Text trimmed(BigDecimal number) {
        return from(number.stripTrailingZeros());
    }

    private static Text leaf(Kind kind, String value) {
        return new Text(kind, value, List.of());
    }

    /** By hand, because an approval compares tens of thousands. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Text text && kind == text.kind && value.equals(text.value) && parts.equals(text.parts);
    }

    @Override
    public int hashCode() {
        return 31 * value.hashCode() + parts.hashCode();
    }

    /** Whether it lines up on the right like a number. */
    public boolean isFigure() {
        return kind == Kind.MONEY || kind == Kind.NUMBER || kind == Kind.PERCENT || kind == Kind.DATE;
    }
}

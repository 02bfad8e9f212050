package ru.pifos.platform;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Spelling;

/**
 * The ways of writing a number that one source of input may use. {@code 1,500} is one and a half to one writer and fifteen hundred to another,
 * so each source says which spellings it is sure of.
 *
 * @param plainOnly whether only digits and a point are read
 * @param marksInDoubt the marks that may separate thousands, in a field of three decimals or more
 * @param marksInDoubtOfSums the same in a field of fewer decimals
 */
public record Notation(boolean plainOnly, String marksInDoubt, String marksInDoubtOfSums) {

    /** A single mark with three digits after it, and at most three before. */
    public static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[-+]?[1-9]\\d{0,2}([.,])\\d{3}");

    /** As a program writes: digits, and a point before any decimals. */
    public static Notation plain() {
        return new Notation(true, "", "");
    }

    /** As a person types on a page in this language. Where thousands could be meant, only its own decimal mark is read, and only in a field that has three decimals. */
    public static Notation typedIn(Locale language) {
        return new Notation(false, Wording.decimalMark(language).equals(",") ? "." : ",", ".,");
    }

    /** As in a file that gives cause to think that these marks may separate thousands. */
    public static Notation doubting(String marks) {
        return new Notation(false, marks, marks);
    }

    /** The key of the message that refuses this spelling in a field of so many decimals, or null if it can be read. */
    public @Nullable String fault(String number, int decimals) {
        if (plainOnly) {
            return number.matches("-?\\d+(\\.\\d+)?") ? null : "field.notPlain";
        }
        String marks = decimals < 3 ? marksInDoubtOfSums : marksInDoubt;
        if (marks.isEmpty()) {
            return null;
        }
        Matcher mark = THOUSANDS_OR_DECIMALS.matcher(Spelling.withoutRoubles(number));
        return mark.matches() && marks.contains(mark.group(1)) ? "field.ambiguous" : null;
    }
}

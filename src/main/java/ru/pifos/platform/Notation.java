package ru.pifos.platform;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Spelling;

/**
 * The ways of writing a number that one source of input may use. {@code 1,500} is one and a half to one writer and fifteen hundred to another,
 * so each source says which spellings it is sure of.
 */
@FunctionalInterface
public interface Notation {

    /** A single mark with three digits after it, and at most three before. */
    Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[-+]?[1-9]\\d{0,2}([.,])\\d{3}");

    /** The key of the message that refuses this spelling in a field of so many decimals, or null if it can be read. */
    @Nullable
    String fault(String number, int decimals);

    /** As a program writes: digits, and a point before any decimals. */
    static Notation plain() {
        return (number, decimals) -> number.matches("-?\\d+(\\.\\d+)?") ? null : "field.notPlain";
    }

    /** As a person types on a page in this language. Where thousands could be meant, only its own decimal mark is read, and only in a field that has three decimals. */
    static Notation typedIn(Locale language) {
        Notation foreignMark = doubting(Wording.decimalMark(language).equals(",") ? "." : ",");
        return (number, decimals) -> (decimals < 3 ? doubting(".,") : foreignMark).fault(number, decimals);
    }

    /** As in a file that gives cause to think that these marks may separate thousands. */
    static Notation doubting(String marks) {
        return (number, decimals) -> {
            if (marks.isEmpty()) {
                return null;
            }
            Matcher mark = THOUSANDS_OR_DECIMALS.matcher(Spelling.withoutRoubles(number));
            return mark.matches() && marks.contains(mark.group(1)) ? "field.ambiguous" : null;
        };
    }
}

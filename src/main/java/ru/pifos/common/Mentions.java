package ru.pifos.common;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds a document's number in a payment's purpose text, in any letter case, spacing or look-alike alphabet. */
public final class Mentions {

    private static final String LATIN = "ABCEHKMOPTXY";
    private static final String CYRILLIC = "АВСЕНКМОРТХУ";
    private static final String GAP_SIGNS = " _./\\№#";
    private static final Pattern BEFORE_DIGIT = Pattern.compile("(?<!\\d)(?<!\\d[.,/-])(?<!\\p{L}-)");
    private static final Pattern AFTER_DIGIT = Pattern.compile("(?![.,/-]?\\d)");
    private static final Pattern AFTER_LETTER = Pattern.compile("(?!\\p{L})");
    private static final Pattern NOT_SIGNS = Pattern.compile("[^\\p{L}\\d]");

    private static final int MOST_DIGIT_GROUPS = 12;

    private Mentions() {}

    /** A stretch of the text. */
    public record Span(int start, int end) {

        public boolean isInside(Span other) {
            return !equals(other) && start >= other.start && end <= other.end;
        }
    }

    /** Where the text first names this number. A longer number, a date or an amount that contains it does not. */
    public static Optional<Span> find(String text, String number) {
        String signs = NOT_SIGNS.matcher(normal(number)).replaceAll("");
        if (signs.isEmpty()) {
            return Optional.empty();
        }
        String words = normal(text);
        for (int start = words.indexOf(signs.charAt(0));
                start >= 0;
                start = words.indexOf(signs.charAt(0), start + 1)) {
            int end = endOf(signs, words, start);
            if (end > 0
                    && (!Character.isDigit(signs.charAt(0)) || holds(BEFORE_DIGIT, words, start))
                    && holds(
                            Character.isDigit(signs.charAt(signs.length() - 1)) ? AFTER_DIGIT : AFTER_LETTER,
                            words,
                            end)) {
                return Optional.of(new Span(start, end));
            }
        }
        return Optional.empty();
    }

    /** A number's digits alone: the key under which it is indexed. */
    public static String key(String number) {
        return String.join("", digitGroups(number));
    }

    /** The keys of every number that the text might name, to narrow a search before {@link #find} decides. */
    public static Set<String> keysIn(String text) {
        List<String> groups = digitGroups(text);
        Set<String> keys = new HashSet<>(Set.of(""));
        for (int first = 0; first < groups.size(); first++) {
            for (int last = first; last < Math.min(groups.size(), first + MOST_DIGIT_GROUPS); last++) {
                keys.add(String.join("", groups.subList(first, last + 1)));
            }
        }
        return keys;
    }

    private static List<String> digitGroups(String text) {
        List<String> groups = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || text.charAt(i) < '0' || text.charAt(i) > '9') {
                if (i > start) {
                    groups.add(text.substring(start, i));
                }
                start = i + 1;
            }
        }
        return groups;
    }

    private static String normal(String text) {
        StringBuilder normal = new StringBuilder();
        for (char sign : Spelling.tidy(text).toUpperCase(Locale.ROOT).toCharArray()) {
            normal.append(LATIN.indexOf(sign) < 0 ? sign : CYRILLIC.charAt(LATIN.indexOf(sign)));
        }
        return normal.toString();
    }

    /** Where these signs end, if they follow from here with nothing but spaces and punctuation between them; or else zero. */
    private static int endOf(String signs, String words, int start) {
        int at = start;
        for (int i = 0; i < signs.length(); i++) {
            while (at < words.length()
                    && (GAP_SIGNS.indexOf(words.charAt(at)) >= 0
                            || Character.getType(words.charAt(at)) == Character.DASH_PUNCTUATION)) {
                at++;
            }
            if (at == words.length() || words.charAt(at++) != signs.charAt(i)) {
                return 0;
            }
        }
        return at;
    }

    private static boolean holds(Pattern boundary, String words, int at) {
        return boundary.matcher(words)
                .region(at, words.length())
                .useTransparentBounds(true)
                .lookingAt();
    }
}

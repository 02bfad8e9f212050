package ru.pifos.common;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers, dates and words as people type them and spreadsheets save them. */
public final class Spelling {

    /** As screens and Russian banks' files write a date. */
    public static final DateTimeFormatter DOTTED_DATE = DateTimeFormatter.ofPattern("dd.MM.yyyy", Locale.ROOT);

    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\u200b\\ufeff]+");
    private static final Pattern ROUBLES = Pattern.compile("(?iu)^₽|(₽|руб\\.?|р\\.|RUB)$");
    private static final Pattern PLAIN =
            Pattern.compile("[-+]?(\\d{1,18}([.,]\\d{0,20})?|[.,]\\d{1,20})([eE]-\\d{1,2})?");
    private static final Pattern SPACE_GROUPS = Pattern.compile("[-+]? ?\\d{1,3}([ '’]\\d{3}){1,5}([.,]\\d+)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[-+]?\\d{1,3}((,\\d{3})+\\.\\d+|(,\\d{3}){2,})");
    private static final Pattern DOT_GROUPS = Pattern.compile("[-+]?\\d{1,3}((\\.\\d{3})+,\\d+|(\\.\\d{3}){2,})");

    private static final Pattern SIMPLE = Pattern.compile("\\d{1,18}([.,]\\d{1,20})?");
    private static final Pattern NOT_LETTERS = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern YEAR_WORD = Pattern.compile(" ?(г\\.?|года)$");
    private static final String TIME = "(?:[ t]\\d{1,2}:\\d{2}(?::\\d{2}(?:\\.\\d+)?)?)?";
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-./](\\d{1,2})[-./](\\d{1,2})" + TIME);

    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d{2})(\\d{2})(\\d{2})");
    private static final Pattern DAY_FIRST = Pattern.compile("(\\d{1,2})([-./])(\\d{1,2})\\2(\\d{4}|\\d{2})" + TIME);
    private static final Pattern MONTH_NAMED =
            Pattern.compile("(\\d{1,2})[ .-](\\p{L}{3})\\p{L}*\\.?[ .-](\\d{4}|\\d{2})");
    private static final List<String> MONTHS = List.of(
            "янв jan",
            "фев feb",
            "мар mar",
            "апр apr",
            "мая май may",
            "июн jun",
            "июл jul",
            "авг aug",
            "сен sep",
            "окт oct",
            "ноя nov",
            "дек dec");
    private static final int LONGEST = 200;
    private static final LocalDate EXCEL_EPOCH = LocalDate.of(1899, 12, 30);

    private Spelling() {}

    /** Trims, and turns every run of any kind of space into one plain space. */
    public static String tidy(String text) {
        if (isTidy(text)) {
            return text;
        }
        return SPACES.matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                .replaceAll(" ")
                .replace("\0", "")
                .strip();
    }

    /** A word reduced to what tells it from others: no case, spaces or punctuation, and {@code е} for {@code ё}. */
    public static String fold(String word) {
        return NOT_LETTERS
                .matcher(tidy(word).toLowerCase(Locale.ROOT).replace('ё', 'е'))
                .replaceAll("");
    }

    /** A sum with no sign of the rouble, and with a plain minus. */
    public static String withoutRoubles(String typed) {
        return SIMPLE.matcher(typed).matches()
                ? typed
                : ROUBLES.matcher(tidy(typed)).replaceAll("").strip().replace('−', '-');
    }

    /** Reads {@code 1 000,5}, {@code 1000.50} and {@code 1,000.50}. A lone comma or dot is the decimal mark. */
    public static Optional<BigDecimal> number(String typed) {
        if (typed.length() > LONGEST) {
            return Optional.empty();
        }
        if (SIMPLE.matcher(typed).matches()) {
            return Optional.of(new BigDecimal(typed.replace(',', '.')));
        }
        String text = withoutRoubles(typed);
        if (SPACE_GROUPS.matcher(text).matches()) {
            text = text.replaceAll("[ '’]", "");
        } else if (COMMA_GROUPS.matcher(text).matches()) {
            text = text.replace(",", "");
        } else if (DOT_GROUPS.matcher(text).matches()) {
            text = text.replace(".", "");
        }
        return PLAIN.matcher(text).matches() ? Optional.of(new BigDecimal(text.replace(',', '.'))) : Optional.empty();
    }

    /** Only as a program writes it: {@code 2021-05-24}. */
    public static Optional<LocalDate> isoDate(String text) {
        return hasForm(text, "0000-00-00") ? date(text) : Optional.empty();
    }

    /**
     * Reads {@code 2021-05-24}, {@code 24.5.21} and {@code 24 мая 2021}. With slashes the day must be past the 12th
     * or equal the month, since {@code 01/02/2024} is two different days in two countries.
     */
    public static Optional<LocalDate> date(String typed) {
        if (hasForm(typed, "0000-00-00")) {
            return date(typed.substring(0, 4), Integer.parseInt(typed, 5, 7, 10), typed.substring(8));
        } else if (hasForm(typed, "00.00.0000")) {
            return date(typed.substring(6), Integer.parseInt(typed, 3, 5, 10), typed.substring(0, 2));
        }
        String text = YEAR_WORD.matcher(tidy(typed).toLowerCase(Locale.ROOT)).replaceFirst("");
        for (Pattern pattern : List.of(YEAR_FIRST, COMPACT)) {
            Matcher match = pattern.matcher(text);
            if (match.matches()) {
                return date(match.group(1), Integer.parseInt(match.group(2)), match.group(3));
            }
        }
        Matcher match = DAY_FIRST.matcher(text);
        if (match.matches()) {
            int day = Integer.parseInt(match.group(1));
            int month = Integer.parseInt(match.group(3));
            boolean ambiguous = match.group(2).equals("/") && day <= 12 && day != month;
            return ambiguous ? Optional.empty() : date(match.group(4), month, match.group(1));
        }
        Matcher named = MONTH_NAMED.matcher(text);
        if (!named.matches()) {
            return Optional.empty();
        }
        return MONTHS.stream()
                .filter(names -> names.contains(named.group(2)))
                .findFirst()
                .flatMap(names -> date(named.group(3), MONTHS.indexOf(names) + 1, named.group(1)));
    }

    /** A spreadsheet's day number, for the years 1982 to 2091. */
    public static Optional<LocalDate> serialDate(String typed) {
        return typed.matches("[3-6]\\d{4}([.,]\\d+)?")
                ? Optional.of(EXCEL_EPOCH.plusDays(Integer.parseInt(typed.substring(0, 5))))
                : Optional.empty();
    }

    private static Optional<LocalDate> date(String year, int month, String day) {
        int number = Integer.parseInt(year);
        if (year.length() == 2) {
            number += number < 70 ? 2000 : 1900;
        }
        try {
            return Optional.of(LocalDate.of(number, month, Integer.parseInt(day)))
                    .filter(date -> date.getYear() >= 1900);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** A zero in the form stands for any digit. Nearly every date is in one of two forms, which need no patterns. */
    private static boolean hasForm(String text, String form) {
        boolean fits = text.length() == form.length();
        for (int i = 0; fits && i < form.length(); i++) {
            char sign = text.charAt(i);
            fits = form.charAt(i) == (sign >= '0' && sign <= '9' ? '0' : sign);
        }
        return fits;
    }

    private static boolean isTidy(String text) {
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            boolean between = letter == ' ' && i > 0 && i < text.length() - 1 && text.charAt(i - 1) != ' ';
            if (!between
                    && (letter <= ' ' || letter > '~')
                    && (letter < 'А' || letter > 'я')
                    && "ёЁ№«»".indexOf(letter) < 0) {
                return false;
            }
        }
        return true;
    }
}

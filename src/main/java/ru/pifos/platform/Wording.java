package ru.pifos.platform;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import ru.pifos.common.Moscow;
import ru.pifos.common.Text;

/** Puts texts and figures into a language. Pages reach the current request's as {@code t}. */
public final class Wording {

    public static final Locale RUSSIAN = Locale.forLanguageTag("ru");
    public static final List<Locale> LANGUAGES = List.of(RUSSIAN, Locale.ENGLISH);

    private static final String NO_BREAK_SPACE = "\u00a0";

    /** An averaged rate is kept to 34 digits. So many give the kopecks of a fee on a trillion roubles. */
    private static final int PERCENT_DECIMALS = 12;

    private final MessageSource messages;
    private final Locale locale;

    public Wording(MessageSource messages, Locale locale) {
        this.messages = messages;
        this.locale = locale;
    }

    public static Wording current(MessageSource messages) {
        return new Wording(messages, LocaleContextHolder.getLocale());
    }

    /** Shows anything that {@link Text#from} takes. What is absent shows as a dash, never as zero. */
    public String of(@Nullable Object value) {
        if (value == null) {
            return "—";
        }
        Text text = Text.from(value);
        return switch (text.kind()) {
            case MESSAGE ->
                messages.getMessage(
                        text.value(), text.parts().stream().map(this::of).toArray(), locale);
            case PLAIN -> text.value();
            case MONEY -> number(text.value()) + NO_BREAK_SPACE + "₽";
            case NUMBER -> number(text.value());
            case PERCENT -> percent(text.value()) + (isRussian() ? NO_BREAK_SPACE : "") + "%";
            case DATE -> formatter("").format(LocalDate.parse(text.value()));
            case TIME -> formatter(" HH:mm").format(Instant.parse(text.value()).atZone(Moscow.ZONE));
            case BILINGUAL -> of(text.parts().get(isRussian() ? 0 : 1));
            case LIST -> text.parts().stream().map(this::of).collect(Collectors.joining(", "));
        };
    }

    /** A figure with its sign, for a change. */
    public String signed(@Nullable Object value) {
        String shown = of(value);
        return shown.matches("(?s)\\d.*") && shown.matches("(?s).*[1-9].*") ? "+" + shown : shown;
    }

    /** A price in roubles that may have more than two decimals. */
    public String price(@Nullable BigDecimal value) {
        return value == null ? of(null) : of(value) + NO_BREAK_SPACE + "₽";
    }

    public String message(String key, Object... arguments) {
        return of(Text.of(key, arguments));
    }

    public String language() {
        return isRussian() ? "ru" : "en";
    }

    public boolean isRussian() {
        return isRussian(locale);
    }

    static String decimalMark(Locale language) {
        return isRussian(language) ? "," : ".";
    }

    private static boolean isRussian(Locale language) {
        return !language.getLanguage().equals("en");
    }

    private DateTimeFormatter formatter(String time) {
        return DateTimeFormatter.ofPattern("dd.MM.yyyy" + time, locale);
    }

    private String percent(String plain) {
        BigDecimal exact = new BigDecimal(plain);
        return exact.scale() <= PERCENT_DECIMALS
                ? number(plain)
                : "≈"
                        + number(exact.setScale(PERCENT_DECIMALS, RoundingMode.HALF_UP)
                                .toPlainString());
    }

    private String number(String plain) {
        int point = plain.indexOf('.');
        String whole = (point < 0 ? plain : plain.substring(0, point))
                .replaceAll("(?<=\\d)(?=(\\d{3})+$)", isRussian() ? NO_BREAK_SPACE : ",");
        return whole.replace('-', '−') + (point < 0 ? "" : decimalMark(locale) + plain.substring(point + 1));
    }
}

package ru.pifos.platform;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Answer;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.common.Units;

/**
 * Named values as someone typed them: a form, a file's row or a JSON body. One reader serves all three, so they make
 * the same checks and give the same errors. Each has its own {@link Notation} for numbers.
 *
 * <p>A value that cannot be read is noted as a fault and a stand-in is returned, so that reading goes on and every
 * fault is found. {@link #read} throws away whatever was built from a stand-in.
 */
public abstract class Fields {

    /** How a spreadsheet shows, and then saves, a number too long for its cell. */
    private static final Predicate<String> SHORTENED =
            Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d+").asMatchPredicate();

    private static final int LONGEST_TEXT = 500;
    private static final BigDecimal LARGEST = BigDecimal.TEN.pow(15);
    private static final Set<String> YES = Set.of("true", "yes", "y", "1", "on", "да", "д", "истина", "+");
    private static final Set<String> NO = Set.of("false", "no", "n", "0", "нет", "н", "ложь", "-");

    private final Vocabulary vocabulary;
    private final Notation notation;
    private final Set<Reason> faults = new LinkedHashSet<>();
    private final Set<String> faulty = new HashSet<>();
    private final List<Reason> doubts = new ArrayList<>();

    protected Fields(Vocabulary vocabulary, Notation notation) {
        this.vocabulary = vocabulary;
        this.notation = notation;
    }

    public Notation notation() {
        return notation;
    }

    /** The value exactly as it was typed, for a password or a whole document. */
    public abstract @Nullable String raw(String name);

    /** The names of a list's members: {@code roles[0]}, {@code roles[1]}. A file's row has no lists. */
    public List<String> members(String name) {
        return List.of();
    }

    /** The members of a list of records. On a form, a row whose key field is empty is not one. */
    public List<String> members(String name, String keyField) {
        return members(name);
    }

    /** Builds a value from the fields, or nothing if any of them is at fault. */
    public <T> Optional<T> read(Function<Fields, T> reader) {
        T value = reader.apply(this);
        checkNothingElse();
        return faults.isEmpty() ? Optional.of(value) : Optional.empty();
    }

    /** Builds a value from the fields, or refuses with every fault, or else with every question that is not confirmed. */
    public <T> T require(Function<Fields, T> reader) {
        T value = reader.apply(this);
        checkNothingElse();
        Refusal.ifAny(faults());
        Doubts.raise(doubts);
        return value;
    }

    /** Notes a fault for each value that was given and has not been read. A form and a file may hold more than is asked of them. */
    protected void checkNothingElse() {}

    /** Whether the field has been read without a fault, so that a check which depends on it means something. */
    public boolean isSound(String name) {
        return !faulty.contains(name);
    }

    public List<Reason> faults() {
        return List.copyOf(faults);
    }

    /** Notes a fault. A field keeps only its first, since the later ones follow from the stand-in. */
    public void fault(Reason reason) {
        if (reason.field() == null || faulty.add(reason.field())) {
            faults.add(reason);
        }
    }

    public void check(boolean holds, String name, String key, Object... arguments) {
        if (!holds) {
            fault(Reason.of(key, arguments).in(name));
        }
    }

    /** Questions a value that is possible but most likely a slip. See {@link Doubts}. */
    public void doubt(boolean plausible, String name, String key, Object... arguments) {
        if (!plausible && isSound(name)) {
            doubts.add(Reason.of(key, arguments).in(name));
        }
    }

    public List<Reason> doubts() {
        return List.copyOf(doubts);
    }

    public boolean has(String name) {
        return optionalText(name) != null;
    }

    public @Nullable String optionalText(String name) {
        String raw = raw(name);
        String text = raw == null ? "" : Spelling.tidy(raw);
        check(text.length() <= LONGEST_TEXT, name, "field.tooLong", LONGEST_TEXT);
        return text.isEmpty() ? null : text;
    }

    public String text(String name) {
        String text = optionalText(name);
        check(text != null, name, "field.required");
        return Objects.requireNonNullElse(text, "");
    }

    /** An identifier. One that a spreadsheet has turned into {@code 4,07E+19} has lost its digits for good. */
    public String code(String name) {
        String code = text(name);
        check(code.indexOf('+') < 0 || !SHORTENED.test(code), name, "field.damaged", code);
        check(code.length() <= 64, name, "field.tooLong", 64);
        return code;
    }

    /** A document's number, which is the same one when a spreadsheet has written 4417 as {@code 4417.0} or {@code 4 417}. */
    public String documentNumber(String name) {
        return plainNumber(code(name));
    }

    /** Takes off what a spreadsheet adds to a whole number, and leaves any other text alone. */
    public static String plainNumber(String code) {
        return code.matches("(\\d+|\\d{1,3}([ ,]\\d{3})+)([.,]0)?") ? code.replaceAll("[.,]0$|[ ,]", "") : code;
    }

    public @Nullable String optionalCode(String name) {
        return has(name) ? code(name) : null;
    }

    public LocalDate date(String name) {
        String text = text(name);
        Optional<LocalDate> date = parseDate(text);
        check(date.isPresent(), name, text.contains("/") ? "field.slashDate" : "field.notDate", text);
        return date.orElse(LocalDate.EPOCH);
    }

    /** The date of something that has happened. */
    public LocalDate pastDate(String name, LocalDate today) {
        LocalDate date = date(name);
        check(!date.isAfter(today), name, "field.future", date);
        return date;
    }

    public @Nullable LocalDate optionalDate(String name) {
        return has(name) ? date(name) : null;
    }

    protected Optional<LocalDate> parseDate(String text) {
        return Spelling.date(text);
    }

    public BigDecimal decimal(String name, int decimals) {
        return decimal(name, text(name), decimals);
    }

    private BigDecimal decimal(String name, String text, int decimals) {
        Optional<BigDecimal> number = Spelling.number(text);
        check(
                number.isPresent(),
                name,
                number.isEmpty() && SHORTENED.test(text) ? "field.damaged" : "field.notNumber",
                text);
        String misspelt = notation.fault(text, decimals);
        if (misspelt != null) {
            fault(Reason.of(misspelt, text).in(name));
        }
        Optional<BigDecimal> exact =
                number.filter(value -> value.stripTrailingZeros().scale() <= decimals);
        check(exact.isPresent(), name, "field.decimals", text, decimals);
        Optional<BigDecimal> sane = exact.filter(value -> value.abs().compareTo(LARGEST) < 0);
        check(sane.isPresent(), name, "field.tooLarge", text);
        return sane.orElse(BigDecimal.ONE);
    }

    public BigDecimal positive(String name, int decimals) {
        BigDecimal number = decimal(name, decimals);
        check(number.signum() > 0, name, "field.notPositive");
        return number.signum() > 0 ? number : BigDecimal.ONE;
    }

    public BigDecimal notNegative(String name, int decimals) {
        BigDecimal number = decimal(name, decimals);
        check(number.signum() >= 0, name, "field.negative");
        return number.stripTrailingZeros();
    }

    public int whole(String name, int least, int most) {
        BigDecimal number = decimal(name, 0);
        boolean fits =
                number.compareTo(BigDecimal.valueOf(least)) >= 0 && number.compareTo(BigDecimal.valueOf(most)) <= 0;
        check(fits, name, "field.outOfRange", least, most);
        return fits ? number.intValue() : least;
    }

    /** From 0 to 100. */
    public Percent percent(String name) {
        Percent percent = anyPercent(name);
        check(percent.value().compareTo(BigDecimal.valueOf(100)) <= 0, name, "field.overHundred");
        return percent;
    }

    /** Zero or more, with or without its sign. */
    public Percent anyPercent(String name) {
        BigDecimal number =
                decimal(name, text(name).replaceFirst(" ?%$", ""), 8).stripTrailingZeros();
        check(number.signum() >= 0, name, "field.negative");
        return new Percent(number);
    }

    /** An amount of zero or more. */
    public Money money(String name) {
        Money money = new Money(decimal(name, 2));
        check(money.signum() >= 0, name, "field.negative");
        return money;
    }

    public Money positiveMoney(String name) {
        return new Money(positive(name, 2));
    }

    public Units units(String name) {
        return new Units(positive(name, Units.SCALE));
    }

    public <E extends Labelled> E choice(String name, E[] choices) {
        String text = text(name);
        Optional<E> choice = vocabulary.find(text, choices);
        check(choice.isPresent(), name, "field.notChoice", text, List.of(choices));
        return choice.orElse(choices[0]);
    }

    public <E extends Labelled> @Nullable E optionalChoice(String name, E[] choices) {
        return has(name) ? choice(name, choices) : null;
    }

    public @Nullable Answer answer(String name) {
        return has(name) ? Answer.of(flag(name)) : null;
    }

    /** A code in capitals, of a form that the pattern gives. */
    public String letters(String name, String pattern, String key) {
        String code = text(name).toUpperCase(Locale.ROOT);
        check(code.matches(pattern), name, key, code);
        return code;
    }

    /** The optional end of a period that another field starts. */
    public @Nullable LocalDate endDate(String name, String start) {
        LocalDate end = optionalDate(name);
        check(end == null || !end.isBefore(date(start)), name, "field.endsEarly");
        return end;
    }

    public boolean flag(String name) {
        String text = Objects.requireNonNullElse(optionalText(name), "no");
        String word = text.toLowerCase(Locale.ROOT);
        check(YES.contains(word) || NO.contains(word), name, "field.notFlag", text);
        return YES.contains(word);
    }

    /** A three-letter code of a currency or metal. The exchange's {@code SUR} and the old {@code RUR} are roubles. */
    public String currency(String name) {
        String code = text(name).toUpperCase(Locale.ROOT);
        if (code.matches("SUR|RUR|РУБ\\.?|₽")) {
            return Money.ROUBLE;
        }
        check(code.matches("[A-Z]{3}"), name, "field.notCurrency", code);
        return code;
    }
}

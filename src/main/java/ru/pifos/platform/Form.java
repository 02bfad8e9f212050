package ru.pifos.platform;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.common.Units;

/** A submitted form. It keeps what was typed, so that a refused one is shown again with each error by its field. */
public final class Form extends Fields {

    private static final Pattern MEMBER = Pattern.compile("(.+)\\[(\\d{1,4})]");

    private final Map<String, List<String>> values = new HashMap<>();
    private Map<String, Object> stored = Map.of();
    private List<Reason> questions = List.of();

    public Form(Vocabulary vocabulary, Map<String, String[]> submitted) {
        super(vocabulary, Notation.typedIn(languageOf(submitted)));
        submitted.forEach((name, typed) -> values.put(name, List.of(typed)));
    }

    /** The language that the form was shown in, which the page sends with it. */
    private static Locale languageOf(Map<String, String[]> submitted) {
        String[] shown = submitted.get("pageLanguage");
        return shown == null ? LocaleContextHolder.getLocale() : Locale.forLanguageTag(shown[0]);
    }

    @Override
    public @Nullable String raw(String name) {
        Matcher member = MEMBER.matcher(name);
        if (member.matches()) {
            return all(member.group(1)).stream()
                    .skip(Integer.parseInt(member.group(2)))
                    .findFirst()
                    .orElse(null);
        }
        return all(name).stream().findFirst().orElse(null);
    }

    /** The ticked boxes of one name. */
    @Override
    public List<String> members(String name) {
        return IntStream.range(0, all(name).size())
                .mapToObj(index -> name + "[" + index + "]")
                .toList();
    }

    @Override
    public List<String> members(String name, String keyField) {
        return IntStream.range(0, values.size())
                .mapToObj(index -> name + "[" + index + "]")
                .filter(member -> has(member + "." + keyField))
                .toList();
    }

    public List<String> all(String name) {
        return values.getOrDefault(name, List.of());
    }

    /** Fills a field that nobody has typed in. */
    public Form suggest(String name, @Nullable Object value) {
        if (value instanceof Collection<?> several) {
            values.putIfAbsent(name, several.stream().map(Object::toString).toList());
        } else if (value instanceof LocalDate date) {
            // A link gives a date with its year first, which is not how people read it.
            Optional<LocalDate> shown = values.containsKey(name)
                    ? Optional.ofNullable(raw(name)).flatMap(Spelling::isoDate)
                    : Optional.of(date);
            shown.ifPresent(day -> values.put(name, List.of(day.format(Spelling.DOTTED_DATE))));
        } else if (value instanceof BigDecimal number) {
            suggestNumber(name, number.stripTrailingZeros().toPlainString());
        } else if (value instanceof Percent || value instanceof Money || value instanceof Units) {
            suggestNumber(name, Text.from(value).value());
        } else if (value != null) {
            values.putIfAbsent(name, List.of(value.toString()));
        }
        return this;
    }

    private void suggestNumber(String name, String plain) {
        values.putIfAbsent(name, List.of(plain.replace(".", Wording.decimalMark(LocaleContextHolder.getLocale()))));
    }

    /** Runs the form's action, and returns its result or else keeps the reasons why it was refused. */
    public <T> Optional<T> attempt(Supplier<T> action) {
        try {
            return Optional.of(action.get());
        } catch (Refusal refusal) {
            if (refusal.code().equals(Doubts.CODE)) {
                questions = refusal.reasons();
            } else {
                refusal.reasons().forEach(this::fault);
            }
            return Optional.empty();
        }
    }

    /** What the user must confirm before the form is saved. */
    public List<Text> questions() {
        return questions.stream().map(Reason::sentence).toList();
    }

    /** The value of the box that confirms the questions. */
    public String confirmation() {
        return Doubts.confirmation(raw(Doubts.PARAMETER), questions);
    }

    /** Whether it has been sent and has come back, with errors or with questions. */
    public boolean isReturned() {
        return !faults().isEmpty() || !questions.isEmpty();
    }

    void corrects(Record record) {
        stored = Records.values(record);
    }

    /** The value that a field has in the record which the form corrects. */
    public @Nullable Text was(String name) {
        return stored.containsKey(name) ? Text.from(stored.get(name)) : null;
    }

    public @Nullable Text error(String name) {
        return faults().stream()
                .filter(fault -> name.equals(fault.field()))
                .findFirst()
                .map(Reason::sentence)
                .orElse(null);
    }

    /** The errors that belong to no field on the page. */
    public List<Text> generalErrors() {
        return faults().stream()
                .filter(fault -> fault.field() == null || fault.row() != null || !values.containsKey(fault.field()))
                .map(Reason::sentence)
                .toList();
    }
}

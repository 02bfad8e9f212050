package ru.pifos.funds;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.audit.Changes;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.rulebook.LimitRule;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.OwnFormat;

/**
 * A table whose rows book nothing, so that any of them may be corrected or removed. It is only declared: its importer,
 * list, form and API routes come with it. The database table is named after the kind.
 *
 * @param keyFields the record's components that tell a row from the others
 * @param keying a row's key, which is made of those components unless the table says otherwise
 * @param dating the first day that a row bears on
 * @param format another in which its rows come, if there is one
 */
public record PlainTable<T extends Record>(
        ImportKind importKind,
        Class<T> type,
        List<Heading> headings,
        List<String> keyFields,
        BiFunction<Lookup, Fields, T> reader,
        Function<T, String> keying,
        Function<T, LocalDate> dating,
        @Nullable OwnFormat format,
        boolean bearsOnDays,
        Guard<T> guard,
        FileCheck<T> check)
        implements FactTable<T> {

    /** A table's own grounds for a second person, as {@link FactTable#secondPerson} gives them. */
    public interface Guard<T> {
        Optional<Text> secondPerson(Fund fund, @Nullable T before, @Nullable T after);
    }

    /** Notes the faults and doubts that only a file's rows together show. */
    public interface FileCheck<T> {
        void check(Fund fund, ImportJob job, List<ImportJob.Parsed<T>> rows);
    }

    /** Its key is its first so many columns. */
    public static <T extends Record> PlainTable<T> of(
            ImportKind kind,
            Class<T> type,
            int keyColumns,
            BiFunction<Lookup, Fields, T> reader,
            Function<T, LocalDate> dating,
            Heading... headings) {
        List<String> keyFields =
                Stream.of(headings).limit(keyColumns).map(Heading::name).toList();
        return new PlainTable<>(
                kind,
                type,
                List.of(headings),
                keyFields,
                reader,
                fact -> joined(fact, keyFields),
                dating,
                null,
                true,
                (fund, before, after) -> Optional.empty(),
                (fund, job, rows) -> {});
    }

    public PlainTable<T> alsoFrom(OwnFormat other) {
        return new PlainTable<>(
                importKind, type, headings, keyFields, reader, keying, dating, other, bearsOnDays, guard, check);
    }

    /** For a key that is not the same columns in every row. The first columns still make the row's title. */
    public PlainTable<T> keyedBy(Function<T, String> key) {
        return new PlainTable<>(
                importKind, type, headings, keyFields, reader, key, dating, format, bearsOnDays, guard, check);
    }

    /** For a table that no approved day rests on, such as one that is only compared with the books. */
    public PlainTable<T> apartFromDays() {
        return new PlainTable<>(
                importKind, type, headings, keyFields, reader, keying, dating, format, false, guard, check);
    }

    public PlainTable<T> guardedBy(Guard<T> grounds) {
        return new PlainTable<>(
                importKind, type, headings, keyFields, reader, keying, dating, format, bearsOnDays, grounds, check);
    }

    public PlainTable<T> checkedBy(FileCheck<T> whole) {
        return new PlainTable<>(
                importKind, type, headings, keyFields, reader, keying, dating, format, bearsOnDays, guard, whole);
    }

    @Override
    public List<ImportJob.Parsed<T>> identify(Fund fund, ImportJob job, List<ImportJob.Parsed<T>> rows) {
        check.check(fund, job, rows);
        return rows;
    }

    @Override
    public Optional<Text> secondPerson(Fund fund, @Nullable T before, @Nullable T after) {
        return guard.secondPerson(fund, before, after);
    }

    @Override
    public String table() {
        return importKind.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public T read(Lookup lookup, Fields fields) {
        return reader.apply(lookup, fields);
    }

    @Override
    public String key(T fact) {
        return keying.apply(fact);
    }

    private static String joined(Record fact, List<String> keyFields) {
        Map<String, Object> values = Records.values(fact);
        return keyFields.stream()
                .map(values::get)
                .map(value -> value instanceof BigDecimal number ? number.toPlainString() : String.valueOf(value))
                .collect(Collectors.joining(" "));
    }

    @Override
    public Text title(@Nullable Fund fund, T fact) {
        Map<String, Object> values = Records.values(fact);
        return Text.from(headings.stream()
                .filter(heading -> keyFields.contains(heading.name()))
                .flatMap(heading -> Stream.ofNullable(values.get(heading.name()))
                        .map(value -> heading.input() == Heading.Input.LIMIT && fund != null
                                ? limitTitles(fund).getOrDefault(value.toString(), Text.from(value))
                                : value))
                .toList());
    }

    /** By code. A row may name a limit that an amendment has since removed. */
    static Map<String, Text> limitTitles(Fund fund) {
        return fund.versions().stream()
                .flatMap(version -> version.rulebook().limits().countingDays().stream())
                .collect(Collectors.toMap(LimitRule::code, rule -> Text.from(rule.title()), (former, later) -> later));
    }

    @Override
    public LocalDate date(T fact) {
        return dating.apply(fact);
    }

    @Override
    public Optional<Changes> amend(Fund fund, T stored, T fact) {
        return Optional.of(Changes.between(stored, fact));
    }

    @Override
    public @Nullable Text note(Fund fund, T fact) {
        return null;
    }
}

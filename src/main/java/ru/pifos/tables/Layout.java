package ru.pifos.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Spelling;
import ru.pifos.platform.Fields;

/**
 * How one broker's or agent's table maps to a kind's columns. A file is recognised by a row that has all of its titles.
 *
 * @param fund the only fund that it is for, as when it gives an account's number
 * @param headless whether the file has no header. Its titles are then the columns' numbers, and it is used only when it is chosen
 * @param endsAtGap whether the table ends at the first empty row, as one section of a longer report does
 * @param header all the titles of the file that it was made for
 */
public record Layout(
        String name,
        ImportKind kind,
        @Nullable String fund,
        @Nullable String sheet,
        boolean headless,
        boolean endsAtGap,
        List<Column> columns,
        List<Word> words,
        List<String> header) {

    /** A field is read from the column with this title, or else has this value in every row. */
    public record Column(
            String field, @Nullable String title, @Nullable String value) {}

    /** In a field, the file's word stands for this value. */
    public record Word(String field, String word, String value) {}

    public static Layout read(Fields fields) {
        ImportKind kind = fields.choice("kind", ImportKind.values());
        return new Layout(
                fields.code("name"),
                kind,
                kind.isForFund() ? fields.optionalCode("fund") : null,
                fields.optionalText("sheet"),
                fields.flag("headless"),
                fields.flag("endsAtGap"),
                fields.members("columns", "field").stream()
                        .filter(each -> fields.has(each + ".title") || fields.has(each + ".value"))
                        .map(each -> {
                            fields.check(
                                    !fields.has(each + ".title") || !fields.has(each + ".value"),
                                    each + ".value",
                                    "layout.titleOrValue");
                            return new Column(
                                    fields.text(each + ".field"),
                                    fields.optionalText(each + ".title"),
                                    fields.optionalText(each + ".value"));
                        })
                        .toList(),
                fields.members("words", "field").stream()
                        .filter(each -> fields.has(each + ".value"))
                        .map(each -> new Word(
                                fields.text(each + ".field"),
                                fields.text(each + ".word"),
                                fields.text(each + ".value")))
                        .toList(),
                fields.members("header").stream().map(fields::text).toList());
    }

    public Layout forAnyFund() {
        return new Layout(name, kind, null, sheet, headless, endsAtGap, columns, words, header);
    }

    /** What keeps it from giving a kind's rows. */
    List<Reason> check(List<Heading> headings) {
        List<Reason> faults = new ArrayList<>();
        Stream.concat(columns.stream().map(Column::field), words.stream().map(Word::field))
                .filter(field ->
                        headings.stream().noneMatch(heading -> heading.name().equals(field)))
                .distinct()
                .forEach(field -> faults.add(Reason.of(
                        "layout.noField",
                        field,
                        headings.stream().map(Heading::name).toList())));
        for (Heading heading : headings) {
            long given = columns.stream()
                    .filter(column -> column.field().equals(heading.name()))
                    .count();
            if (given > 1 || (given == 0 && heading.required())) {
                faults.add(Reason.of("layout.needsField", heading.title(), heading.name()));
            }
        }
        if (titles().findAny().isEmpty() || (headless && !titles().allMatch(title -> title.matches("[1-9]\\d{0,2}")))) {
            faults.add(Reason.of(headless ? "layout.needsNumbers" : "layout.needsTitle"));
        }
        return faults;
    }

    /** A column that it has never seen may say what one of its fixed values does, so such a file is read by it only when it is chosen. */
    boolean explains(Sheet.Line line) {
        Set<String> known =
                Stream.concat(titles(), header.stream()).map(Spelling::fold).collect(Collectors.toSet());
        List<String> titles = line.titles();
        return columns.stream().allMatch(column -> column.value() == null)
                || IntStream.range(0, titles.size())
                        .allMatch(i -> line.cell(i).isBlank() || known.contains(Spelling.fold(titles.get(i))));
    }

    Stream<String> titles() {
        return columns.stream().flatMap(column -> Stream.ofNullable(column.title()));
    }

    /** Gives a row its fixed values, and ours for the file's words. Case and {@code ё} do not matter, but signs do: a word may be "+". */
    void apply(Map<String, String> cells) {
        columns.forEach(
                column -> Optional.ofNullable(column.value()).ifPresent(value -> cells.put(column.field(), value)));
        cells.replaceAll((field, typed) -> words.stream()
                .filter(word -> word.field().equals(field) && plain(word.word()).equals(plain(typed)))
                .map(Word::value)
                .findFirst()
                .orElse(typed));
    }

    private static String plain(String word) {
        return Spelling.tidy(word).toLowerCase(Locale.ROOT).replace('ё', 'е');
    }
}

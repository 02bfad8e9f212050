package ru.pifos.tables;

import java.util.List;
import java.util.Locale;
import ru.pifos.common.Spelling;

/**
 * A column that an import expects.
 *
 * @param russian its Russian names, the first of which the template uses
 * @param example what the template's help shows for it
 */
public record Heading(String name, boolean required, String example, List<String> russian) {

    public static Heading required(String name, String example, String... russian) {
        return new Heading(name, true, example, List.of(russian));
    }

    public static Heading optional(String name, String example, String... russian) {
        return new Heading(name, false, example, List.of(russian));
    }

    /** A field is named as in JSON, {@code tradeDate}, and its column is {@code trade_date}. Either heads it in a file. */
    public static String columnOf(String field) {
        return field.matches("[a-z]+([A-Z][a-z]+)+")
                ? field.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT)
                : field;
    }

    public String column() {
        return columnOf(name);
    }

    public String title() {
        return russian.isEmpty() ? name : russian.get(0);
    }

    boolean isCalled(String folded) {
        return Spelling.fold(name).equals(folded)
                || russian.stream().map(Spelling::fold).anyMatch(folded::equals);
    }
}

package ru.pifos.tables;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Labelled;
import ru.pifos.common.Spelling;
import ru.pifos.platform.Records;

/**
 * A column that an import expects, which is also a field of the form that enters one row.
 *
 * @param name as in JSON, {@code tradeDate}; its column is {@code trade_date}, and either heads it in a file
 * @param russian its Russian names, the first of which the template uses
 * @param example what the template's help shows for it
 * @param label the message that names its field on a form
 */
public record Heading(
        String name,
        boolean required,
        String example,
        List<String> russian,
        Input input,
        List<Labelled> choices,
        String label) {

    /** How a form takes it. */
    public enum Input {
        TYPED,
        CHOICE,
        FLAG,
        /** Typed, and shown without a gap for thousands. */
        YEAR,
        /** A number that the company itself gives. The form offers the next free one, and refuses one that is taken. */
        SERIAL,
        PARTY,
        UNIT_ACCOUNT,
        INSTRUMENT,
        ACCOUNT,
        /** One of the fund's limits that count days. */
        LIMIT,
        FILE
    }

    public static Heading required(String name, String example, String... russian) {
        return new Heading(
                name, true, example, List.of(russian), Input.TYPED, List.of(), "column." + Records.column(name));
    }

    public static Heading optional(String name, String example, String... russian) {
        return new Heading(
                name, false, example, List.of(russian), Input.TYPED, List.of(), "column." + Records.column(name));
    }

    public Heading among(Labelled[] values) {
        return new Heading(name, required, example, russian, Input.CHOICE, List.of(values), label);
    }

    public Heading as(Input kind) {
        return new Heading(name, required, example, russian, kind, choices, label);
    }

    public Heading labelled(String key) {
        return new Heading(name, required, example, russian, input, choices, key);
    }

    public String column() {
        return Records.column(name);
    }

    public String title() {
        return russian.isEmpty() ? name : russian.get(0);
    }

    Set<String> foldedNames() {
        return Stream.concat(Stream.of(name), russian.stream())
                .map(Spelling::fold)
                .collect(Collectors.toSet());
    }
}

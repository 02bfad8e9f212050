package ru.pifos.funds;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import ru.pifos.platform.Records;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Replacement;

/**
 * Declares that a file of a {@link FactTable}'s kind states the whole of something, such as a custodian's positions on a day. Where
 * stored rows of the same scope are missing from it, it is offered as their replacement.
 *
 * @param scope the record's components, dates or codes, whose values say what a file is the whole of; none for the whole table
 * @param choice what staff must say about such a file. One that revises an earlier file is always asked about
 */
public record Snapshot(ImportKind kind, List<String> scope, Replacement.Choice choice) {

    /** One that may come in several files, each with rows of its own. */
    public static Snapshot of(ImportKind kind, String... scope) {
        return new Snapshot(kind, List.of(scope), Replacement.Choice.OPTIONAL);
    }

    List<Object> scopeOf(Record row) {
        Map<String, Object> values = Records.values(row);
        return scope.stream()
                .map(name -> Objects.requireNonNull(values.get(name)))
                .toList();
    }
}

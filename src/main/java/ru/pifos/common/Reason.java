package ru.pifos.common;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One cause of a refusal.
 *
 * @param field the form field, JSON property or file column at fault
 * @param row the file's line or the sheet's row, counted from 1
 */
public record Reason(
        Text text,
        List<String> clauses,
        @Nullable String field,
        @Nullable Integer row) {

    public static Reason of(String key, Object... arguments) {
        return new Reason(Text.of(key, arguments), List.of(), null, null);
    }

    public Reason under(Rule<?>... rules) {
        var cited = Stream.concat(clauses.stream(), Stream.of(rules).flatMap(rule -> rule.clauses().stream()));
        return new Reason(text, cited.distinct().toList(), field, row);
    }

    public Reason in(String name) {
        return new Reason(text, clauses, name, row);
    }

    public Reason at(int line) {
        return new Reason(text, clauses, field, line);
    }

    public @Nullable Text source() {
        return clauses.isEmpty() ? null : Text.of("source.clauses", clauses);
    }

    /** The cause with its place in the file and its clauses, as one sentence. */
    public Text sentence() {
        Text cause = clauses.isEmpty() ? text : Text.of("reason.cited", text, clauses);
        if (row == null) {
            return cause;
        }
        return field == null ? Text.of("reason.row", row, cause) : Text.of("reason.cell", row, field, cause);
    }
}

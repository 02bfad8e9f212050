package ru.pifos.common;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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
        Set<String> cited = new LinkedHashSet<>(clauses);
        for (Rule<?> rule : rules) {
            cited.addAll(rule.clauses());
        }
        return new Reason(text, List.copyOf(cited), field, row);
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

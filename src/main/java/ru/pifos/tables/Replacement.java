package ru.pifos.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;

/**
 * The stored rows that a file would replace: it covers their day, account or fund, and does not hold them.
 *
 * @param rows the first of them
 * @param choice what staff may, or must, say about them
 * @param made whether they were removed
 */
public record Replacement(int count, List<Text> rows, Choice choice, boolean made) {

    /** From the mildest to the strictest. */
    public enum Choice {
        /** The file looks like a further part, and is added unless staff ask for a replacement. */
        OPTIONAL,
        /** It may be a correction or a further part, and staff must say which. */
        REPLACE_OR_ADD,
        /** It contradicts the stored rows, so it can only take their place. */
        REPLACE_ONLY
    }

    /** What became of the rows, or will. */
    public Text outcome() {
        return Text.of(made ? "import.replaced" : "import.notReplaced", count);
    }

    /** Whether the file cannot be loaded on what staff have said: to replace, to add, or nothing. */
    boolean isUndecided(@Nullable Boolean replace) {
        return !made && (choice == Choice.REPLACE_ONLY || (choice == Choice.REPLACE_OR_ADD && replace == null));
    }

    Replacement offering(Choice other) {
        return new Replacement(count, rows, other, made);
    }

    Refusal refusal() {
        return Refusal.conflict(
                "REPLACEMENT_OFFERED",
                Reason.of(
                        choice == Choice.REPLACE_ONLY ? "import.onlyReplaces" : "import.replacesOrAdds",
                        count,
                        rows.stream().limit(5).toList()));
    }
}

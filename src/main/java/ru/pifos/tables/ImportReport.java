package ru.pifos.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;

/**
 * What an import did, or would do.
 *
 * @param refused rows stored as refused by a fund's rules, which are no fault of the file
 * @param rows the first rows of each outcome
 * @param warnings what staff should know of the file as a whole, such as a gap before it
 * @param replacement the stored rows that it takes the place of, or might
 */
public record ImportReport(
        int added,
        int changed,
        int skipped,
        int refused,
        List<RowOutcome> rows,
        List<Text> warnings,
        @Nullable Replacement replacement) {

    public enum Outcome implements Labelled {
        ADDED,
        CHANGED,
        SKIPPED,
        REFUSED
    }

    public record RowOutcome(
            int row,
            Outcome outcome,
            Text subject,
            @Nullable Text note) {

        public Text describe() {
            return Text.from(note == null ? List.of(subject, outcome) : List.of(subject, outcome, note));
        }
    }

    public Text summary() {
        return replacement != null && replacement.made()
                ? Text.of("import.summaryReplacing", added, changed, skipped, refused, replacement.count())
                : Text.of("import.summary", added, changed, skipped, refused);
    }
}

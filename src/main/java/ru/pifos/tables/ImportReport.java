package ru.pifos.tables;

import java.util.List;
import java.util.Objects;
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
 * @param questions what looks like a slip, and must be confirmed
 * @param secondPerson the rows that make it wait for a second person
 */
public record ImportReport(
        int added,
        int changed,
        int skipped,
        int refused,
        List<RowOutcome> rows,
        List<Text> warnings,
        @Nullable Replacement replacement,
        List<Text> questions,
        List<Text> secondPerson) {

    public ImportReport {
        // The reports that the first release stored have neither.
        questions = Objects.requireNonNullElse(questions, List.of());
        secondPerson = Objects.requireNonNullElse(secondPerson, List.of());
    }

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

package ru.pifos.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import ru.pifos.approvals.Review;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.platform.Doubts;

/** What stands between a sound file and its loading: questions for whoever brought it, and rows that need a second person. */
final class Concerns {
    private static final int LISTED = 200;

    private final SortedMap<Integer, List<Reason>> questions = new TreeMap<>();
    private final List<Guarded> guarded = new ArrayList<>();

    private record Guarded(Text why, Text line) {}

    void ask(int row, Reason question) {
        questions.computeIfAbsent(row, first -> new ArrayList<>()).add(question);
    }

    /** A row that changes nothing is not questioned. */
    void forget(int row) {
        questions.remove(row);
    }

    void guard(Text why, Text line) {
        guarded.add(new Guarded(why, line));
    }

    /** The first questions, as a preview lists them. */
    List<Text> questions() {
        return asked(false).stream().map(Reason::sentence).toList();
    }

    /** The first rows that need a second person, each with the reason. */
    List<Text> guardedRows() {
        return guarded.stream()
                .limit(LISTED)
                .map(row -> Text.of("import.guardedRow", row.line(), row.why()))
                .toList();
    }

    /** Refuses unless the questions are confirmed, and passes the guarded rows to the review. */
    void raise(Review review, boolean typed) {
        Doubts.raise(asked(typed));
        for (Guarded row : guarded) {
            review.needsSecondPerson(row.why());
            review.shows(row.line());
        }
    }

    private List<Reason> asked(boolean typed) {
        return questions.entrySet().stream()
                .flatMap(row -> row.getValue().stream().map(question -> typed ? question : question.at(row.getKey())))
                .limit(LISTED)
                .toList();
    }
}

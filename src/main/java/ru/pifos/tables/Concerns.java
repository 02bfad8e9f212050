package ru.pifos.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import ru.pifos.approvals.Review;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.SpooledList;

/** What stands between a sound file and its loading: questions for whoever brought it, and rows that need a second person. */
final class Concerns {
    private static final int LISTED = 200;

    private final NavigableMap<Integer, List<Reason>> questions = new TreeMap<>();
    private final SpooledList<Guarded> guarded = new SpooledList<>(Guarded.class);
    private final List<Text> firstGuarded = new ArrayList<>();

    private record Guarded(Text why, Text line) {}

    void ask(int row, Reason question) {
        questions.computeIfAbsent(row, first -> new ArrayList<>()).add(question);
    }

    /** A row that changes nothing is not questioned. */
    void forget(int row) {
        questions.remove(row);
    }

    /** Drops all but the first questions, once none of their rows can be skipped any more. */
    void trim() {
        while (questions.size() > LISTED) {
            questions.pollLastEntry();
        }
    }

    void guard(Text why, Text line) {
        guarded.add(new Guarded(why, line));
        if (firstGuarded.size() < LISTED) {
            firstGuarded.add(Text.of("import.guardedRow", line, why));
        }
    }

    /** The first questions, as a preview lists them. */
    List<Text> questions() {
        return asked(false).stream().map(Reason::sentence).toList();
    }

    /** The first rows that need a second person, each with the reason. */
    List<Text> guardedRows() {
        return List.copyOf(firstGuarded);
    }

    /** Refuses unless the questions are confirmed, and passes the guarded rows to the review. */
    void raise(Review review, boolean typed) {
        Doubts.raise(asked(typed));
        guarded.forEach(row -> {
            review.needsSecondPerson(row.why());
            review.shows(row.line());
        });
    }

    private List<Reason> asked(boolean typed) {
        return questions.entrySet().stream()
                .flatMap(row -> row.getValue().stream().map(question -> typed ? question : question.at(row.getKey())))
                .limit(LISTED)
                .toList();
    }
}

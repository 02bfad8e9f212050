package ru.pifos.meetings;

import java.time.LocalDate;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Answer;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;

/** The rows of a meeting's own tables. */
public final class MeetingRows {
    private MeetingRows() {}

    public enum Topic implements Labelled {
        AMENDMENT,
        MANAGER_CHANGE,
        TERM_EXTENSION,
        EARLY_TERMINATION;

        /** Whether it is one that an amendment of the rules may need. */
        public boolean amends() {
            return this == AMENDMENT || this == MANAGER_CHANGE;
        }

        /** Whether those who voted against it may redeem once it is passed. */
        public boolean allowsDissent() {
            return this != EARLY_TERMINATION;
        }
    }

    /**
     * A question of the agenda.
     *
     * @param added whether it was put at the meeting itself
     * @param amendment the number of the draft amendment that it decides; without one it carries none
     */
    public record Question(
            String meeting,
            int question,
            Topic topic,
            String wording,
            boolean added,
            @Nullable String amendment) {

        /** What holders vote on. */
        public Text text() {
            return amendment == null ? Text.from(wording) : Text.of("meeting.wordingOfAmendment", wording, amendment);
        }

        /** The question as its notice fixes it. Staff may name its amendment later, until the count. */
        Question announced() {
            return new Question(meeting, question, topic, wording, added, null);
        }
    }

    /**
     * A ballot as it was received.
     *
     * @param votedFor the questions marked "for", by number, with spaces between
     * @param representative whoever signed in the voter's place, an heir included
     * @param revokedOn when notice came that the representative was replaced
     */
    public record Ballot(
            String meeting,
            String number,
            String party,
            LocalDate receivedOn,
            @Nullable String votedFor,
            @Nullable String votedAgainst,
            Answer signed,
            @Nullable String representative,
            boolean authorityAttached,
            @Nullable LocalDate revokedOn) {
        public Set<Integer> marked(boolean inFavour) {
            return Stream.ofNullable(inFavour ? votedFor : votedAgainst)
                    .flatMap(numbers -> Stream.of(numbers.split(" ", -1)))
                    .map(Integer::valueOf)
                    .collect(Collectors.toSet());
        }
    }

    /** A step of the timetable that staff have carried out. */
    public record Done(String meeting, Deadline.Kind step, LocalDate date) {}
}

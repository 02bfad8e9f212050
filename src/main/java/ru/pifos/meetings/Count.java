package ru.pifos.meetings;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;

/**
 * The result of a vote.
 *
 * @param present the votes of those whose ballots came in time
 * @param voidVotes those of the voters whose ballots were void, each counted once
 */
public record Count(
        LocalDate heldOn,
        Voters voters,
        Units present,
        int voidBallots,
        Units voidVotes,
        List<Result> results,
        List<Judged> ballots) {
    public record Result(
            MeetingRows.Question question,
            Units votesFor,
            Units votesAgainst,
            Units votesVoid,
            boolean passed,
            Working working) {

        public Text text() {
            return Text.of(
                    "meeting.result", question.question(), question.text(), working.result(), votesFor, votesAgainst);
        }
    }

    public enum Verdict implements Labelled {
        VALID,
        /** Some question has both answers, or none. */
        PARTLY_VOID,
        LATE,
        NOT_LISTED,
        REVOKED,
        SEVERAL,
        UNSIGNED,
        NO_AUTHORITY;

        public boolean counts() {
            return this == VALID || this == PARTLY_VOID;
        }
    }

    public record Judged(MeetingRows.Ballot ballot, Units votes, Verdict verdict) {
        /** Whether it counts, and has this answer alone. */
        public boolean says(MeetingRows.Question question, boolean inFavour) {
            return verdict.counts()
                    && ballot.marked(inFavour).contains(question.question())
                    && !ballot.marked(!inFavour).contains(question.question());
        }
    }

    /** Those who voted against a decision that was passed and lets them redeem, with their units on the list. */
    public Map<String, Units> dissenters() {
        Set<String> against = ballots.stream()
                .filter(each -> results.stream()
                        .anyMatch(result -> result.passed()
                                && result.question().topic().allowsDissent()
                                && each.says(result.question(), false)))
                .map(each -> each.ballot().party())
                .collect(Collectors.toSet());
        Map<String, Units> held = new TreeMap<>(voters.holdings());
        held.keySet().retainAll(against);
        return held;
    }
}

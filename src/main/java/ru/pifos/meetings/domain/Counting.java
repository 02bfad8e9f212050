package ru.pifos.meetings.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Answer;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.meetings.Count;
import ru.pifos.meetings.Meeting;
import ru.pifos.meetings.MeetingRows;
import ru.pifos.meetings.Voters;
import ru.pifos.rulebook.MeetingRules;
import ru.pifos.rulebook.Rulebook;

/** Judges each ballot, and counts each question against all the fund's votes. */
public record Counting(
        Rulebook rulebook,
        MeetingRules rules,
        Meeting meeting,
        Voters voters,
        List<MeetingRows.Question> agenda,
        List<MeetingRows.Ballot> ballots) {
    public Count count(WorkingDays calendar) {
        Map<String, Units> votes = voters.all().stream()
                .filter(voter -> voter.votes().isPositive())
                .collect(Collectors.toMap(Voters.Voter::party, Voters.Voter::votes));
        LocalDate planned = Objects.requireNonNull(meeting.heldOn());
        LocalDate heldOn =
                closedEarly(votes.keySet(), calendar).filter(planned::isAfter).orElse(planned);
        // A replaced representative's ballot does not spoil that of the next one.
        Map<String, Long> cast = ballots.stream()
                .filter(ballot -> !isLate(ballot, heldOn) && !isRevoked(ballot, heldOn))
                .collect(Collectors.groupingBy(MeetingRows.Ballot::party, Collectors.counting()));
        List<Count.Judged> judged = ballots.stream()
                .sorted(Comparator.comparing(MeetingRows.Ballot::number))
                .map(ballot -> new Count.Judged(
                        ballot,
                        votes.getOrDefault(ballot.party(), Units.ZERO),
                        verdict(
                                ballot,
                                heldOn,
                                votes.containsKey(ballot.party()),
                                cast.getOrDefault(ballot.party(), 0L))))
                .toList();
        Units present = sum(judged.stream().filter(each -> each.verdict() != Count.Verdict.LATE));
        List<Count.Judged> spoiled = judged.stream()
                .filter(each -> !each.verdict().counts() && each.verdict() != Count.Verdict.LATE)
                .toList();
        return new Count(
                heldOn,
                voters,
                present,
                spoiled.size(),
                sum(spoiled.stream()),
                agenda.stream()
                        .map(question -> result(question, judged, present))
                        .toList(),
                judged);
    }

    private Optional<LocalDate> closedEarly(Set<String> listed, WorkingDays calendar) {
        Map<String, LocalDate> first = ballots.stream()
                .filter(ballot -> listed.contains(ballot.party()))
                .collect(Collectors.toMap(
                        MeetingRows.Ballot::party,
                        MeetingRows.Ballot::receivedOn,
                        BinaryOperator.minBy(Comparator.naturalOrder())));
        boolean all = rules.earlyClose() != null
                && meeting.format() == Meeting.Format.ABSENTEE
                && !voters.undisclosed().isPositive()
                && first.size() == listed.size();
        return first.values().stream()
                .filter(day -> all)
                .max(Comparator.naturalOrder())
                .map(calendar::next);
    }

    private Count.Verdict verdict(MeetingRows.Ballot ballot, LocalDate heldOn, boolean listed, long cast) {
        if (isLate(ballot, heldOn)) {
            return Count.Verdict.LATE;
        } else if (!listed) {
            return Count.Verdict.NOT_LISTED;
        } else if (isRevoked(ballot, heldOn)) {
            return Count.Verdict.REVOKED;
        } else if (cast > 1) {
            return Count.Verdict.SEVERAL;
        } else if (ballot.signed() == Answer.NO) {
            return Count.Verdict.UNSIGNED;
        } else if (ballot.representative() != null && !ballot.authorityAttached()) {
            return Count.Verdict.NO_AUTHORITY;
        }
        return agenda.stream()
                        .allMatch(question -> ballot.marked(true).contains(question.question())
                                != ballot.marked(false).contains(question.question()))
                ? Count.Verdict.VALID
                : Count.Verdict.PARTLY_VOID;
    }

    /** One may also be handed in at the meeting itself. */
    private boolean isLate(MeetingRows.Ballot ballot, LocalDate heldOn) {
        return ballot.receivedOn().isAfter(heldOn)
                || (ballot.receivedOn().isAfter(Objects.requireNonNull(meeting.ballotsBy()))
                        && !ballot.receivedOn().equals(heldOn));
    }

    private static boolean isRevoked(MeetingRows.Ballot ballot, LocalDate heldOn) {
        return ballot.representative() != null
                && ballot.revokedOn() != null
                && !ballot.revokedOn().isAfter(heldOn);
    }

    private Count.Result result(MeetingRows.Question question, List<Count.Judged> judged, Units present) {
        Units inFavour = sum(judged.stream().filter(each -> each.says(question, true)));
        Units against = sum(judged.stream().filter(each -> each.says(question, false)));
        Units spoiled = present.minus(inFavour).minus(against);
        BigDecimal needed = voters.total().at(rules.majority().value().fraction());
        boolean inOrder = !question.added() || (rules.agendaChange() != null && present.equals(voters.total()));
        boolean passed = inOrder && inFavour.count().compareTo(needed) >= 0;
        Working.Builder working = rulebook.working(
                        Text.of("meeting.question", question.question(), question.wording()), "meeting.countFormula")
                .step("meeting.allVotes", voters.total())
                .rule("rule.meeting.majority", rules.majority().value(), rules.majority())
                .step("meeting.needed", Text.trimmed(needed))
                .step("column.votes_for", inFavour)
                .step("column.votes_against", against)
                .rule("column.votes_void", spoiled, rules.voidBallots());
        if (!inOrder) {
            working.rule("working.reason", Text.of("meeting.notOnAgenda"), rules.agenda());
        }
        return new Count.Result(
                question,
                inFavour,
                against,
                spoiled,
                passed,
                working.gives(Text.of(passed ? "meeting.passed" : "meeting.notPassed")));
    }

    private static Units sum(Stream<Count.Judged> ballots) {
        return ballots
                .collect(Collectors.toMap(each -> each.ballot().party(), Count.Judged::votes, (one, other) -> one))
                .values()
                .stream()
                .reduce(Units.ZERO, Units::plus);
    }
}

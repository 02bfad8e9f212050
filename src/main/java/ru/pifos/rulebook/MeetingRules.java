package ru.pifos.rulebook;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.deadlines.Deadline;

/**
 * The general meeting of holders.
 *
 * @param conveners the clause that says who may call one, and when a demand may be refused
 * @param timetable each step's term; that of {@link Deadline.Kind#MEETING_HELD} is for a meeting that nobody demanded
 * @param agenda the clauses on what an agenda must hold, and that it is not changed
 * @param agendaChange present if it may be changed when every voter takes part
 * @param listShare the share of units that lets a voter see the whole list
 * @param majority of all votes
 * @param earlyClose present if absentee voting ends once every ballot is in
 * @param documents the clauses that list what each document holds
 */
public record MeetingRules(
        Rule<Boolean> conveners,
        Rule<Percent> demandShare,
        Rule<Term> heldAfterDecision,
        Rule<Term> heldAfterDemand,
        Map<Deadline.Kind, Rule<Term>> timetable,
        Rule<String> city,
        Rule<Boolean> agenda,
        @Nullable Rule<Boolean> agendaChange,
        Rule<Boolean> voters,
        @Nullable Rule<Boolean> pledgeesVote,
        Rule<Percent> listShare,
        Rule<Term> extractWithin,
        Rule<Percent> majority,
        Rule<Boolean> voidBallots,
        @Nullable Rule<Boolean> earlyClose,
        Rule<Boolean> documents) {
    public static final List<Deadline.Kind> STEPS =
            Stream.of(Deadline.Kind.values()).filter(Deadline.Kind::isOfMeeting).toList();

    public Rule<Term> term(Deadline.Kind step) {
        return Objects.requireNonNull(timetable.get(step));
    }
}

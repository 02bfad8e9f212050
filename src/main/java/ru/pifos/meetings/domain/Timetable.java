package ru.pifos.meetings.domain;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.meetings.Count;
import ru.pifos.meetings.Meeting;
import ru.pifos.meetings.MeetingRows;
import ru.pifos.rulebook.MeetingRules;

/** A meeting's deadlines, each from its own cause. */
public record Timetable(Fund fund, Meeting meeting, WorkingDays calendar) {
    private static final List<Deadline.Kind> BEFORE_MEETING =
            List.of(Deadline.Kind.MEETING_REGULATOR, Deadline.Kind.MEETING_NOTICE, Deadline.Kind.MEETING_BALLOTS);

    /** What in the decision's dates and place the rules do not allow. */
    public List<Reason> faults() {
        MeetingRules rules = meeting.rules(fund);
        List<Reason> faults = new ArrayList<>();
        if (meeting.demandedOn() != null
                && meeting.decidedOn() != null
                && meeting.decidedOn().isBefore(meeting.demandedOn())) {
            faults.add(Reason.of("meeting.beforeDemand").in("decidedOn"));
        }
        meeting.listDate().ifPresent(decided -> {
            LocalDate held = Objects.requireNonNull(meeting.heldOn());
            String field = meeting.format() == Meeting.Format.IN_PERSON ? "heldOn" : "ballotsBy";
            Deadline latest = held(decided);
            if (held.isAfter(latest.due())) {
                faults.add(new Reason(
                        Text.of("meeting.tooLate", latest.due()),
                        latest.working().clauses(),
                        field,
                        null));
            }
            BEFORE_MEETING.stream()
                    .map(rules::term)
                    .filter(term -> term.value().before(held, calendar).isBefore(decided))
                    .forEach(term ->
                            faults.add(Reason.of("meeting.tooSoon", term.value().text())
                                    .under(term)
                                    .in(field)));
            if (Objects.requireNonNull(meeting.ballotsBy()).isAfter(held)
                    || meeting.ballotsBy().isBefore(decided)) {
                faults.add(Reason.of("meeting.ballotsOutside").in("ballotsBy"));
            }
        });
        if (meeting.place() != null
                && !Spelling.fold(meeting.place())
                        .contains(Spelling.fold(rules.city().value()))) {
            faults.add(Reason.of("meeting.otherCity", rules.city().value())
                    .under(rules.city())
                    .in("place"));
        }
        return faults;
    }

    /** Why a step cannot have been taken on its day. The list's date alone is disclosed ahead of the decision, which fixes the list. */
    public Optional<Reason> fault(MeetingRows.Done done) {
        LocalDate decided = meeting.decidedOn();
        LocalDate earliest = switch (done.step()) {
            case MEETING_LIST -> meeting.firstDay().minusMonths(6);
            case MEETING_REFUSAL -> meeting.refusal() == null ? null : decided;
            case MEETING_COPY, MEETING_REPORT, MEETING_FILING -> meeting.heldOn();
            default -> meeting.listDate().orElse(null);
        };
        return earliest == null
                ? Optional.of(Reason.of("meeting.stepWithoutCause", done.step()).in("step"))
                : Optional.of(Reason.of("meeting.stepTooEarly", done.step(), earliest)
                                .in("date"))
                        .filter(reason -> done.date().isBefore(earliest));
    }

    /** The count is the approved one, with the day of its minutes. */
    public List<Deadlines.Tracked> steps(
            List<MeetingRows.Done> done, @Nullable Count count, @Nullable LocalDate minutesOn) {
        Map<Deadline.Kind, LocalDate> met =
                new HashMap<>(done.stream().collect(Collectors.toMap(MeetingRows.Done::step, MeetingRows.Done::date)));
        List<Deadline> due = new ArrayList<>();
        if (meeting.demandedOn() != null) {
            due.add(after(Deadline.Kind.MEETING_ANSWER, meeting.demandedOn()));
        }
        if (meeting.decidedOn() != null) {
            met.put(Deadline.Kind.MEETING_ANSWER, meeting.decidedOn());
            due.addAll(
                    meeting.refusal() == null
                            ? called(meeting.decidedOn(), count, minutesOn)
                            : List.of(after(Deadline.Kind.MEETING_REFUSAL, meeting.decidedOn())));
        }
        if (count != null && minutesOn != null) {
            met.putAll(Map.of(
                    Deadline.Kind.MEETING_HELD,
                    count.heldOn(),
                    Deadline.Kind.MEETING_COUNT,
                    minutesOn,
                    Deadline.Kind.MEETING_MINUTES,
                    minutesOn));
        }
        return due.stream()
                .map(deadline -> new Deadlines.Tracked(deadline, met.get(deadline.kind())))
                .toList();
    }

    private List<Deadline> called(LocalDate decided, @Nullable Count count, @Nullable LocalDate minutesOn) {
        LocalDate planned = Objects.requireNonNull(meeting.heldOn());
        LocalDate held = count == null ? planned : count.heldOn();
        List<Deadline> due = new ArrayList<>(List.of(before(Deadline.Kind.MEETING_LIST, decided)));
        BEFORE_MEETING.forEach(step -> due.add(before(step, planned)));
        due.add(held(decided));
        Stream.of(Deadline.Kind.MEETING_COUNT, Deadline.Kind.MEETING_MINUTES, Deadline.Kind.MEETING_COPY)
                .forEach(step -> due.add(after(step, held)));
        due.add(after(
                Deadline.Kind.MEETING_REPORT,
                Objects.requireNonNullElse(
                        minutesOn, after(Deadline.Kind.MEETING_MINUTES, held).due())));
        if (count == null
                || count.results().stream()
                        .anyMatch(result ->
                                result.passed() && result.question().topic().allowsDissent())) {
            due.add(after(Deadline.Kind.MEETING_FILING, held));
        }
        return due;
    }

    private Deadline held(LocalDate decided) {
        MeetingRules rules = meeting.rules(fund);
        return meeting.demandedOn() == null
                ? after(Deadline.Kind.MEETING_HELD, decided)
                : Collections.min(
                        List.of(
                                Deadline.of(
                                        Deadline.Kind.MEETING_HELD,
                                        meeting.number(),
                                        decided,
                                        rules.heldAfterDecision(),
                                        calendar,
                                        version()),
                                Deadline.of(
                                        Deadline.Kind.MEETING_HELD,
                                        meeting.number(),
                                        meeting.demandedOn(),
                                        rules.heldAfterDemand(),
                                        calendar,
                                        version())),
                        Comparator.comparing(Deadline::due));
    }

    private Deadline after(Deadline.Kind step, LocalDate cause) {
        return Deadline.of(step, meeting.number(), cause, meeting.rules(fund).term(step), calendar, version());
    }

    private Deadline before(Deadline.Kind step, LocalDate event) {
        return Deadline.before(
                step, meeting.number(), event, meeting.rules(fund).term(step), calendar, version());
    }

    private String version() {
        return fund.rulesFrom(meeting.firstDay()).version();
    }
}

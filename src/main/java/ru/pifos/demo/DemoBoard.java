package ru.pifos.demo;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import org.springframework.stereotype.Component;
import ru.pifos.demo.domain.DemoDecisions;
import ru.pifos.funds.Funds;
import ru.pifos.lifecycle.Allotments;
import ru.pifos.lifecycle.PartialRedemptions;
import ru.pifos.lifecycle.Rounds;
import ru.pifos.meetings.Meeting;
import ru.pifos.meetings.Meetings;
import ru.pifos.meetings.Minutes;

/** Proposes the demo's decisions for its closed funds. Each method gives the approval that then waits. */
@Component
@ConditionalOnDemo
class DemoBoard {
    private final Funds funds;
    private final Rounds rounds;
    private final Allotments allotments;
    private final Meetings meetings;
    private final Minutes minutes;
    private final PartialRedemptions partials;

    DemoBoard(
            Funds funds,
            Rounds rounds,
            Allotments allotments,
            Meetings meetings,
            Minutes minutes,
            PartialRedemptions partials) {
        this.funds = funds;
        this.rounds = rounds;
        this.allotments = allotments;
        this.meetings = meetings;
        this.minutes = minutes;
        this.partials = partials;
    }

    /** The issue is decided when the story starts, and allotted after the day of its price. */
    Optional<Long> after(DemoDecisions decided, LocalDate approved) {
        String code = decided.fund().code();
        if (decided.issues() && approved.equals(decided.period().closedStory())) {
            return Optional.of(rounds.propose(code, decided.issue()).id());
        }
        return Optional.of(approved)
                .filter(day -> decided.issues() && day.equals(decided.pricedOn()))
                .map(day -> allotments
                        .propose(
                                code,
                                rounds.all(funds.get(code)).get(0).id(),
                                decided.period().calendar().next(day))
                        .id());
    }

    long closeFirstCount(DemoDecisions decided) {
        String code = decided.fund().code();
        Meeting.Stored first = meetings.all(funds.get(code)).stream()
                .min(Comparator.comparing(each -> each.meeting().number()))
                .orElseThrow();
        return minutes.propose(
                        code, first.id(), Objects.requireNonNull(first.meeting().heldOn()))
                .id();
    }

    Optional<Long> proposePartial(DemoDecisions decided) {
        return decided.partial()
                .filter(terms -> decided.issues())
                .map(terms -> partials.propose(decided.fund().code(), terms).id());
    }
}

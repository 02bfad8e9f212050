package ru.pifos.rulebook;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;

/**
 * How a new fund is formed.
 *
 * @param closesAtThreshold whether applications end on the day that the threshold is reached
 * @param issue the clause under which everything is included, and its units issued, in one day
 * @param returns the clause under which late money, and all of it if formation fails, goes back
 * @param payWithin the time to pay an application in, where the rules give one
 */
public record FormationRules(
        Rule<Span> period,
        Rule<Money> threshold,
        Rule<Completion> completion,
        Rule<Money> unitPrice,
        Rule<Money> minimum,
        Rule<List<Channel>> channels,
        Rule<Boolean> closesAtThreshold,
        Rule<Boolean> issue,
        Rule<Term> issueWithin,
        Rule<Boolean> returns,
        @Nullable Rule<Term> payWithin) {

    /** The event whose date is the date of formation. */
    public enum Completion implements Labelled {
        REPORT_SENT,
        THRESHOLD_REACHED,
        UNITS_REGISTERED
    }

    /** The first and last days of formation. */
    public sealed interface Span {
        LocalDate first(LocalDate registeredOn, WorkingDays calendar);

        LocalDate last(LocalDate registeredOn, WorkingDays calendar);

        Text text();
    }

    /** Formation starts on the working day after the wait has run out. */
    public record AfterRegistration(Term startsAfter, Term lasts) implements Span {
        @Override
        public LocalDate first(LocalDate registeredOn, WorkingDays calendar) {
            return calendar.next(startsAfter.after(registeredOn, calendar));
        }

        @Override
        public LocalDate last(LocalDate registeredOn, WorkingDays calendar) {
            return lasts.after(first(registeredOn, calendar), calendar);
        }

        @Override
        public Text text() {
            return Text.of("rule.formation.afterRegistration", startsAfter.text(), lasts.text());
        }
    }

    public record Dates(LocalDate from, LocalDate through) implements Span {
        @Override
        public LocalDate first(LocalDate registeredOn, WorkingDays calendar) {
            return calendar.onOrAfter(from);
        }

        @Override
        public LocalDate last(LocalDate registeredOn, WorkingDays calendar) {
            return through;
        }

        @Override
        public Text text() {
            return Text.of("common.period", from, through);
        }
    }
}

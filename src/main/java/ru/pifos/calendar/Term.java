package ru.pifos.calendar;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ru.pifos.common.Text;

/**
 * A period that a rule allows. It starts the day after its cause, and one in days or months that ends on a day off
 * runs on to the next working day (Civil Code, articles 191 to 193).
 */
public record Term(int count, Unit unit) {

    private static final Pattern WRITTEN = Pattern.compile("(\\d{1,3}) (working day|day|month)s?");

    public enum Unit {
        WORKING_DAY,
        DAY,
        MONTH
    }

    /** Reads {@code 10 working days}, {@code 3 days} or {@code 1 month}. */
    public static Optional<Term> parse(String text) {
        Matcher match = WRITTEN.matcher(text);
        return match.matches()
                ? Optional.of(new Term(
                        Integer.parseInt(match.group(1)),
                        Unit.valueOf(match.group(2).toUpperCase(Locale.ROOT).replace(' ', '_'))))
                : Optional.empty();
    }

    public LocalDate after(LocalDate cause, WorkingDays calendar) {
        return unit == Unit.WORKING_DAY ? through(cause, calendar) : calendar.onOrAfter(through(cause, calendar));
    }

    /** The last day of a period that is not a time to act in, and so is not moved off a day off. */
    public LocalDate through(LocalDate start, WorkingDays calendar) {
        return switch (unit) {
            case WORKING_DAY -> calendar.plus(start, count);
            case DAY -> start.plusDays(count);
            case MONTH -> start.plusMonths(count);
        };
    }

    /** The last day that leaves this much time before an event. */
    public LocalDate before(LocalDate event, WorkingDays calendar) {
        return unit == Unit.WORKING_DAY
                ? calendar.minus(event, count)
                : new Term(-count, unit).through(event, calendar);
    }

    public Text text() {
        return Text.of(
                switch (unit) {
                    case WORKING_DAY -> count == 1 ? "term.workingDay" : "term.workingDays";
                    case DAY -> count == 1 ? "term.day" : "term.days";
                    case MONTH -> count == 1 ? "term.month" : "term.months";
                },
                count);
    }
}

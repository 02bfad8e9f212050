package ru.pifos.rulebook;

import java.time.LocalDate;
import java.time.MonthDay;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Labelled;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;

/**
 * Who may file an application, how and when, and at which day's unit value it is dealt.
 *
 * @param intervals each year's windows; none unless the window is {@link Window#INTERVALS}
 * @param nomineeChannels further channels, open to a nominee alone
 * @param notarised the channels that need a notarised signature
 * @param refusal the clause that lists the grounds for refusing one
 * @param grounds those of its grounds that not every fund has
 */
public record FilingRules(
        Rule<Window> window,
        @Nullable Rule<List<Interval>> intervals,
        Rule<Applicants> applicants,
        Rule<List<Channel>> channels,
        Rule<List<Channel>> nomineeChannels,
        @Nullable Rule<List<Channel>> notarised,
        Rule<Boolean> refusal,
        Rule<List<Ground>> grounds,
        @Nullable Rule<Notice> refusalNotice,
        Rule<PricingDay> pricingDay) {

    public enum Window implements Labelled {
        /** Any day, days off included. */
        ANY_DAY,
        /** Each working day is a window of its own. */
        EACH_WORKING_DAY,
        /** The working days of the same periods each year. */
        INTERVALS,
        /** Only a window that a decision opens. */
        BY_DECISION
    }

    public enum Applicants implements Labelled {
        ANYONE,
        AUTHORISED_PERSONS
    }

    public enum PricingDay implements Labelled {
        BEFORE_ENTRY,
        WINDOW_END
    }

    public enum Ground implements Labelled {
        TERMINATION,
        /** Any other case that the law on investment funds gives. */
        LAW
    }

    /** A refusal of what came by these channels is sent, with its reasons, in this time. */
    public record Notice(List<Channel> channels, Term within) {}

    /** A period inside one calendar year. It closes on its last working day. */
    public record Interval(MonthDay from, MonthDay through) {
        Optional<LocalDate> lastDay(int year, WorkingDays calendar) {
            return Optional.ofNullable(calendar.inYear(year).floor(through.atYear(year)))
                    .filter(day -> !day.isBefore(from.atYear(year)));
        }

        public Text text() {
            DateTimeFormatter format = DateTimeFormatter.ofPattern("dd.MM", Locale.ROOT);
            return Text.of("common.period", format.format(from), format.format(through));
        }
    }

    public boolean isByDecision() {
        return window.value() == Window.BY_DECISION;
    }

    /** The last day of the window that holds a day. Without intervals, each day is its own. */
    public Optional<LocalDate> windowEnd(LocalDate day, WorkingDays calendar) {
        if (intervals == null) {
            return Optional.of(day);
        }
        return intervals.value().stream()
                .filter(interval -> !MonthDay.from(day).isBefore(interval.from()))
                .flatMap(interval -> interval.lastDay(day.getYear(), calendar).stream())
                .filter(last -> !last.isBefore(day))
                .findFirst();
    }

    Stream<LocalDate> windowEnds(int year, WorkingDays calendar) {
        return Stream.ofNullable(intervals)
                .flatMap(rule -> rule.value().stream())
                .flatMap(interval -> interval.lastDay(year, calendar).stream());
    }
}

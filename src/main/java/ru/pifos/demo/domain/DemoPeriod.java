package ru.pifos.demo.domain;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.tables.SourceFile;

/**
 * The working days that the demo runs, oldest first. The last two weeks hold one of each thing that can happen, and the days before
 * them are routine. A closed fund has a NAV only each month, so its story takes the last four months.
 */
public record DemoPeriod(WorkingDays calendar, List<LocalDate> days) {
    public static final int STORY_DAYS = 14;
    private static final int STORY_MONTHS = 4;
    private static final int LEAST_DAYS_IN_MONTH = 19;

    /** It ends with the latest working day, so that there is work waiting whatever the date. */
    public static DemoPeriod through(LocalDate today, int length, WorkingDays calendar) {
        return new DemoPeriod(
                calendar,
                Stream.iterate(calendar.previous(today.plusDays(1)), calendar::previous)
                        .limit(length)
                        .sorted()
                        .toList());
    }

    /** An invented year: the Labour Code's holidays, and no day moved. */
    public static SourceFile calendarOf(int year) {
        return SourceFile.of(
                "calendar-" + year + ".xml",
                Stream.of("01.01 01.02 01.03 01.04 01.05 01.06 01.07 01.08 02.23 03.08 05.01 05.09 06.12 11.04"
                                .split(" ", -1))
                        .map(day -> "<day d=\"" + day + "\" t=\"1\"/>")
                        .collect(Collectors.joining(
                                "", "<calendar year=\"" + year + "\"><days>", "</days></calendar>")));
    }

    public LocalDate last() {
        return days.get(days.size() - 1);
    }

    public List<LocalDate> story() {
        return days.subList(days.size() - STORY_DAYS, days.size());
    }

    public List<LocalDate> routine() {
        return days.subList(0, days.size() - STORY_DAYS);
    }

    public LocalDate openingOf(DemoFund fund) {
        return fund.isClosed()
                ? monthEnd(Math.max(STORY_MONTHS, days.size() / LEAST_DAYS_IN_MONTH))
                : calendar.previous(days.get(0));
    }

    /** The NAV date after which the closed funds' story starts. */
    public LocalDate closedStory() {
        return monthEnd(STORY_MONTHS);
    }

    /** From a month before any fund opens. */
    public List<LocalDate> marketDays() {
        return Collections.min(DemoFund.ALL.stream().map(this::openingOf).toList())
                .minusMonths(1)
                .datesUntil(last().plusDays(1))
                .filter(calendar::isWorking)
                .toList();
    }

    /** The rulebook, with a term that has at least two more years to run. */
    public String outlasted(String yaml) {
        return Pattern.compile("(?<=termEnds: \\{value: )\\d{4}")
                .matcher(yaml)
                .replaceFirst(year -> String.valueOf(Math.max(Integer.parseInt(year.group()), last().getYear() + 3)));
    }

    private LocalDate monthEnd(int monthsBack) {
        return calendar.inMonth(YearMonth.from(last()).minusMonths(monthsBack)).last();
    }
}

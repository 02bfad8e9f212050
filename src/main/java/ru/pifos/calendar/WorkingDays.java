package ru.pifos.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Resources;

/** The production calendar. A question about a year that it does not hold is refused, never guessed. */
public final class WorkingDays {

    private static final WorkingDays SHIPPED = new WorkingDays(readShipped());

    private final Map<Integer, NavigableSet<LocalDate>> years;

    private WorkingDays(Map<Integer, NavigableSet<LocalDate>> years) {
        this.years = years;
    }

    public static WorkingDays shipped() {
        return SHIPPED;
    }

    /** This calendar with whole years added or replaced. */
    public WorkingDays with(Collection<LocalDate> workingDays) {
        Map<Integer, NavigableSet<LocalDate>> all = new HashMap<>(years);
        all.putAll(workingDays.stream()
                .collect(Collectors.groupingBy(LocalDate::getYear, Collectors.toCollection(TreeSet::new))));
        return new WorkingDays(all);
    }

    /** A year's working days: Monday to Friday, with each exception turned the other way. */
    public static List<LocalDate> ofYear(int year, Set<LocalDate> exceptions) {
        return LocalDate.of(year, 1, 1)
                .datesUntil(LocalDate.of(year + 1, 1, 1))
                .filter(day -> isWeekend(day) == exceptions.contains(day))
                .toList();
    }

    public static boolean isWeekend(LocalDate day) {
        return day.getDayOfWeek() == DayOfWeek.SATURDAY || day.getDayOfWeek() == DayOfWeek.SUNDAY;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WorkingDays calendar && years.equals(calendar.years);
    }

    @Override
    public int hashCode() {
        return years.hashCode();
    }

    public boolean knows(int year) {
        return years.containsKey(year);
    }

    public List<Integer> knownYears() {
        return years.keySet().stream().sorted().toList();
    }

    /** Nothing if the date's year is known, and otherwise the fault for that field. */
    public List<Reason> check(LocalDate date, String field) {
        return knows(date.getYear())
                ? List.of()
                : List.of(unknown(date.getYear()).in(field));
    }

    public NavigableSet<LocalDate> inYear(int year) {
        NavigableSet<LocalDate> days = years.get(year);
        if (days == null) {
            throw new Refusal(Refusal.Kind.INVALID, "UNKNOWN_CALENDAR_YEAR", List.of(unknown(year)));
        }
        return Collections.unmodifiableNavigableSet(days);
    }

    public NavigableSet<LocalDate> inMonth(YearMonth month) {
        return inYear(month.getYear()).subSet(month.atDay(1), true, month.atEndOfMonth(), true);
    }

    public boolean isWorking(LocalDate day) {
        return inYear(day.getYear()).contains(day);
    }

    public boolean isLastOfMonth(LocalDate day) {
        return day.equals(inMonth(YearMonth.from(day)).last());
    }

    /** The day on which a fact of this date takes effect. */
    public LocalDate onOrAfter(LocalDate day) {
        LocalDate found = inYear(day.getYear()).ceiling(day);
        return found != null ? found : inYear(day.getYear() + 1).first();
    }

    public LocalDate next(LocalDate day) {
        return onOrAfter(day.plusDays(1));
    }

    public LocalDate previous(LocalDate day) {
        LocalDate found = inYear(day.getYear()).lower(day);
        return found != null ? found : inYear(day.getYear() - 1).last();
    }

    /** The count starts on the working day after the given one: Friday plus one is Monday. */
    public LocalDate plus(LocalDate day, int workingDays) {
        LocalDate result = day;
        for (int i = 0; i < workingDays; i++) {
            result = next(result);
        }
        return result;
    }

    public LocalDate minus(LocalDate day, int workingDays) {
        return Stream.iterate(day, this::previous).skip(workingDays).findFirst().orElseThrow();
    }

    private static Reason unknown(int year) {
        return Reason.of("calendar.unknownYear", year);
    }

    private static Map<Integer, NavigableSet<LocalDate>> readShipped() {
        Map<Integer, NavigableSet<LocalDate>> years = new HashMap<>();
        for (String line : Resources.text("calendar.txt")
                .lines()
                .filter(text -> text.matches("\\d.*"))
                .toList()) {
            int year = Integer.parseInt(line.substring(0, 4));
            Set<LocalDate> exceptions = Stream.of(line.substring(5).split(" ", -1))
                    .map(day -> LocalDate.parse(year + "-" + day))
                    .collect(Collectors.toSet());
            years.put(year, new TreeSet<>(ofYear(year, exceptions)));
        }
        return years;
    }
}

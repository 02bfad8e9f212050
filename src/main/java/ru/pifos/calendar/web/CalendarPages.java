package ru.pifos.calendar.web;

import java.time.Clock;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;

@Controller
class CalendarPages {

    private final ProductionCalendar calendar;
    private final Clock clock;

    CalendarPages(ProductionCalendar calendar, Clock clock) {
        this.calendar = calendar;
        this.clock = clock;
    }

    /** A day's number, or zero for a blank before the month's first. */
    record Cell(int day, boolean working) {}

    record MonthView(String name, int workingDays, List<Cell> cells) {}

    @GetMapping("/calendar")
    String year(@RequestParam Optional<Integer> year, Locale locale, Model model) {
        WorkingDays days = calendar.days();
        List<Integer> years = days.knownYears();
        int thisYear = LocalDate.now(clock).getYear();
        int shown = year.orElse(days.knows(thisYear) ? thisYear : years.get(years.size() - 1));
        model.addAttribute("year", shown)
                .addAttribute("years", years)
                .addAttribute("count", days.inYear(shown).size());
        model.addAttribute(
                "weekdays",
                Stream.of(DayOfWeek.values())
                        .map(day -> day.getDisplayName(TextStyle.SHORT, locale))
                        .toList());
        model.addAttribute(
                "months",
                Stream.of(Month.values())
                        .map(month -> month(days, YearMonth.of(shown, month), locale))
                        .toList());
        return "calendar/year";
    }

    private static MonthView month(WorkingDays days, YearMonth month, Locale locale) {
        List<Cell> cells = new ArrayList<>(
                Collections.nCopies(month.atDay(1).getDayOfWeek().getValue() - 1, new Cell(0, true)));
        month.atDay(1)
                .datesUntil(month.plusMonths(1).atDay(1))
                .forEach(day -> cells.add(new Cell(day.getDayOfMonth(), days.isWorking(day))));
        return new MonthView(
                month.getMonth().getDisplayName(TextStyle.FULL_STANDALONE, locale),
                days.inMonth(month).size(),
                cells);
    }
}

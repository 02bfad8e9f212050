package ru.pifos.calendar.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.calendar.ProductionCalendar;

@RestController
@Tag(name = "Calendar")
class CalendarApi {

    private final ProductionCalendar calendar;

    CalendarApi(ProductionCalendar calendar) {
        this.calendar = calendar;
    }

    record CalendarYear(List<LocalDate> workingDays) {}

    @Operation(summary = "A year's working days")
    @GetMapping("/api/v1/calendar/{year}")
    CalendarYear year(@PathVariable int year) {
        return new CalendarYear(List.copyOf(calendar.days().inYear(year)));
    }
}

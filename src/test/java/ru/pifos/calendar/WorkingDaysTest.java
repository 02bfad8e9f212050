package ru.pifos.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkingDaysTest {

    private final WorkingDays calendar = WorkingDays.shipped();

    @ParameterizedTest
    @CsvSource({"2013,247", "2019,247", "2020,246", "2021,247", "2024,248", "2027,247"})
    void countsAYear(int year, int days) {
        assertThat(calendar.inYear(year)).hasSize(days);
    }

    @ParameterizedTest
    @CsvSource({
        "2024-04-26,1,2024-04-27",
        "2024-04-27,1,2024-05-02",
        "2024-12-27,3,2025-01-10",
        "2024-12-27,10,2025-01-21",
        "2024-12-29,1,2025-01-09",
        "2024-12-27,0,2024-12-27"
    })
    void addsWorkingDays(LocalDate from, int count, LocalDate expected) {
        assertThat(calendar.plus(from, count)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "2020-04-01,true",
        "2020-06-24,false",
        "2020-07-01,false",
        "2021-05-04,true",
        "2021-11-01,true",
        "2021-10-30,false",
        "2021-02-20,true",
        "2021-12-31,false"
    })
    void decreedDaysAreWorkingDaysButForTwo(LocalDate day, boolean working) {
        assertThat(calendar.isWorking(day)).isEqualTo(working);
    }

    @ParameterizedTest
    @CsvSource({
        "3 days,2021-06-09,2021-06-15",
        "3 days,2021-06-08,2021-06-11",
        "1 month,2021-01-31,2021-03-01",
        "5 working days,2021-06-10,2021-06-18"
    })
    void aTermThatEndsOnADayOffRunsOn(String term, LocalDate cause, LocalDate due) {
        assertThat(Term.parse(term).orElseThrow().after(cause, calendar)).isEqualTo(due);
    }

    @Test
    void neverGuessesAnUnknownYear() {
        assertThatThrownBy(() -> calendar.isWorking(LocalDate.of(2012, 6, 1)))
                .hasMessageStartingWith("UNKNOWN_CALENDAR_YEAR");
        assertThatThrownBy(() -> calendar.next(LocalDate.of(2027, 12, 30)))
                .hasMessageStartingWith("UNKNOWN_CALENDAR_YEAR");
    }
}

package ru.pifos.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1000.50         | 1000.50
            1 000,5         | 1000.5
            1\u00a0234\u202f567,89 ₽ | 1234567.89
            1,234,567.89    | 1234567.89
            1.234.567,89    | 1234567.89
            −15,5           | -15.5
            ,5              | 0.5
            5,39256E-05     | 0.0000539256
            """)
    void readsNumbersAsPeopleTypeThem(String typed, BigDecimal expected) {
        assertThat(Spelling.number(typed).orElseThrow()).isEqualByComparingTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "сто", "1,2,3", "12 34", "1.000.5", "4,07E+19", "NaN", "1e999999", "10%"})
    void refusesWhatIsNotOneNumber(String typed) {
        assertThat(Spelling.number(typed)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2021-05-24",
                "24.05.2021",
                "24.5.21",
                "24-05-2021",
                "24/05/2021",
                "20210524",
                "24 мая 2021 г.",
                "24-May-21",
                "24.05.2021 0:00:00",
                "2021-05-24T00:00:00"
            })
    void readsDatesAsPeopleTypeThem(String typed) {
        assertThat(Spelling.date(typed)).contains(LocalDate.of(2021, 5, 24));
    }

    @ParameterizedTest
    @ValueSource(strings = {"01/02/2024", "05/24/2021", "31.06.2021", "29.02.2021", "24.05", "24.05.0201", "вчера"})
    void refusesAnImpossibleOrAmbiguousDate(String typed) {
        assertThat(Spelling.date(typed)).isEmpty();
    }

    @Test
    void readsASpreadsheetsDayNumber() {
        assertThat(Spelling.serialDate("44340")).contains(LocalDate.of(2021, 5, 24));
    }

    @Test
    void moneyIsNeverRoundedByAccident() {
        assertThatThrownBy(() -> Money.of("1.005")).isInstanceOf(ArithmeticException.class);
        assertThat(Money.rounded(new BigDecimal("1.005"))).isEqualTo(Money.of("1.01"));
        assertThat(Money.rounded(new BigDecimal("1.00499"))).isEqualTo(Money.of("1"));
    }
}

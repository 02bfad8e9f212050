package ru.pifos.funds;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FreeNumbersTest {

    @ParameterizedTest
    @CsvSource({"0, 1", "9, 10", "З-009, З-010", "17/2025, 18/2025", "2025-07, 2025-08", "12а, 13а", "б/н, б/н-2"})
    void theNextNumberKeepsTheStyleOfTheLast(String last, String next) {
        assertThat(FreeNumbers.after(last)).isEqualTo(next);
    }
}

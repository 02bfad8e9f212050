package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.common.Spelling;

class NotationTest {

    /** A dash is a refusal. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # typed      | decimals | JSON   | Russian | English
            1500         | 5        | 1500   | 1500    | 1500
            1.5          | 5        | 1.5    | 1.5     | 1.5
            1,5          | 5        | -      | 1.5     | 1.5
            1,500        | 5        | -      | 1.5     | -
            1.500        | 5        | 1.5    | -       | 1.5
            -1,500       | 5        | -      | -1.5    | -
            +1,500       | 5        | -      | 1.5     | -
            1,5000       | 5        | -      | 1.5     | 1.5
            0,500        | 5        | -      | 0.5     | 0.5
            250,000      | 2        | -      | -       | -
            250.000      | 2        | 250    | -       | -
            250,000 руб. | 2        | -      | -       | -
            1,000        | 0        | -      | -       | -
            250,00       | 2        | -      | 250     | 250
            250 000      | 2        | -      | 250000  | 250000
            250,000.00   | 2        | -      | 250000  | 250000
            1.250.000    | 2        | -      | 1250000 | 1250000
            1e-2         | 2        | -      | 0.01    | 0.01
            """)
    void eachSourceReadsOnlyWhatItIsSureOf(String typed, int decimals, String json, String russian, String english) {
        assertThat(read(Notation.plain(), typed, decimals)).isEqualTo(json);
        assertThat(read(Notation.typedIn(Wording.RUSSIAN), typed, decimals)).isEqualTo(russian);
        assertThat(read(Notation.typedIn(Locale.ENGLISH), typed, decimals)).isEqualTo(english);
    }

    private static String read(Notation notation, String typed, int decimals) {
        BigDecimal number = Spelling.number(typed).orElseThrow();
        return notation.fault(typed, decimals) == null
                ? number.stripTrailingZeros().toPlainString()
                : "-";
    }
}

package ru.pifos.tax;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;

class TaxYearTest {

    private static final TaxRates RATES = new TaxRates(
            LocalDate.of(2025, 1, 1),
            percent(13),
            Money.of("2400000"),
            percent(15),
            percent(30),
            Money.of("3000000"),
            true);

    /** The year's result includes the payment. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RESIDENT      | 1000000 | 0      | 200000    | 130000
            RESIDENT      | 1000000 | 0      | 130000.01 | 130000
            RESIDENT      | 1000000 | 0      | 130000    | 129999
            RESIDENT      | 1000000 | 0      | 129999.99 | 16900
            RESIDENT      | 1000000 | 0      | 10000     | 1300
            RESIDENT      | 1000000 | 125000 | 10000     | 5000
            RESIDENT      | 1000000 | 140000 | 10000     | 0
            RESIDENT      | 1000000 | 0      | 0         | 0
            NON_RESIDENT  | 1000000 | 0      | 10000     | 3000
            FOREIGN_AGENT | 3000000 | 0      | 3000000   | 900000
            """)
    void aTaxLargerThanThePaymentIsTakenOnThePaymentAlone(
            TaxStatus status, String result, String withheld, String payment, String tax) {
        TaxYear year =
                TaxYear.empty(RATES, status).plus(Gain.income(Pool.TRADED, Money.of(result)), Money.of(withheld));

        assertThat(year.takenFrom(Money.of(payment))).isEqualTo(Money.of(tax));
    }

    private static Percent percent(int value) {
        return new Percent(BigDecimal.valueOf(value));
    }
}

package ru.pifos.trading;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.market.Bond;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentKind;
import ru.pifos.market.Price;
import ru.pifos.trading.domain.UnscheduledPayments;

/** Two rows of a bond's history on a rouble board, each "date in 2021 accrued face". It has no schedule, and pays 12% a year. */
class UnscheduledPaymentsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RUB | 05-25 9.53 1000 | 05-26 9.86 1000 | ''
            RUB | 05-25 9.53 1000 | 05-26 0 1000    | COUPON
            RUB | 05-25 9.53 1000 | 05-26 0 990     | COUPON AMORTISATION
            RUB | 05-25 0 1000    | 05-26 0 750     | AMORTISATION
            # An indexed face may fall a little.
            RUB | 05-25 9.53 1143 | 05-26 9.86 1142 | ''
            # A month apart, 31 days give 10.19, and a monthly coupon leaves almost none of it.
            RUB | 04-30 4.93 1000 | 05-31 15.12 1000 | ''
            RUB | 04-30 4.93 1000 | 05-31 5.26 1000  | COUPON
            # The dollar has fallen.
            USD | 05-25 4255 1000 | 05-26 4237 1000 | ''
            USD | 05-25 4255 1000 | 05-26 0 1000    | COUPON
            """)
    void aFallShowsAPayment(String faceCurrency, String before, String now, String kinds) {
        Bond bond = new Bond(
                new Instrument("B", InstrumentKind.BOND, "B", "FIRM", "MAIN", "RUB", null, null, null, List.of()),
                List.of(),
                null);
        List<Price> rows = List.of(row(now, faceCurrency), row(before, faceCurrency));
        UnscheduledPayments payments = new UnscheduledPayments(bond, rows);

        assertThat(payments.after(rows.get(1).date()).stream()
                        .map(gap -> gap.kind().name())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(kinds);
        assertThat(payments.after(rows.get(0).date())).isEmpty();
    }

    private static Price row(String text, String faceCurrency) {
        String[] cells = text.split(" ");
        return new Price(
                "B",
                "MAIN",
                LocalDate.parse("2021-" + cells[0]),
                Map.of(
                        Price.Figure.ACCINT,
                        new BigDecimal(cells[1]),
                        Price.Figure.FACEVALUE,
                        new BigDecimal(cells[2]),
                        Price.Figure.COUPONPERCENT,
                        new BigDecimal("12")),
                "RUB",
                faceCurrency);
    }
}

package ru.pifos.register;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.common.Money;
import ru.pifos.common.Units;

class InheritanceRulesTest {

    private static final LocalDate DAY = LocalDate.of(2021, 5, 25);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100     | 5 | 1/2 1/2     | 50.00000 50.00000
            100     | 5 | 1/3 1/3 1/3 | 33.33333 33.33333 33.33334
            100     | 0 | 1/3 2/3     | 33.00000 67.00000
            0.00001 | 5 | 1/2 1/2     | 0.00000 0.00001
            7.5     | 0 | 1/1         | 7.50000
            """)
    void theHeirsUnitsAddUpToTheBalance(String balance, int decimals, String shares, String parts) {
        Inheritance inheritance = new Inheritance(
                "1",
                DAY,
                "A",
                "",
                Stream.of(shares.split(" "))
                        .map(share -> new Inheritance.Heir("", "", UnitAccount.Kind.OWNER, Fraction.of(share)))
                        .toList());

        assertThat(inheritance.divide(Units.of(balance), decimals))
                .map(Units::toString)
                .containsExactly(parts.split(" "));
    }

    @Test
    void anHeirTakesALikePartOfEachLotsCostWhicheverLotsTheRegisterHasLeft() {
        // The register has used up the first lot, and tax half of the second.
        AccountLots lots = new AccountLots(List.of(
                lot(1, "2020-01-10", "0", "10", "1000"),
                lot(2, "2019-01-10", "20", "10", "8000"),
                lot(3, "2021-01-10", "10", "10", "100")));

        AccountLots.Taken third = lots.takeEvenly(Units.of("10"));

        assertThat(third.portions())
                .map(part -> part.units() + " " + part.cost())
                .containsExactly("3.33333 1333.33", "3.33333 333.33", "3.33334 33.33");
        assertThat(third.uses()).map(use -> use.units().toString()).containsExactly("0.00000", "6.66666", "3.33334");
        assertThat(Money.sum(third.left().takeEvenly(Units.of("20")).portions(), Portion::cost))
                .isEqualTo(Money.of("3400.01"));
    }

    private static Lot lot(long id, String acquired, String remaining, String taxRemaining, String cost) {
        return new Lot(
                id,
                1,
                DAY.plusDays(id),
                LocalDate.parse(acquired),
                Units.of(id == 2 ? "20" : "10"),
                Units.of(remaining),
                Units.of(taxRemaining),
                Money.of(cost));
    }
}

package ru.pifos.fees;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.rulebook.FeeRules.Part.MANAGER;
import static ru.pifos.rulebook.FeeRules.Part.OTHERS;

import java.time.LocalDate;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.support.Rulebooks;

/** Expected figures were worked out apart from this code, from the formula in {@link FeeYear}'s description. */
class FeeYearTest {

    @Test
    void theFirstTwoDaysOfAYear() {
        FeeYear first = through("raiffeisen-metals", "2021-01-11", "100000000", "2020-12-31=99000000");
        assertThat(List.of(first.fee(MANAGER), first.fee(OTHERS), first.nav()))
                .map(Money::toString)
                .containsExactly("9715.24", "4250.42", "99986034.34");

        FeeYear second = through(
                "raiffeisen-metals", "2021-01-12", "100500000", "2020-12-31=99000000", "2021-01-11=99986034.34");
        assertThat(List.of(second.fee(MANAGER), second.fee(OTHERS), second.nav()))
                .map(Money::toString)
                .containsExactly("19477.70", "8521.50", "100472000.80");
        assertThat(second.averageNav()).isEqualTo(Money.of("811570.99"));
    }

    @Test
    void aDayWithNoNavTakesTheLastOneBeforeIt() {
        FeeYear year =
                through("raiffeisen-metals", "2021-01-14", "111000000", "2020-12-31=100000000", "2021-01-12=110000000");
        assertThat(year.earlierNavs()).isEqualTo(Money.of("320000000"));
        assertThat(List.of(year.fee(MANAGER), year.fee(OTHERS)))
                .map(Money::toString)
                .containsExactly("41872.69", "18319.30");
    }

    @Test
    void theSizeTierIsChosenForEachDayByTheNavBeforeIt() {
        // 0.15% on the 11th, 0.10% on the 12th at exactly 2.5 billion, and 0.15% on the 13th at a kopeck less.
        FeeYear year = through(
                "sber-index",
                "2021-01-13",
                "2600000000",
                "2020-12-31=2400000000",
                "2021-01-11=2500000000",
                "2021-01-12=2499999999.99");
        assertThat(List.of(year.base(), year.fee(MANAGER), year.fee(OTHERS)))
                .map(Money::toString)
                .containsExactly("30768068.14", "246144.55", "41024.09");
    }

    @ParameterizedTest
    @CsvSource({
        "2023-12-29,6000000.00",
        "2024-01-31,11666666.67",
        "2024-02-29,23333333.33",
        "2024-03-29,35000000.00",
        "2024-12-28,140000000.00"
    })
    void aFixedFeeGrowsByTwelfthsAndEndsExact(String day, String toDate) {
        assertThat(through("rvm-megapolis", day, "4000000000", "2022-12-30=4000000000")
                        .fee(MANAGER))
                .isEqualTo(Money.of(toDate));
    }

    @Test
    void inTheYearOfFormationTheDaysStartWithIt() {
        LocalDate day = LocalDate.of(2021, 12, 29);
        FeeYear year = FeeYear.through(
                day,
                day,
                WorkingDays.shipped(),
                each -> Rulebooks.of("raiffeisen-metals").fees(),
                new TreeMap<>(),
                Money.of("1000000"));
        assertThat(year.daysCounted()).isOne();
        assertThat(year.nav()).isEqualTo(Money.of("999860.35"));
    }

    private static FeeYear through(String rulebook, String day, String beforeFees, String... navs) {
        FeeRules rules = Rulebooks.of(rulebook).fees();
        TreeMap<LocalDate, Money> history = new TreeMap<>();
        Stream.of(navs).forEach(nav -> history.put(LocalDate.parse(nav.substring(0, 10)), Money.of(nav.substring(11))));
        return FeeYear.through(
                LocalDate.parse(day),
                LocalDate.of(2014, 1, 15),
                WorkingDays.shipped(),
                each -> rules,
                history,
                Money.of(beforeFees));
    }
}

package ru.pifos.dealing.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.register.Lot;
import ru.pifos.support.Rulebooks;

class PricingTest {

    private static final LocalDate DAY = LocalDate.of(2024, 6, 3);
    private static final Text SUBJECT = Text.from("test");

    @ParameterizedTest
    @CsvSource({
        "sber-index,1000000,1806.37,553,1077.39",
        "sber-index,1000000,180000,5.47345,14778.32",
        "sber-index,1000000,2000,500,0",
        "sber-index,999999.99,2000,499,1999.99",
        "raiffeisen-metals,20000,3,6666.66666,0",
        "rvm-megapolis,20000,3,6666.66667,0"
    })
    void anIssueFollowsTheFundsMarkupAndRounding(
            String rulebook, String payment, String unitValue, String units, String markup) {
        Issue issue = Issue.of(Rulebooks.of(rulebook), SUBJECT, Money.of(payment), at(unitValue));
        assertThat(issue.units()).isEqualTo(Units.of(units));
        assertThat(issue.markup()).isEqualTo(Money.of(markup));
    }

    @Test
    void aRedemptionTakesTheOldestLotsEachAtItsOwnDiscount() {
        Redemption redemption =
                redeem("21", "12345.67", false, lot(1096, "10"), lot(1095, "5"), lot(731, "4.5"), lot(730, "3"));

        assertThat(List.of(redemption.owed(), redemption.compensation(), redemption.discount()))
                .map(Money::toString)
                .containsExactly("259259.07", "257530.68", "1728.39");
        assertThat(redemption.uses())
                .map(use -> use.units().toString())
                .containsExactly("10.00000", "5.00000", "4.50000", "1.50000");
        assertThat(redemption.lotsLeft())
                .singleElement()
                .extracting(Lot::remaining)
                .isEqualTo(Units.of("1.5"));
        assertThat(redemption.working().gives(0).clauses()).containsExactlyInAnyOrder("71", "74", "75");
    }

    @ParameterizedTest
    @CsvSource({"0,30.00", "730,30.00", "731,10.00", "1095,10.00", "1096,0.00"})
    void theDiscountDropsTheDayAfterEachTerm(int age, String discount) {
        assertThat(redeem("1", "1000", false, lot(age, "1")).discount()).isEqualTo(Money.of(discount));
    }

    @Test
    void anInsurerBehindANomineePaysNoDiscount() {
        assertThat(redeem("1", "1000", true, lot(1, "1")).compensation()).isEqualTo(Money.of("1000"));
    }

    @Test
    void noMoreThanTheBalanceIsRedeemed() {
        assertThat(redeem("5", "1000", false, lot(2000, "1.5"), lot(1500, "2")).units())
                .isEqualTo(Units.of("3.5"));
        assertThat(redeem("5", "1000", false).units()).isEqualTo(Units.ZERO);
    }

    private static Redemption redeem(String units, String unitValue, boolean insurer, Lot... lots) {
        return Redemption.of(
                Rulebooks.of("raiffeisen-metals"), SUBJECT, Units.of(units), List.of(lots), at(unitValue), insurer);
    }

    private static Pricing at(String unitValue) {
        return new Pricing(new BigDecimal(unitValue), DAY.minusDays(3), DAY);
    }

    private static Lot lot(int age, String units) {
        return new Lot(age, 1, DAY.minusDays(age), Units.of(units), Units.of(units), Money.ZERO);
    }
}

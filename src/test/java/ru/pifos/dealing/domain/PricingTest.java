package ru.pifos.dealing.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.dealing.ApplicationDraft;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.Particulars;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyKind;
import ru.pifos.platform.StoredJson;
import ru.pifos.register.AccountLots;
import ru.pifos.register.Encumbrances;
import ru.pifos.register.Lot;
import ru.pifos.register.Splits;
import ru.pifos.rulebook.Channel;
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
        Issue issue = Issue.of(
                Rulebooks.of(rulebook), SUBJECT, Issue.Payment.of(Money.of(payment), Channel.OFFICE), at(unitValue));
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
        assertThat(redemption.taken().uses())
                .map(use -> use.units().toString())
                .containsExactly("10.00000", "5.00000", "4.50000", "1.50000");
        assertThat(redemption.taken().left().all())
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

    @ParameterizedTest
    @CsvSource({
        "AGENT,101500,100,1500",
        "OFFICE,101000,100,1000",
        "OFFICE,999999.99,990.099,9900.99",
        "AGENT,1000000,995.02488,4975.12",
        "OFFICE,5000000,5000,0"
    })
    void aMarkupIsTieredByChannelAndAmount(Channel channel, String payment, String units, String markup) {
        Issue issue = Issue.of(
                Rulebooks.of("template-open"), SUBJECT, Issue.Payment.of(Money.of(payment), channel), at("1000"));
        assertThat(List.of(issue.units(), issue.markup())).containsExactly(Units.of(units), Money.of(markup));
    }

    @ParameterizedTest
    @CsvSource({
        "AGENT,180,100,3000",
        "OFFICE,180,100,2000",
        "OFFICE,180,3000,30000",
        "AGENT,181,100,1000",
        "OFFICE,365,100,1000",
        "OFFICE,366,100,0"
    })
    void aDiscountIsTieredByChannelAmountAndAge(Channel channel, int age, String units, String discount) {
        assertThat(redeem("template-open", channel, units, "1000", false, lot(age, units))
                        .discount())
                .isEqualTo(Money.of(discount));
    }

    private static Redemption redeem(String units, String unitValue, boolean insurer, Lot... lots) {
        return redeem("raiffeisen-metals", Channel.OFFICE, units, unitValue, insurer, lots);
    }

    private static Redemption redeem(
            String rulebook, Channel channel, String units, String unitValue, boolean insurer, Lot... lots) {
        Party party =
                new Party(1, "P", PartyKind.COMPANY, "P", null, null, null, insurer, null, null, null, null, false);
        ApplicationDraft draft = new ApplicationDraft(
                "1",
                ApplicationKind.REDEMPTION,
                DAY,
                "N",
                "N-1",
                channel,
                Units.of(units),
                "P",
                StoredJson.read("{\"documentsMissing\": false}", Particulars.class));
        return Redemption.of(
                Rulebooks.of(rulebook),
                SUBJECT,
                new Filing(draft, party, party, null, Set.of()),
                new AccountLots(List.of(lots)),
                new Encumbrances.InForce(Map.of(), new Splits.Done(List.of())),
                at(unitValue));
    }

    private static Pricing at(String unitValue) {
        return new Pricing(new BigDecimal(unitValue), DAY.minusDays(3), BigDecimal.ONE, DAY);
    }

    private static Lot lot(int age, String units) {
        return new Lot(
                age,
                1,
                DAY.minusDays(age),
                DAY.minusDays(age),
                Units.of(units),
                Units.of(units),
                Units.of(units),
                Money.ZERO);
    }
}

package ru.pifos.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.limits.Cases.finding;
import static ru.pifos.limits.Cases.fund;
import static ru.pifos.limits.Cases.party;
import static ru.pifos.limits.Cases.profiled;
import static ru.pifos.limits.Cases.security;
import static ru.pifos.limits.Cases.status;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.limits.domain.BondYield;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** The curve stands at 6% for one year and 8% for three. The key rate is 5% and RUONIA 4.2%. */
class TargetAssetsTest {
    private static final String RULE = "TARGET_ASSETS";
    private static final String YIELDS = "instrument,date,annual_rate,duration";

    @BeforeAll
    static void rates() {
        Cases.table(
                "yield-curve",
                "date,term,annual_rate",
                "2021-05-19,1,6",
                "2021-05-19,3,8",
                "2021-05-24,1,6",
                "2021-05-24,3,8");
        Cases.table("interest-rates", "benchmark,date,annual_rate", "KEY_RATE,2021-04-26,5", "RUONIA,2021-05-19,4.2");
    }

    @ParameterizedTest
    @CsvSource({"799999.99,MISSED", "800000,NEAR", "800000.01,NEAR"})
    void aDayCountsFromEightyPercent(String value, String expected) {
        assertThat(status(holding("BB", "FIXED", "2021-05-20,12,2", value), RULE, "day"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            B(RU)   | FIXED    | 2021-05-20,12,2     | OK
            ruB-    | FIXED    | 2021-05-20,12,2     | MISSED
            A+.ru   | FIXED    | 2021-05-20,12,2     | OK
            AA-     | FIXED    | 2021-05-20,12,2     | MISSED
            NR      | FIXED    | 2021-05-20,12,2     | MISSED
                    | FIXED    | 2021-05-20,12,2     | UNCHECKED
            BB      | FIXED    | 2021-05-20,8.49,2   | MISSED
            BB      | FIXED    | 2021-05-20,8.5,2    | OK
            BB      | FIXED    | 2021-05-20,8.51,2   | OK
            BB      | FIXED    | 2021-05-21,12,2     | UNCHECKED
            BB      | FIXED    | 2021-05-20,12,      | UNCHECKED
            BB      | FLOATING | 2021-05-20,5.69,    | MISSED
            BB      | FLOATING | 2021-05-20,5.7,     | OK
            BB      | FLOATING | 2021-05-05,5.99,    | UNCHECKED
            BB      | FLOATING | 2021-05-05,6,       | OK
            """)
    void aBondNeedsItsRatingAndItsYieldOnThePurchaseDate(
            String rating, String coupon, String purchase, String expected) {
        assertThat(status(holding(rating, coupon, purchase, "950000"), RULE, "day"))
                .isEqualTo(expected);
    }

    /** A bond that pays 110 in 365 days yields 7.5% at 102.3256, which is the curve's 6% and 1.5 more. */
    @ParameterizedTest
    @CsvSource({"102.32,true", "102.34,false"})
    void aPurchasesYieldComesFromItsPriceAndTheSchedule(String price, boolean counts) {
        String bond = bond("BB", "FIXED");
        Cases.table(
                "bond-schedules",
                "instrument,kind,date,starts_on,amount,currency,initial_face",
                bond + ",COUPON,2022-05-25,2021-05-25,10,RUB,100",
                bond + ",MATURITY,2022-05-25,,100,RUB,100");
        TestFund fund = fund("rencap-high-yield");
        fund.closeDay();
        // The cases' bonds are quoted at one rouble, so that their values are round.
        fund.table(
                        "trades?confirm=true",
                        "number,trade_date,settlement_date,side,instrument,quantity,amount,commission,account",
                        "1,2021-05-25,2021-05-25,BUY," + bond + ",1," + price + ",0,BROKER-1")
                .ok();
        assertThat(finding(fund, RULE, "day", "amount")).isEqualTo(counts ? "1.00" : "0.00");
    }

    @Test
    void theYieldAndDurationSolveThePricingEquation() {
        // 10 / 1.1 + 110 / 1.21 = 100, and the duration is (9.0909 + 2 × 90.9091) / 100.
        assertThat(BondYield.of(new BigDecimal("100"), Map.of(365, BigDecimal.TEN, 730, new BigDecimal("110"))))
                .isEqualTo(new BondYield(new BigDecimal("10.00"), new BigDecimal("1.9091")));
        assertThat(BondYield.of(new BigDecimal("125"), Map.of(365, new BigDecimal("100")))
                        .percent())
                .isEqualTo("-20.00");
    }

    /** From 12 February, a month after formation, 2021 has 223 working days. Two thirds are 149, so 74 may be missed; 67 come before the opening. */
    @ParameterizedTest
    @CsvSource({"5,NEAR Days to spare: 1", "6,NEAR Days to spare: 0", "7,BREACHED Days missed beyond those allowed: 1"})
    void theYearIsBreachedOnceTwoThirdsCanNoLongerBeMet(int more, String expected) {
        TestFund fund = fund("rencap-high-yield");
        assertThat(finding(fund, RULE, "year", "status", "note")).isEqualTo("NEAR Days to spare: at least 6");
        fund.table(
                        "earlier-shares",
                        "rule,date,share",
                        WorkingDays.shipped()
                                .inYear(2021)
                                .subSet(LocalDate.of(2021, 2, 12), LocalDate.of(2021, 5, 24))
                                .stream()
                                .map(day -> RULE + "," + day + ",79.99")
                                .toArray(String[]::new))
                .ok();
        IntStream.range(0, more).forEach(day -> fund.closeDay());
        assertThat(finding(fund, RULE, "year", "status", "note")).isEqualTo(expected);
    }

    @Test
    void daysBeforeTheOpeningAreNotKnownUntilTheyAreLoaded() {
        TestFund fund = Cases.filled(new TestFund(Rulebooks.withoutFees("rencap-high-yield")), "2014-01-15");
        assertThat(finding(fund, RULE, "year", "status", "note"))
                .startsWith("UNCHECKED nothing is known of 91 of the year’s working days");
    }

    @Test
    void aClerkPicksAndSeesTheLimitByItsTitle() {
        TestFund fund = fund("rencap-high-yield");
        String name = TestFund.unique("clerk");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        WebSession clerk = WebSession.signedIn(name);
        String form = fund.path + "/enter/earlier-shares";

        assertThat(clerk.get(form).body()).contains("<option value=\"" + RULE + "\">Преимущественные активы</option>");
        clerk.post(form, Map.of("rule", RULE, "date", "12.02.2021", "share", "86,2"));

        assertThat(clerk.get(fund.path + "/limit-data/earlier-shares").body())
                .contains("Преимущественные активы, 12.02.2021")
                .doesNotContain(RULE);
    }

    private static TestFund holding(String rating, String coupon, String purchase, String value) {
        String bond = bond(rating, coupon);
        TestFund fund = fund("rencap-high-yield", bond + "," + value);
        fund.table("purchase-yields", YIELDS, bond + "," + purchase).ok();
        return fund;
    }

    private static String bond(String rating, String coupon) {
        String issuer = party("COMPANY");
        Cases.table("party-profiles", "party,date,country", issuer + ",2020-01-01,RU");
        if (rating != null) {
            Cases.table(
                    "ratings",
                    "rated,agency,date,rating",
                    issuer + ",ACRA,2020-01-01,AAA",
                    issuer + ",ACRA,2021-01-01," + rating,
                    issuer + ",ACRA,2021-08-01,D");
        }
        return profiled(security("BOND", issuer), "coupon=" + coupon);
    }
}

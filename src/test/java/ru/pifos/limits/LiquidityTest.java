package ru.pifos.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.limits.Cases.finding;
import static ru.pifos.limits.Cases.party;
import static ru.pifos.limits.Cases.profiled;
import static ru.pifos.limits.Cases.security;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class LiquidityTest {
    private static final String RULE = "LIQUIDITY";
    private static final String FLOWS = "month,units_before,units_issued,units_redeemed";
    /** The six largest net outflows, in hundredths of a percent. */
    private static final List<Integer> LARGEST = List.of(530, 506, 456, 400, 354, 321);

    private final String illiquid = profiled(security("BOND", party("COMPANY")), "coupon=FLOATING");

    @ParameterizedTest
    @CsvSource({
        "raiffeisen-metals,2021-01-11,49999.99,5.00 BREACHED",
        "raiffeisen-metals,2021-01-11,50000,5.00 BREACHED",
        "raiffeisen-metals,2021-01-11,50000.01,5.00 NEAR",
        "rencap-high-yield,2018-05-25,29999.99,3.00 BREACHED",
        "rencap-high-yield,2018-05-25,30000,3.00 BREACHED",
        "rencap-high-yield,2018-05-25,30000.01,3.00 NEAR",
        "raiffeisen-metals,2014-01-15,50000.01,5.00 NEAR",
        "rencap-high-yield,2018-05-24,32099.99,3.21 BREACHED",
        "rencap-high-yield,2014-01-15,32100,3.21 BREACHED",
        "rencap-high-yield,2014-01-15,32100.01,3.21 NEAR"
    })
    void liquidAssetsMustBeOverTheFloorWhichOutflowsRaiseAfter36Months(
            String rulebook, String formed, BigDecimal cash, String expected) {
        TestFund fund = fund(rulebook, formed, cash);
        fund.table("monthly-flows", FLOWS, flows(36)).ok();
        assertThat(finding(fund, RULE, "", "limit", "status")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"35,35400,UNCHECKED", "35,35400.01,NEAR", "35,32100,BREACHED", "0,500000,UNCHECKED"})
    void aMissingMonthMightHaveBeenTheWorst(int months, BigDecimal cash, String expected) {
        TestFund fund = fund("rencap-high-yield", "2014-01-15", cash);
        fund.table("monthly-flows", FLOWS, flows(months)).ok();
        assertThat(finding(fund, RULE, "", "status", "note"))
                .startsWith(expected)
                .matches(".*(UNCHECKED no unit flows for \\d+ months between 05.2018.*| -)");
    }

    @Test
    void theRegistersOwnMonthCountsOnceItIsOver() {
        TestFund fund = fund("rencap-high-yield", "2014-01-15", new BigDecimal("500000"));
        fund.history("2021-04-30,1000000,1000").ok();
        fund.table("monthly-flows", FLOWS, flows(36)).ok();
        fund.applications("1,REDEMPTION,2021-05-24,NOMINEE,N-1,OFFICE,100,DEALER")
                .ok();
        fund.closeThrough("2021-05-28");
        assertThat(finding(fund, RULE, "", "limit")).isEqualTo("3.21");
        fund.closeDay();
        // May's 10% is the largest, so the sixth is now 3.54%.
        assertThat(finding(fund, RULE, "", "limit")).isEqualTo("3.54");
    }

    @Test
    void shortMoneyTopRatedBondsAndIndexSharesAreLiquidUnlessEncumbered() {
        String top = party("COMPANY");
        String lower = party("COMPANY");
        Cases.table(
                "ratings",
                "rated,agency,date,rating",
                "RUB,NRA,2020-01-01,AAA|ru|",
                top + ",NRA,2020-01-01,AA+|ru|",
                lower + ",NRA,2020-01-01,AA|ru|");
        String member = Cases.share();
        String pledged = Cases.share();
        String index = TestFund.unique("IX");
        Cases.table(
                "index-members",
                "index,date,instrument,weight",
                index + ",2021-03-19," + member + ",50",
                index + ",2021-03-19," + pledged + ",50");
        TestFund fund = Cases.fund(
                Rulebooks.withoutFees("raiffeisen-metals").replace("IMOEX", index),
                illiquid + ",888889",
                profiled(security("BOND", top), "coupon=FIXED") + ",1",
                profiled(security("BOND", lower), "coupon=FIXED") + ",10",
                member + ",100",
                pledged + ",1000",
                Cases.share() + ",10000",
                TestFund.BROKER + ",100000");
        fund.table("asset-marks", "asset,mark,starts_on", pledged + ",ENCUMBERED,2021-05-01")
                .ok();
        fund.table(
                        "contracts",
                        Cases.CONTRACTS,
                        "1,DEPOSIT,BANK,BROKER-1,2021-05-01,2021-08-23,20000,0,,,1,,,",
                        "2,DEPOSIT,BANK,BROKER-1,2021-05-01,2021-08-24,300000,0,,,1,,,")
                .ok();
        assertThat(finding(fund, RULE, "", "amount", "status")).isEqualTo("20101.00 BREACHED");
    }

    private TestFund fund(String rulebook, String formed, BigDecimal cash) {
        return Cases.filled(
                new TestFund(Rulebooks.withoutFees(rulebook)),
                formed,
                illiquid + "," + new BigDecimal("1000000").subtract(cash));
    }

    /** So many months back from April 2021: the six large outflows, and then inflows. */
    private static String[] flows(int months) {
        return IntStream.range(0, months)
                .mapToObj(back -> YearMonth.of(2021, 4).minusMonths(back).atDay(1) + ",10000,100,"
                        + (back < LARGEST.size() ? 100 + LARGEST.get(back) : 0))
                .toArray(String[]::new);
    }
}

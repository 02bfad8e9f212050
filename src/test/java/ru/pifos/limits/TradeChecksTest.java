package ru.pifos.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.limits.Cases.check;
import static ru.pifos.limits.Cases.findings;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** The fund has 10% in one share, 78% in federal bonds, and 12% at the bank. */
class TradeChecksTest {
    private final String share = Cases.share();
    private final String federal = Cases.security("BOND", Cases.party("FEDERAL_GOVERNMENT"));
    private final TestFund fund = Cases.fund("raiffeisen-metals", share + ",100000", federal + ",780000");

    @Test
    void itGivesEachFindingWithItsClauseAndTheLargestQuantityAndBooksNothing() {
        fund.closeDay();
        assertThat(Api.row(check(fund, "BUY", share, "30000"), "allowed", "largestQuantity", "findings"))
                .isEqualTo("true 50000");
        assertThat(findings(check(fund, "BUY", share, "50000"), "status", "share"))
                .containsExactly("NEAR 15.00");
        JsonNode over = check(fund, "BUY", share, "50001");
        assertThat(Api.row(over, "allowed", "verdict")).isEqualTo("false BREACHED");
        assertThat(findings(over, "rule", "clauses", "largestQuantity")).containsExactly("ONE_ENTITY 23 50000");
        assertThat(fund.rows("trades", "number")).isEmpty();
    }

    @Test
    void tradesSinceTheApprovedDayCountOnce() {
        fund.closeDay();
        fund.trades("1,2021-05-25,2021-05-25,BUY," + share + ",20000,20000,0," + TestFund.SETTLEMENT)
                .ok();
        fund.calculate().ok();
        assertThat(Api.row(check(fund, "BUY", share, "1"), "dealsSince", "largestQuantity"))
                .isEqualTo("1 30000");
        fund.approve().ok();
        assertThat(Api.row(check(fund, "BUY", share, "1"), "dealsSince", "largestQuantity"))
                .isEqualTo("0 30000");
    }

    @Test
    void aSaleIsHeldToWhatItsMoneyDoesToTheBankAndABreachThatItDoesNotWorsenStopsNothing() {
        fund.positions(TestFund.SETTLEMENT + ",120000", share + ",200000", federal + ",680000")
                .ok();
        fund.closeDay();
        assertThat(Api.row(check(fund, "SELL", share, "10000"), "allowed", "largestQuantity", "findings"))
                .isEqualTo("true 30000");
        assertThat(findings(check(fund, "SELL", federal, "60000"), "subject", "share", "status"))
                .containsExactly("BANK 18.00 BREACHED");
        assertThat(Api.row(check(fund, "BUY", share, "1"), "allowed", "largestQuantity"))
                .isEqualTo("false 0");
    }

    /** Units that cannot be looked through bring every issuer into the check, and not only those that the trade concerns. */
    @Test
    void anotherIssuersBreachIsNoFindingEvenWhenAllAreMeasured() {
        fund.positions(TestFund.SETTLEMENT + ",120000", share + ",200000", federal + ",680000")
                .ok();
        fund.closeDay();
        assertThat(Api.row(check(fund, "BUY", Cases.share(), "1000"), "allowed", "findings"))
                .isEqualTo("true");
        assertThat(findings(
                        check(fund, "BUY", Cases.security("FUND_UNIT", Cases.party("COMPANY")), "1000"),
                        "rule",
                        "status"))
                .contains("ONE_ENTITY UNCHECKED")
                .doesNotContain("ONE_ENTITY BREACHED");
    }

    @Test
    void theApprovedDaysUnsettledAndCorrectedTradesAndASplitCount() {
        fund.closeDay();
        String row = "1,2021-05-25,2021-05-26,BUY," + share + ",%s,%<s,0," + TestFund.SETTLEMENT;
        fund.trades(row.formatted(10_000)).ok();
        fund.closeDay();
        assertThat(Api.row(check(fund, "BUY", share, "1"), "largestQuantity")).isEqualTo("40000");
        // Of 110 000 in cash, more than 50 000 must stay.
        assertThat(Api.row(
                        check(fund, "BUY", Cases.profiled(Cases.security("BOND", "FIRM"), "coupon=FLOATING"), "1"),
                        "largestQuantity"))
                .isEqualTo("59999");
        fund.trades(row.formatted(45_000)).ok();
        assertThat(Api.row(check(fund, "BUY", share, "1"), "largestQuantity")).isEqualTo("5000");
        Cases.table("corporate-actions", "instrument,kind,date,old_count,new_count", share + ",SPLIT,2021-05-26,1,10");
        assertThat(findings(check(fund, "SELL", share, "200000", "amount", "20000"), "rule"))
                .isEmpty();
    }

    @Test
    void aSaleOffTheExchangeIsHeldToWhatTheBuyerWillOwe() {
        fund.closeDay();
        assertThat(findings(
                        check(fund, "SELL", federal, "160000", "counterparty", "FIRM", "consented", true),
                        "subject",
                        "share"))
                .containsExactlyInAnyOrder("BANK 28.00", "FIRM 16.00");
    }

    @Test
    void badInputIsRefusedByField() {
        Map<String, String> trade = Map.of(
                "side", "BUY", "instrument", "NOBODY", "quantity", "1", "amount", "1", "account", TestFund.TRANSIT);
        OPERATOR.post(fund.path + "/trade-checks", trade).refused(409, "NOT_CALCULATED");
        fund.closeDay();
        assertThat(OPERATOR.post(fund.path + "/trade-checks", trade).refused(422, "INVALID_INPUT"))
                .contains("NOBODY", TestFund.TRANSIT);
        Pifos.user(TestFund.unique("auditor"), "AUDITOR")
                .post(fund.path + "/trade-checks", trade)
                .refused(403, "FORBIDDEN");
    }
}

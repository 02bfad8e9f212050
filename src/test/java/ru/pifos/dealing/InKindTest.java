package ru.pifos.dealing;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.DEALER_INN;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

class InKindTest {

    private static final String PURCHASE = "П-1,PURCHASE,2021-05-25,NOMINEE,N-1,OFFICE,,DEALER";

    private final String share = TestFund.instrument("SHARE", "RUB");

    @Test
    void aBasketAndItsMoneyAreIssuedTogetherOnceTheDepositoryConsents() {
        String index = TestFund.unique("INDEX");
        TestFund.shared("index-members", share, "index,date,instrument,weight", index + ",2021-05-01,*,100")
                .ok();
        TestFund.quote(share, "2021-05-25,90", "2021-05-26,99.97", "2021-05-27,101");
        TestFund fund = new TestFund(Rulebooks.withoutFees("sber-index").replace("[IMOEX]", "[" + index + "]"))
                .create()
                .opened();
        fund.applications(PURCHASE).ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "1000", DEALER_INN, "П-1"))
                .ok();
        deliver(fund, share + ",2021-05-25,10000").ok();
        fund.closeDay();
        assertThat(Api.row(fund.calculate().ok(), "warnings")).contains("securities wait for the depository’s consent");
        assertThat(fund.dealt()).isEmpty();
        fund.approve().ok();

        consent(fund, "2021-05-27");

        // 999 700 in shares and 1000 in money buy 1000 whole units, and the odd 700 is the markup. The shares then gain
        // 10 300.
        assertThat(Api.row(fund.closeDay(), "assets", "liabilities", "units"))
                .isEqualTo("2011000.00 700.00 2000.00000");
        assertThat(fund.dealt()).containsExactly("2021-05-27 ISSUE П-1 1000.00000 1000700.00 700.00");
        assertThat(fund.lines("2021-05-27", "subject", "quantity", "cost")).contains(share + " 10000 999700.00");
        assertThat(fund.rows("deliveries", "status", "valuedOn", "amount"))
                .containsExactly("ISSUED 2021-05-26 999700.00");
        assertThat(deliver(fund, share + ",2021-05-25,9000").faults()).hasSize(1);
    }

    @Test
    void aBondIsPaidInWithItsCouponAndCostsItsCleanPrice() {
        String bond = TestFund.instrument("BOND", "RUB");
        listed(bond, "MISX");
        TestFund.shared(
                        "prices",
                        bond,
                        "SECID,BOARDID,TRADEDATE,LEGALCLOSEPRICE,FACEVALUE,ACCINT",
                        "*,MAIN,2021-05-25,99,1000,12.5",
                        "*,MAIN,2021-05-26,99,1000,12.7")
                .ok();
        TestFund fund = TestFund.running("rencap-high-yield");
        fund.applications(PURCHASE).ok();
        deliver(fund, bond + ",2021-05-25,100").ok();
        consent(fund, "2021-05-25");

        assertThat(fund.navOn("2021-05-26")).isEqualTo("1100270.00");
        assertThat(fund.dealt()).containsExactly("2021-05-26 ISSUE П-1 100.25000 100250.00 0.00");
        assertThat(fund.lines("2021-05-26", "subject", "cost")).contains(bond + " 99000.00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rencap-high-yield | XLON | 2021-05-25,100 | TO_RETURN 53,65,67,72,68
            rencap-high-yield | MISX | 2021-05-26,100 | TO_RETURN 52,58,67,68
            rencap-high-yield | MISX | 2021-05-25,9   | TO_RETURN 65,68
            rencap-high-yield |      | 2021-05-25,100 | WAITING 53,65,67,72
            raiffeisen-metals | MISX | 2021-05-25,100 | TO_RETURN 57
            """)
    void whatCannotBeIncludedGoesBackAndWhatCannotBeCheckedWaits(
            String rulebook, String exchange, String delivery, String outcome) {
        if (exchange != null) {
            listed(share, exchange);
            TestFund.quote(share, "2021-05-25,100");
        }
        TestFund fund = TestFund.running(rulebook);
        fund.applications(PURCHASE).ok();
        deliver(fund, share + "," + delivery).ok();
        consent(fund, "2021-05-25");

        assertThat(fund.navOn("2021-05-26")).isEqualTo("1000000.00");
        assertThat(fund.rows("deliveries", "status", "working/clauses")).containsExactly(outcome);
    }

    @Test
    void staffSendBackWhatTheDepositoryRefuses() {
        TestFund fund = TestFund.running("rencap-high-yield");
        fund.applications(PURCHASE).ok();
        deliver(fund, share + ",2021-05-25,100").ok();
        String resolution = fund.path + "/deliveries/" + fund.lastId("deliveries") + "/resolution";

        OPERATOR.post(resolution, Map.of("outcome", "RETURNED", "date", "2021-05-26", "note", "Рано"))
                .refused(409, "ALREADY_DEALT");
        OPERATOR.post(resolution, Map.of("outcome", "TO_RETURN", "date", "2021-05-26", "note", "Отказ в согласии"))
                .ok();
        OPERATOR.post(resolution, Map.of("outcome", "RETURNED", "date", "2021-06-03", "note", "Отчёт 5"))
                .ok();

        assertThat(fund.paymentDeadlines("kind", "due", "status"))
                .containsExactly("SECURITIES_RETURN 2021-06-02 MET_LATE");

        Map<String, String> why = Map.of("reason", "Ошибка");
        OPERATOR.post(resolution + "/withdrawal", why).ok();
        assertThat(fund.paymentDeadlines("kind", "status")).containsExactly("SECURITIES_RETURN OPEN");
        OPERATOR.post(resolution + "/withdrawal", why).ok();
        assertThat(fund.rows("deliveries", "status")).containsExactly("WAITING");
        assertThat(fund.paymentDeadlines("kind")).isEmpty();
        OPERATOR.post(resolution + "/withdrawal", why).refused(409, "NOTHING_TO_TAKE_BACK");
    }

    @Test
    void aFundIsFormedWithSecurities() {
        listed(share, "MISX");
        TestFund.quote(share, "2021-05-25,250", "2021-05-27,260");
        TestFund fund = TestFund.registered(Rulebooks.withoutFees("rencap-high-yield"));
        fund.applications(PURCHASE).ok();
        deliver(fund, share + ",2021-05-25,100000").ok();

        assertThat(fund.formation("ISSUE", "2021-05-26").refused(409, "NOT_READY_TO_ISSUE"))
                .contains("has not consented");
        consent(fund, "2021-05-26");
        fund.formation("ISSUE", "2021-05-26").ok();
        fund.formation("COMPLETE", "2021-05-27").ok();

        assertThat(Api.row(fund.closeDay(), "nav", "units", "unitValue")).isEqualTo("26000000.00 25000.00000 1040.00");
    }

    private static void listed(String instrument, String exchange) {
        TestFund.shared("instrument-profiles", instrument, "instrument,date,exchange", "*,2021-01-01," + exchange)
                .ok();
    }

    private static Api.Reply deliver(TestFund fund, String row) {
        return fund.table("deliveries", "application,instrument,date,quantity", "П-1," + row);
    }

    private static void consent(TestFund fund, String date) {
        fund.table("consents", "deal,number,date,document", "APPLICATION,П-1," + date + ",СД-1")
                .ok();
    }

    @Test
    void deliveriesOfOneSecurityAddUpAndAFormationCannotFailWhileTheyAreUnvalued() {
        listed(share, "MISX");
        TestFund fund = TestFund.registered(Rulebooks.withoutFees("rencap-high-yield"));
        fund.applications(PURCHASE).ok();
        deliver(fund, share + ",2021-05-25,60000").ok();
        deliver(fund, share + ",2021-05-26,40000").ok();
        deliver(fund, share + ",2021-05-27,5").ok();
        deliver(fund, share + ",2021-05-27,0").ok();
        consent(fund, "2021-05-26");
        fund.formation("FAIL", "2021-11-22").refused(409, "NOT_FAILED");
        fund.formation("ADVANCE", "2022-05-27").ok();
        TestFund.quote(share, "2021-05-25,250");

        assertThat(Api.row(fund.formation("ISSUE", "2021-05-27").ok(), "reachedOn", "collected"))
                .isEqualTo("2021-05-26 25000000.00");
    }
}

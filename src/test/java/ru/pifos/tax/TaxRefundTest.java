package ru.pifos.tax;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.payAll;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.tax.TaxedFunds.queue;
import static ru.pifos.tax.TaxedFunds.redeemed;
import static ru.pifos.tax.TaxedFunds.year;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** One fund withholds 5200 on a gain of 40 000. A loss of 30 000 in another then leaves 3900 of it in excess. */
class TaxRefundTest {

    private final String person = TestFund.person();

    @Test
    void aRefundIsQueuedAndMadeGoodOutOfLaterTaxWithoutMovingNav() {
        String other = TestFund.person();
        OPERATOR.upload(
                        "/imports/parties",
                        "code,kind,name,inn\n" + person + ",PERSON,Лицо," + CheckDigits.completeInn("9980007231"))
                .ok();
        TestFund fund = TaxedFunds.opening(
                "2025-03-03",
                "P-1," + person + ",OWNER,2024-01-10,100,60000",
                "O-1," + other + ",OWNER,2024-01-10,100,0");
        fund.applications(
                        "Г-1,REDEMPTION,2025-03-03," + person + ",P-1,OFFICE,100,",
                        "Г-2,REDEMPTION,2025-03-06," + other + ",O-1,OFFICE,10,",
                        "Г-3,REDEMPTION,2025-03-07," + other + ",O-1,OFFICE,90,")
                .ok();
        fund.closeDay();
        payAll(fund, "2025-03-04");
        fund.closeDay();
        payAll(fund, "2025-03-05");
        paid(redeemed("2025-03-03", person, "130000"));

        refund(fund, "ВН-1", "2025-03-05", "3900").ok();
        assertThat(fund.rows("payments", "kind", "amount", "due")).endsWith("TAX_REFUND 3900.00 2025-06-05");
        assertThat(year(2025, person, "withheld", "refundDue")).isEqualTo("1300.00 0.00");
        assertThat(fund.navOn("2025-03-05")).isEqualTo("1100000.00");
        payAll(fund, "2025-03-06");
        assertThat(fund.navOn("2025-03-06")).isEqualTo("1100000.00");
        assertThat(refund(fund, "ВН-1", "2025-03-05", "100").faults()).hasSize(1);

        payAll(fund, "2025-03-07");
        fund.closeDay();
        assertThat(fund.balance("RECEIVABLES")).isEqualTo("2600.00");
        payAll(fund, "2025-03-10");
        assertThat(fund.navOn("2025-03-10")).isEqualTo("1000000.00");

        // Of the other holder's 1300 and 11 700, the budget gets all but the refund.
        assertThat(queue(fund))
                .filteredOn(each -> each.startsWith("WITHHELD_TAX"))
                .containsExactly("WITHHELD_TAX 5200.00", "WITHHELD_TAX 9100.00");
        assertThat(List.of(fund.balance("RECEIVABLES"), fund.balance("TAX_PAYABLE")))
                .containsExactly("0.00", "-9100.00");
    }

    @Test
    void noMoreGoesBackThanTheExcessAndOnlyFromTheFundThatWithheldIt() {
        TestFund fund = paid(redeemed("2025-03-03", person, "60000"));
        TestFund losing = paid(redeemed("2025-03-03", person, "130000"));

        assertThat(refund(fund, "ВН-1", "2025-03-04", "3901").faults().get(0)).contains("only 3,900.00");
        assertThat(refund(losing, "ВН-1", "2025-03-04", "1").faults().get(0)).contains("This fund withheld only 0.00");
        refund(fund, "ВН-1", "2025-03-04", "3000").ok();
        assertThat(refund(fund, "ВН-2", "2025-03-04", "901").faults().get(0)).contains("only 900.00");
        assertThat(refund(fund, "ВН-1", "2025-03-04", "3901").status()).isEqualTo(422);

        refund(fund, "ВН-1", "2025-03-04", "3900").ok();
        assertThat(queue(fund)).containsExactly("REDEMPTION 94800.00", "WITHHELD_TAX 5200.00", "TAX_REFUND 3900.00");
        refund(fund, "ВН-1", "2025-03-04", "0").ok();
        assertThat(queue(fund)).containsExactly("REDEMPTION 94800.00", "WITHHELD_TAX 5200.00");
        assertThat(year(2025, person, "refundDue")).isEqualTo("3900.00");
        assertThat(List.of(fund.balance("RECEIVABLES"), fund.balance("TAX_PAYABLE")))
                .containsExactly("0.00", "-5200.00");
    }

    @Test
    void taxOnPaymentsThatCrossNewYearGoesBackOnce() {
        TestFund fund = redeemed("2024-12-27", person, "60000");
        TestFund losing = redeemed("2024-12-27", person, "130000");
        String header = "number,date,party,year,amount";
        assertThat(fund.table("tax-refunds", header, "ВН-1,2024-12-28," + person + ",2024,3900")
                        .faults()
                        .get(0))
                .contains("can go back so far");

        fund.closeDay();
        losing.closeDay();
        paid(fund);
        paid(losing);
        refund(fund, "ВН-1", "2025-01-09", "3900").ok();

        assertThat(queue(fund)).containsExactly("REDEMPTION 94800.00", "WITHHELD_TAX 5200.00", "TAX_REFUND 3900.00");
        assertThat(year(2024, person, "withheld", "refundDue")).isEqualTo("0.00 0.00");
        assertThat(year(2025, person, "withheld", "refundDue")).isEqualTo("1300.00 0.00");
    }

    @Test
    void aLossCountsOnceItIsPaid() {
        TestFund fund = paid(redeemed("2025-03-03", person, "60000"));
        TestFund losing = redeemed("2025-03-03", person, "130000");
        assertThat(refund(fund, "ВН-1", "2025-03-04", "1").faults().get(0)).contains("can go back so far");
        String name = TestFund.unique("clerk");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        WebSession clerk = WebSession.signedIn(name);
        String page = "/tax/2025/" + year(2025, person, "id");
        assertThat(clerk.get(page).body()).doesNotContain("enter/tax-refunds");

        paid(losing);
        assertThat(clerk.get(page).body()).contains("amount=3900,00");
        refund(fund, "ВН-1", "2025-03-04", "3900").ok();
    }

    /** A non-resident's 30% of 100 000 is 17 000 more than a resident's 13%. */
    @Test
    void aPayoutIsNotCorrectedFromUnderItsRefund() {
        String inn = CheckDigits.completeInn("9980007297");
        OPERATOR.upload("/imports/parties", "code,kind,name,inn\n" + person + ",PERSON,Лицо," + inn)
                .ok();
        TestFund fund = TaxedFunds.opening("2025-03-03", "P-1," + person + ",OWNER,2023-06-01,100,60000");
        fund.closeDay();
        OPERATOR.upload("/imports/tax-statuses", "party,year,status\n" + person + ",2025,NON_RESIDENT")
                .ok();
        payout(fund, "100000").ok();
        fund.calculate().ok();
        OPERATOR.upload("/imports/tax-statuses", "party,year,status\n" + person + ",2025,RESIDENT")
                .ok();
        assertThat(refund(fund, "ВН-1", "2025-03-04", "17000").faults().get(0)).contains("can go back so far");

        String day = "2025-03-04";
        Api.Reply statement = fund.load(new Statement(TestFund.SETTLEMENT, day, day, "1100000")
                .debit(
                        "1",
                        day,
                        "70000",
                        inn,
                        "1",
                        fund.rows("payments", "reference").get(0)));
        fund.calculate().ok();
        refund(fund, "ВН-1", day, "17000").ok();
        OPERATOR.post("/uploads/" + statement.ok().get("id") + "/undo").ok();

        assertThat(payout(fund, "0").text()).contains("Withdraw the refund first");
        assertThat(year(2025, person, "withheld", "refundDue")).isEqualTo("13000.00 0.00");
        refund(fund, "ВН-1", day, "0").ok();
        payout(fund, "0").ok();
    }

    private Api.Reply payout(TestFund fund, String amount) {
        return fund.table(
                "payouts",
                "number,party,date,amount,due_on",
                "Д-1," + person + ",2025-03-04," + amount + ",2025-03-31");
    }

    private static TestFund paid(TestFund fund) {
        payAll(fund, fund.openDay());
        fund.calculate().ok();
        return fund;
    }

    private Api.Reply refund(TestFund fund, String number, String date, String amount) {
        return fund.table(
                "tax-refunds", "number,date,party,year,amount", String.join(",", number, date, person, "2025", amount));
    }
}

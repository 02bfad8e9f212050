package ru.pifos.tax;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.payAll;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.tax.TaxedFunds.queue;
import static ru.pifos.tax.TaxedFunds.redeemed;
import static ru.pifos.tax.TaxedFunds.year;

import java.util.List;
import org.junit.jupiter.api.Test;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.Api;
import ru.pifos.support.TestFund;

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
        redeemed("2025-03-03", person, "130000");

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
        TestFund fund = redeemed("2025-03-03", person, "60000");
        TestFund losing = redeemed("2025-03-03", person, "130000");

        assertThat(refund(fund, "ВН-1", "2025-03-04", "3901").faults().get(0)).contains("only 3,900.00");
        assertThat(refund(losing, "ВН-1", "2025-03-04", "1").faults().get(0)).contains("This fund withheld only 0.00");
        refund(fund, "ВН-1", "2025-03-04", "3000").ok();
        assertThat(refund(fund, "ВН-2", "2025-03-04", "901").faults().get(0)).contains("only 900.00");
        assertThat(refund(fund, "ВН-1", "2025-03-04", "3901").status()).isEqualTo(422);

        refund(fund, "ВН-1", "2025-03-04", "3900").ok();
        assertThat(queue(fund)).containsExactly("REDEMPTION 94800.00", "TAX_REFUND 3900.00");
        refund(fund, "ВН-1", "2025-03-04", "0").ok();
        assertThat(queue(fund)).containsExactly("REDEMPTION 94800.00");
        assertThat(year(2025, person, "refundDue")).isEqualTo("3900.00");
        assertThat(List.of(fund.balance("RECEIVABLES"), fund.balance("TAX_PAYABLE")))
                .containsOnly("0.00");
    }

    private Api.Reply refund(TestFund fund, String number, String date, String amount) {
        return fund.table(
                "tax-refunds", "number,date,party,year,amount", String.join(",", number, date, person, "2025", amount));
    }
}

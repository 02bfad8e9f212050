package ru.pifos.tax;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.payAll;
import static ru.pifos.tax.TaxedFunds.opening;
import static ru.pifos.tax.TaxedFunds.queue;
import static ru.pifos.tax.TaxedFunds.year;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.TestFund;

/** Tax on what is paid on nominees' and trustees' accounts. */
class BehindNomineeTest {

    private static final String PAYOUTS = "number,party,date,amount,due_on,unit_account";

    private final String person = TestFund.person();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            40701810 |                                           | 100000.00
            40817810 |                                           | 87000.00
            40817810 | 1,60000,,                                 | 94800.00
            40817810 | 1,59000,,;2,1000,,                        | 94800.00
            40817810 | 1,30000,50,                               | 90900.00
            40817810 | 1,120000,200,                             | 94800.00
            40817810 | 1,10000,50,2019-01-10;2,40000,,2024-01-10 | 98700.00
            """)
    void aRedemptionPaidStraightToAPersonIsTaxedOnTheDocumentedCost(String account, String documents, String paid) {
        TestFund fund = applied(account);
        if (documents != null) {
            document(fund, documents.split(";")).ok();
        }
        fund.closeDay();

        assertThat(queue(fund)).containsExactly("REDEMPTION " + paid);
    }

    @Test
    void lateDocumentsChangeThePaymentUntilItLeavesAndThenEarnARefund() {
        TestFund fund = applied("40817810");
        fund.closeDay();
        document(fund, "1,50000,,").ok();
        assertThat(queue(fund)).containsExactly("REDEMPTION 93500.00");

        payAll(fund, "2025-03-04");
        fund.closeDay();
        document(fund, "1,60000,,").ok();
        assertThat(queue(fund)).containsExactly("REDEMPTION 93500.00", "WITHHELD_TAX 6500.00");
        assertThat(year(2025, person, "tax", "withheld", "refundDue")).isEqualTo("5200.00 6500.00 1300.00");
    }

    @Test
    void incomeIsTaxedForEachDisclosedPersonUntilItIsPaid() {
        String other = TestFund.person();
        TestFund fund = opening("2025-03-03");
        fund.closeDay();
        disclose(fund, "2025-03-04", person + ",100", "INSURER,500").ok();
        fund.table("payouts", PAYOUTS, "2025-I,FIRM,2025-03-04,100000,2025-03-31,")
                .ok();
        fund.closeDay();
        assertThat(queue(fund)).containsExactly("INCOME 98700.00");

        disclose(fund, "2025-03-04", person + ",200", "INSURER,500", other + ",300")
                .ok();
        assertThat(queue(fund)).containsExactly("INCOME 93500.00");
        payAll(fund, "2025-03-05");
        fund.closeDay();
        disclose(fund, "2025-03-04", person + ",1", "INSURER,500", other + ",300")
                .ok();

        assertThat(year(2025, person, "base", "withheld")).isEqualTo("20000.00 2600.00");
        assertThat(queue(fund)).containsExactly("INCOME 93500.00", "WITHHELD_TAX 6500.00");
        assertThat(fund.balance("INCOME_PAYABLE")).isEqualTo("0.00");
    }

    @Test
    void aDistributionTaxesOwnersAndClientsButNotTrustees() {
        String client = TestFund.person();
        TestFund fund =
                ClosedFunds.described(ClosedFunds.rules(ClosedFunds.SAVVINSKIE)).create();
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register(
                        "P-1," + person + ",OWNER,2019-01-10,100,1",
                        "T-1," + person + ",TRUSTEE,2019-01-10,300,1",
                        "N-1,NOMINEE,NOMINEE,2019-01-10,600,1")
                .ok();
        fund.closeThrough("2021-06-30");
        disclose(fund, "2021-06-30", client + ",200").ok();

        assertThat(fund.rows("distributions/" + fund.lastId("distributions") + "/shares", "party", "amount", "tax"))
                .containsExactly("NOMINEE 600000.00 26000.00", person + " 400000.00 13000.00");
        assertThat(queue(fund)).containsExactly("INCOME 574000.00", "INCOME 387000.00");
    }

    @Test
    void incomeThatStaffGiveIsTaxedOnTheOwnersAccountAlone() {
        TestFund fund = opening(
                "2025-03-03",
                "P-1," + person + ",OWNER,2019-01-10,100,1",
                "T-1," + person + ",TRUSTEE,2019-01-10,300,1");
        fund.closeDay();
        fund.table(
                        "payouts",
                        PAYOUTS,
                        "I," + person + ",2025-03-04,4000,2025-03-31,",
                        "II," + person + ",2025-03-04,5000,2025-03-31,T-1",
                        "II," + person + ",2025-03-04,2000,2025-03-31,P-1")
                .ok();
        fund.closeDay();

        assertThat(queue(fund)).containsExactly("INCOME 3870.00", "INCOME 5000.00", "INCOME 1740.00");
        assertThat(Stream.of(
                        "I," + person + ",2025-03-04,1000,2025-03-31,P-1",
                        "III," + person + ",2025-03-04,1000,2025-03-31,N-1",
                        "I," + person + ",2025-06-30,9000,2025-07-31,"))
                .allSatisfy(row ->
                        assertThat(fund.table("payouts", PAYOUTS, row).status()).isEqualTo(422));
    }

    /** The nominee asks to redeem 100 of the person's units, to an account of this class. */
    private TestFund applied(String accountClass) {
        TestFund fund = opening("2025-03-03");
        fund.table(
                        "applications",
                        "number,kind,date,party,account,channel,units,beneficiary,bank_account,bic",
                        "Г-1,REDEMPTION,2025-03-03,FIRM,N-1,OFFICE,100,%s,%s,%s"
                                .formatted(person, TestFund.Accounts.of(accountClass, 77), TestFund.BIC))
                .ok();
        return fund;
    }

    private static Api.Reply document(TestFund fund, String... rows) {
        return fund.table(
                "documented-costs",
                "application,document,cost,units,acquired_on",
                Stream.of(rows).map(row -> "Г-1," + row).toArray(String[]::new));
    }

    private static Api.Reply disclose(TestFund fund, String date, String... clients) {
        return fund.table(
                "nominee-clients",
                "date,unit_account,party,units",
                Stream.of(clients).map(client -> date + ",N-1," + client).toArray(String[]::new));
    }
}

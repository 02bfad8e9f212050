package ru.pifos.tax;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.payAll;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.tax.TaxedFunds.queue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.TestFund;

/**
 * A nominee redeems 100 units at 1000 for a client whom it has not disclosed. With no documented cost the client's tax is 13% of 100 000, so
 * the client would get 87 000. The nominee itself is owed the whole 100 000, and the other 900 units are worth 900 000.
 */
class DeclinedClientTest {
    private final String client = TestFund.person();
    private final TestFund fund = TaxedFunds.opening("2025-03-03");

    DeclinedClientTest() {
        fund.closeDay();
        fund.table(
                        "applications",
                        "number,kind,date,party,account,channel,units,beneficiary,bank_account,bic",
                        "Г-1,REDEMPTION,2025-03-04,FIRM,N-1,OFFICE,100,%s,%s,%s"
                                .formatted(client, TestFund.Accounts.of("40817810", 77), TestFund.BIC))
                .ok();
    }

    @ParameterizedTest
    @CsvSource({"true, 0.00", "false, 13000.00"})
    void theNomineeIsPaidGross(boolean beforeDealing, String taxOnEntry) {
        if (beforeDealing) {
            decline();
        }
        fund.closeDay();
        if (!beforeDealing) {
            assertThat(queue(fund)).containsExactly("REDEMPTION 87000.00");
            decline();
        }

        assertThat(fund.rows("payments", "party", "amount")).containsExactly("FIRM 100000.00");
        assertThat(fund.rows("register/entries", "tax")).endsWith(taxOnEntry);
        payAll(fund, "2025-03-05");
        assertSettled("2025-03-05");
        assertThat(queue(fund)).containsExactly("REDEMPTION 100000.00");
    }

    @Test
    void taxThatWaitsForTheBudgetGoesToTheNomineeInstead() {
        paidNet();
        decline();

        assertThat(queue(fund)).containsExactly("REDEMPTION 87000.00", "REDEMPTION 13000.00");
        payAll(fund, "2025-03-06");
        assertSettled("2025-03-06");
    }

    @Test
    void taxThatIsRemittedIsOwedByTheManagerUntilLaterTaxMakesItGood() {
        paidNet();
        payAll(fund, "2025-03-06");
        String holder = TestFund.person();
        fund.closeDay();
        decline();

        assertThat(queue(fund)).containsExactly("REDEMPTION 87000.00", "WITHHELD_TAX 13000.00", "REDEMPTION 13000.00");
        assertThat(fund.balance("RECEIVABLES")).isEqualTo("13000.00");
        payAll(fund, "2025-03-07");
        assertSettled("2025-03-07");

        // An approved client's 200 units bear 26 000, of which the budget is then sent 13 000.
        fund.table(
                        "applications",
                        "number,kind,date,party,account,channel,units,beneficiary,bank_account,bic",
                        "Г-2,REDEMPTION,2025-03-10,FIRM,N-1,OFFICE,200,%s,%s,%s"
                                .formatted(holder, TestFund.Accounts.of("40817810", 78), TestFund.BIC))
                .ok();
        CONTROLLER.post(request()).ok();
        fund.closeDay();
        payAll(fund, "2025-03-11");
        fund.closeDay();
        assertThat(queue(fund)).endsWith("REDEMPTION 174000.00", "WITHHELD_TAX 13000.00");
        assertThat(fund.balance("RECEIVABLES")).isEqualTo("0.00");
    }

    @Test
    void aConsentThatWaitsFollowsARepricedPayment() {
        CONTROLLER.post(request()).ok();
        fund.closeDay();
        CONTROLLER
                .post("/approvals/"
                        + Api.row(OPERATOR.post(fund.path + "/payment-batches").ok(), "id"))
                .ok();

        fund.table("documented-costs", "application,document,cost", "Г-1,1,60000")
                .ok();

        assertThat(queue(fund)).containsExactly("REDEMPTION 94800.00");
        assertThat(fund.rows("consents", "status", "amount")).containsExactly("LAPSED 87000.00");
    }

    /** The bank pays the nominee while the request still waits. */
    private void paidNet() {
        fund.closeDay();
        payAll(fund, "2025-03-05");
        fund.closeDay();
        assertThat(queue(fund)).containsExactly("REDEMPTION 87000.00", "WITHHELD_TAX 13000.00");
    }

    private void assertSettled(String day) {
        fund.closeThrough(day);
        assertThat(fund.navOn(day)).isEqualTo("900000.00");
        assertThat(List.of(fund.balance("REDEMPTIONS_PAYABLE"), fund.balance("TAX_PAYABLE")))
                .containsOnly("0.00");
        assertThat(Api.rows(OPERATOR.items("/tax/2025"), "party", "base", "withheld"))
                .filteredOn(line -> line.startsWith(client + " "))
                .isSubsetOf(client + " 0.00 0.00");
    }

    private void decline() {
        CONTROLLER.post(request() + "/decline").ok();
    }

    private String request() {
        List<String> requests = fund.rows("named-accounts", "approvalId");
        return "/approvals/" + requests.get(requests.size() - 1);
    }
}

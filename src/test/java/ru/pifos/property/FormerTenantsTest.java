package ru.pifos.property;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.property.AdvancesTest.CLAIMS;
import static ru.pifos.property.AdvancesTest.LEASE;
import static ru.pifos.property.AdvancesTest.balances;
import static ru.pifos.property.AdvancesTest.let;
import static ru.pifos.support.ClosedFunds.TENANT_INN;
import static ru.pifos.support.ClosedFunds.enter;
import static ru.pifos.support.ClosedFunds.payAll;
import static ru.pifos.support.ClosedFunds.receive;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.support.Invariants;
import ru.pifos.support.Pifos;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** Written-off rent, and what goes back to a tenant. The rent is 30 000 a month and 6 000 of VAT, from 1 June 2021. */
class FormerTenantsTest {
    private static final String JUNE_ONLY = LEASE + "endsOn=2021-06-30;";
    private static final String DEPOSIT = "securityDeposit=60000;";

    @Test
    void writtenOffRentThatIsPaidAfterAllIsRecoveredAndCountsAsRentReceived() {
        TestFund fund = withJuneWrittenOff(JUNE_ONLY);
        receive(fund, "2021-07-06", "36000", TENANT_INN);

        assertThat(fund.navOn("2021-07-30")).isEqualTo("10030000.00");
        assertThat(fund.rows("receivables", "status", "settled", "writtenOff"))
                .containsExactly("SETTLED 36000.00 0.00");
        assertThat(refunds(fund)).isEmpty();
        assertThat(balances(fund)).isEqualTo("0.00 0.00 -6000.00");
        fund.closeThrough("2021-09-30");
        assertThat(fund.rows("distributions", "total")).containsExactly("0.00", "27000.00");
        Invariants.check(Pifos.jdbc(), fund.code);
    }

    @Test
    void writtenOffRentIsRecoveredBeforeAMonthToComeAndLostAgainIfTheLineIsUndone() {
        TestFund fund = withJuneWrittenOff(LEASE);
        JsonNode loaded = fund.load(new Statement(TestFund.SETTLEMENT, "2021-07-06", "2021-07-06", "5000000")
                        .credit("9", "2021-07-06", "46000", TENANT_INN, "Аренда"))
                .ok();
        assertThat(fund.rows("receivables", "status", "settled", "writtenOff"))
                .containsExactly("WRITTEN_OFF 10000.00 26000.00", "SETTLED 36000.00 0.00");

        OPERATOR.post("/uploads/" + loaded.get("id") + "/undo").ok();

        assertThat(fund.rows("receivables", "status", "settled", "writtenOff"))
                .containsExactly("WRITTEN_OFF 0.00 36000.00", "OVERDUE 0.00 0.00");
        assertThat(balances(fund)).isEqualTo("36000.00 0.00 -12000.00");
        Invariants.check(Pifos.jdbc(), fund.code);
    }

    @Test
    void aDepositRecoversWrittenOffRentAndIsWholeAgainIfTheLeaseIsRestored() {
        TestFund fund = let();
        enter(fund, "leases", LEASE + DEPOSIT).ok();
        fund.closeDay();
        receive(fund, "2021-06-02", "60000", TENANT_INN);
        fund.closeDay();
        writeOffJune(fund);
        enter(fund, "leases", JUNE_ONLY + DEPOSIT).ok();

        assertThat(fund.navOn("2021-07-30")).isEqualTo("10030000.00");
        assertThat(refunds(fund)).containsExactly("LEASE_DEPOSIT 24000.00 NO_DETAILS");

        enter(fund, "leases", LEASE + DEPOSIT).ok();

        assertThat(refunds(fund)).containsExactly("LEASE_DEPOSIT 24000.00 CANCELLED");
        fund.calculate().ok();
        assertThat(fund.rows("receivables", "status")).containsExactly("SETTLED", "WRITTEN_OFF", "OVERDUE", "OVERDUE");
        assertThat(List.of(fund.balance("TENANT_DEPOSITS"), fund.balance("DEBTS_DUE"), fund.balance("RECEIVABLES")))
                .containsExactly("-60000.00", "0.00", "72000.00");
        Invariants.check(Pifos.jdbc(), fund.code);
    }

    @Test
    void aCancelledRefundStaysCancelledUntilStaffAskForIt() {
        TestFund fund = withJulyToRefund();
        String refund = fund.path + "/advances/" + fund.lastId("advances") + "/refund";

        OPERATOR.send("DELETE", refund, Map.of()).ok();
        fund.closeThrough("2021-08-31");
        assertThat(refunds(fund)).containsExactly("OVERPAYMENT 36000.00 CANCELLED");

        OPERATOR.post(refund).ok();
        fund.calculate().ok();
        assertThat(refunds(fund)).containsExactly("OVERPAYMENT 36000.00 CANCELLED", "OVERPAYMENT 36000.00 NO_DETAILS");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFormerTenantsAdvanceSettlesAClaimForDamages(boolean cancelledFirst) {
        TestFund fund = withJulyToRefund();
        if (cancelledFirst) {
            OPERATOR.send("DELETE", fund.path + "/advances/" + fund.lastId("advances") + "/refund", Map.of())
                    .ok();
        }

        fund.table("receivables", CLAIMS, "1,TENANT,2021-07-30,2021-07-30,12000,RUB,Ущерб")
                .ok();
        fund.calculate().ok();
        fund.closeDay();

        assertThat(fund.rows("receivables", "kind", "status")).containsExactly("RENT SETTLED", "OTHER SETTLED");
        assertThat(refunds(fund))
                .isEqualTo(
                        cancelledFirst
                                ? List.of("OVERPAYMENT 36000.00 CANCELLED")
                                : List.of("OVERPAYMENT 36000.00 CANCELLED", "OVERPAYMENT 24000.00 NO_DETAILS"));
        assertThat(balances(fund)).isEqualTo(cancelledFirst ? "0.00 -20000.00 -10000.00" : "0.00 0.00 -6000.00");
        Invariants.check(Pifos.jdbc(), fund.code);
    }

    /** Of the 108 000 paid, ten days of June keep 12 000. */
    @Test
    void aRefundIsTakenBackAsSoonAsTheLeaseIsRestored() {
        TestFund fund = let();
        fund.closeDay();
        receive(fund, "2021-06-07", "108000", TENANT_INN);
        enter(fund, "leases", LEASE + "endsOn=2021-06-10").ok();
        fund.closeDay();
        assertThat(refunds(fund)).containsExactly("OVERPAYMENT 96000.00 NO_DETAILS");

        enter(fund, "leases", LEASE).ok();

        assertThat(refunds(fund)).containsExactly("OVERPAYMENT 96000.00 CANCELLED");
        fund.closeDay();
        assertThat(fund.rows("receivables", "status")).containsOnly("SETTLED");
        assertThat(balances(fund)).isEqualTo("0.00 -30000.00 -18000.00");
        fund.closeThrough("2021-09-30");
        // 90% of the 10 000 kept in June, and of the other 80 000.
        assertThat(fund.rows("distributions", "total")).containsExactly("9000.00", "72000.00");
        Invariants.check(Pifos.jdbc(), fund.code);
    }

    @Test
    void aRefundThatIsPaidStands() {
        TestFund fund = withJulyToRefund();
        fund.closeDay();
        payAll(fund, "2021-08-02");

        enter(fund, "leases", LEASE).ok();
        fund.calculate().ok();

        assertThat(refunds(fund)).containsExactly("OVERPAYMENT 36000.00 PAID");
        assertThat(fund.balance("RECEIVABLES")).isEqualTo("72000.00");
    }

    private static TestFund withJuneWrittenOff(String lease) {
        TestFund fund = let();
        enter(fund, "leases", lease).ok();
        fund.closeThrough("2021-06-30");
        writeOffJune(fund);
        return fund;
    }

    /** With 30 July calculated. */
    private static TestFund withJulyToRefund() {
        TestFund fund = let();
        fund.closeDay();
        receive(fund, "2021-06-07", "72000", TENANT_INN);
        enter(fund, "leases", JUNE_ONLY).ok();
        fund.closeDay();
        fund.calculate().ok();
        assertThat(refunds(fund)).containsExactly("OVERPAYMENT 36000.00 NO_DETAILS");
        return fund;
    }

    private static void writeOffJune(TestFund fund) {
        String rent = fund.rows("receivables", "kind", "id").stream()
                .filter(row -> row.startsWith("RENT "))
                .findFirst()
                .orElseThrow()
                .substring("RENT ".length());
        OPERATOR.post(fund.path + "/receivables/" + rent + "/write-off", Map.of("reason", "Безнадёжно"))
                .ok();
    }

    private static List<String> refunds(TestFund fund) {
        return fund.rows("payments", "kind", "amount", "status").stream()
                .filter(row -> row.startsWith("OVERPAYMENT") || row.startsWith("LEASE_DEPOSIT"))
                .toList();
    }
}

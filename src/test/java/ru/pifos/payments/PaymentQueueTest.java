package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Payees;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** Anna, who has given no bank details, is owed 9700 for ten units redeemed on 26 May. The manager is owed the 3% discount. */
class PaymentQueueTest {

    private static final String ACCOUNT = TestFund.Accounts.of("40817810", 77);

    private final TestFund fund = TestFund.running();
    private String payment;

    @Test
    void aPaymentWaitsForDetailsIsApprovedExportedOnceAndConfirmedOnce() {
        redeem();
        assertThat(state()).isEqualTo("NO_DETAILS 2021-06-09");
        submit().refused(409, "NOTHING_DUE");
        details("2021-06-15");
        // Clause 78: five working days from the day on which the details arrive.
        assertThat(state()).isEqualTo("DUE 2021-06-22");

        String batch = submit().ok().get("id").asString();
        OPERATOR.post(
                        fund.path + "/payment-batches",
                        Map.of("payments", List.of(fund.rows("payments", "id").get(0))))
                .refused(409, "WRONG_PAYMENT_STATUS");
        export(batch).refused(409, "NOT_APPROVED");
        CONTROLLER.post("/approvals/" + batch).ok();
        fund.consent();
        String orders = export(batch).text();

        assertThat(orders)
                .startsWith("1CClientBankExchange")
                .contains("=9700.00\r\n", "=" + ACCOUNT + "\r\n", "=" + TestFund.SETTLEMENT + "\r\n")
                .isEqualTo(export(batch).text());
        assertThat(state()).startsWith("EXPORTED");
        fund.load(debit("1").debit("2", "2021-05-27", "9700.00", TestFund.ANNA_INN, ACCOUNT, "По заявке R1"))
                .ok();
        assertThat(fund.rows("bank-lines", "status")).containsExactly("MATCHED", "UNMATCHED");
        classify("PAYMENT").refused(409, "ALREADY_PAID");
        assertThat(fund.rows("applications", "status")).containsExactly("PAID");
    }

    @Test
    void aDeclinedBatchAndARejectedOrderComeBackToTheQueue() {
        redeem();
        details("2021-05-27");
        CONTROLLER
                .post("/approvals/" + submit().ok().get("id").asString() + "/decline")
                .ok();
        assertThat(state()).startsWith("DUE");
        String batch = submit().ok().get("id").asString();
        CONTROLLER.post("/approvals/" + batch).ok();
        fund.consent();
        export(batch);

        OPERATOR.post(payment + "/rejection", Map.of("reason", "Счёт закрыт")).ok();

        assertThat(fund.rows("payments", "status", "note", "order")).startsWith("NO_DETAILS Счёт закрыт -");
        OPERATOR.post(payment + "/notary", Map.of("notary", "FIRM")).refused(409, "NO_NOTARY");
    }

    @Test
    void moneyThatComesBackIsOwedAgain() {
        redeem();
        fund.load(debit("1").credit("2", "2021-05-27", "9700.00", "", "Счёт получателя закрыт"))
                .ok();

        classify("BOUNCED").ok();

        assertThat(state()).startsWith("NO_DETAILS");
        assertThat(fund.rows("applications", "status")).containsExactly("REDEEMED");
        assertThat(fund.balance("REDEMPTIONS_PAYABLE")).isEqualTo("-9700.00");
        assertThat(fund.balance("CASH")).isEqualTo("1000000.00");
    }

    @Test
    void aPaymentMayBeMadeInParts() {
        redeem();
        fund.load(Statement.settlement()
                        .debit("1", "2021-05-27", "800.00", TestFund.ANNA_INN, ACCOUNT, "Часть по заявке R1")
                        .debit("2", "2021-05-28", "8900.00", TestFund.ANNA_INN, ACCOUNT, "Остаток"))
                .ok();
        assertThat(fund.rows("payments", "paid", "paidOn")).startsWith("800.00 -");

        fund.closeDay();

        assertThat(fund.rows("payments", "paid", "paidOn")).startsWith("9700.00 2021-05-28");
    }

    @Test
    void aReturnWithoutDetailsGoesToANotaryAfterThreeMonths() {
        TestFund closed = new TestFund(Rulebooks.withoutFees("savvinskie-palaty"))
                .with("formedOn", "2021-05-31")
                .with("openingDate", "2021-05-31")
                .create()
                .opened();
        String notary = TestFund.unique("NOTARY");
        OPERATOR.upload(
                        "/imports/parties",
                        "code,kind,name,bank_account,bic\n%s,PERSON,Нотариус,%s,%s\n"
                                .formatted(notary, ACCOUNT, TestFund.BIC))
                .ok();
        closed.load(Statement.transit().credit("1", "2021-06-30", "5000.00", TestFund.BORIS_INN, "Без заявки"))
                .ok();
        OPERATOR.post(
                        closed.path + "/receipts/" + closed.lastId("receipts") + "/resolution",
                        Map.of("outcome", "RETURN", "note", "Нет заявки"))
                .ok();
        String address = closed.path + "/payments/" + closed.lastId("payments") + "/notary";
        closed.closeThrough("2021-07-30");

        assertThat(OPERATOR.post(address, Map.of("notary", notary)).refused(409, "NO_NOTARY"))
                .contains("30.09.2021", "87");
        closed.closeDay();

        long request = OPERATOR.alone().post(address, Map.of("notary", notary)).held();
        assertThat(closed.rows("payments", "status")).endsWith("NO_DETAILS");
        CONTROLLER.post("/approvals/" + request).ok();

        assertThat(closed.rows("payments", "status", "toNotary", "payee/account"))
                .endsWith("DUE true " + ACCOUNT);
    }

    private void redeem() {
        fund.applications("R1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,").ok();
        fund.closeThrough("2021-05-26");
        payment = fund.path + "/payments/" + fund.rows("payments", "id").get(0);
    }

    private String state() {
        return fund.rows("payments", "status", "due").get(0);
    }

    private void details(String date) {
        Payees.give(payment, ACCOUNT, date);
    }

    private Api.Reply submit() {
        return OPERATOR.post(fund.path + "/payment-batches");
    }

    private Api.Reply export(String batch) {
        return OPERATOR.post(fund.path + "/payment-batches/" + batch + "/orders");
    }

    private Api.Reply classify(String kind) {
        return OPERATOR.post(
                fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification",
                Map.of("kind", kind, "payment", fund.rows("payments", "id").get(0)));
    }

    private static Statement debit(String number) {
        return Statement.settlement()
                .debit(number, "2021-05-27", "9700.00", TestFund.ANNA_INN, ACCOUNT, "По заявке R1");
    }
}

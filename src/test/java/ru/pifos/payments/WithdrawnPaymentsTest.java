package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.payments.Queue.Somebody;
import ru.pifos.support.Api;
import ru.pifos.support.Invariants;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** A payment taken out of an approved batch. */
class WithdrawnPaymentsTest {
    private static final Map<String, String> WHY = Map.of("reason", "Лишний ноль");
    private static final Api ALONE = OPERATOR.alone();

    private final TestFund fund = TestFund.running();
    private final Queue queue = new Queue(fund);
    private final Somebody supplier = Somebody.company("ООО «Писчая бумага»", TestFund.Accounts.of("40702810", 7301));

    @Test
    void itLeavesWithASecondPersonAndItsBillIsCorrectedWhileTheRestGoesOnTheSameConsent() {
        String wrong = bill("1", "1200");
        String right = bill("2", "500");
        ALONE.post(wrong + "/withdrawal", WHY).refused(409, "WRONG_PAYMENT_STATUS");
        String batch = queue.approved();
        assertThat(fund.table(
                                "invoices",
                                "number,supplier,date,item,amount,vat",
                                "1," + supplier.code() + ",2021-05-25,BANKING,120,0")
                        .faults())
                .singleElement()
                .asString()
                .contains("withdraw its payment from the batch");
        ALONE.post(wrong + "/withdrawal", Map.of()).refused(422, "INVALID_INPUT");

        long request = ALONE.post(wrong + "/withdrawal", WHY).held();
        assertThat(fund.rows("payments", "status")).containsExactly("APPROVED", "APPROVED");
        assertThat(CONTROLLER.get("/approvals/" + request).text()).contains("Писчая бумага", "Лишний ноль");
        CONTROLLER.post("/approvals/" + request).ok();

        assertThat(fund.rows("payments", "status")).containsExactly("DUE", "APPROVED");
        assertThat(fund.rows("consents", "status")).containsExactly("GRANTED");
        bill("1", "120");
        assertThat(fund.rows("payments", "amount", "status"))
                .containsExactly("1200.00 CANCELLED", "500.00 APPROVED", "120.00 DUE");

        long late = ALONE.post(right + "/withdrawal", WHY).held();
        assertThat(Queue.export(batch)).extracting(order -> order.get("Сумма")).containsExactly("500.00");
        assertThat(CONTROLLER.post("/approvals/" + late).status()).isEqualTo(409);
        ALONE.post(right + "/withdrawal", WHY).refused(409, "WRONG_PAYMENT_STATUS");
        assertThat(fund.rows("payments", "amount", "status")).contains("500.00 EXPORTED");
        assertThat(fund.navOn("2021-05-25")).isEqualTo("999380.00");
        Invariants.check(Pifos.jdbc(), fund.code);
    }

    @Test
    void theDepositoryIsAskedOnlyForWhatIsLeft() {
        String first = bill("1", "1200");
        String second = bill("2", "500");
        String third = bill("3", "30");
        String batch = Api.row(OPERATOR.post(fund.path + "/payment-batches").ok(), "id");
        CONTROLLER.post("/approvals/" + batch).ok();

        OPERATOR.post(first + "/withdrawal", WHY).ok();
        assertThat(fund.rows("consents", "amount", "status")).containsExactly("1730.00 LAPSED", "530.00 PENDING");
        OPERATOR.post(fund.path + "/payment-batches/" + batch + "/orders").refused(409, "NO_CONSENT");

        fund.consent();
        OPERATOR.post(second + "/withdrawal", WHY).ok();
        fund.depository()
                .post(fund.path + "/consents/" + fund.lastId("consents") + "/withdrawal", WHY)
                .ok();
        assertThat(fund.rows("consents", "amount", "status")).endsWith("530.00 LAPSED", "30.00 PENDING");

        OPERATOR.post(third + "/withdrawal", WHY).ok();
        assertThat(fund.rows("consents", "status")).containsExactly("LAPSED", "LAPSED", "LAPSED");
        assertThat(Queue.export(queue.approved())).hasSize(3);
    }

    @Test
    void itIsWithdrawnOnItsPageAndItsBillIsThenRemoved() {
        String payment = bill("1", "1200");
        queue.approved();
        String invoice = fund.path + "/records/invoices/" + fund.lastId("records/invoices");
        assertThat(OPERATOR.send("DELETE", invoice, Map.of()).refused(409, "CANNOT_UNDO"))
                .contains("withdraw its payment from the batch");
        String name = TestFund.unique("clerk");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        WebSession clerk = WebSession.signedIn(name);

        assertThat(clerk.get(payment).body()).contains(payment + "/withdrawal");
        clerk.post(payment + "/withdrawal", Map.of("reason", ""));
        String request = clerk.post(payment + "/withdrawal", WHY)
                .headers()
                .firstValue("Location")
                .orElseThrow();
        assertThat(fund.rows("payments", "status")).containsExactly("APPROVED");
        CONTROLLER.post(request.substring(request.indexOf("/approvals/"))).ok();

        assertThat(clerk.get(payment).body()).doesNotContain(payment + "/withdrawal");
        assertThat(fund.rows("consents", "status")).containsExactly("LAPSED");
        assertThat(OPERATOR.send("DELETE", invoice, Map.of()).status()).isLessThan(300);
        assertThat(fund.rows("payments", "status")).containsExactly("CANCELLED");
    }

    private String bill(String number, String amount) {
        return queue.bill(number, supplier, "BANKING", amount, "0");
    }
}

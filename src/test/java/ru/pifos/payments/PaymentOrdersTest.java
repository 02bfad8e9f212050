package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.funds.TestBanks;
import ru.pifos.payments.Queue.Somebody;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** What exported orders say, and what they wait for. */
class PaymentOrdersTest {
    private static final String ACCOUNT = TestFund.Accounts.of("40702810", 601);
    private static final String TREASURY = "03100643000000018500";
    private static final String TREASURY_BIC = "017003983";

    private final TestFund fund = TestFund.running("raiffeisen-metals");
    private final Queue queue = new Queue(fund);
    private final Somebody supplier = Somebody.company("Поставщик", ACCOUNT);

    @Test
    void anOrderNamesBothBanksAndBothKpps() {
        supplier.change("kpp", "997101001");
        queue.bill("1", supplier, "BANKING", "1200", "200");

        Map<String, String> order = Queue.export(queue.approved()).get(0);

        for (String side : List.of("Плательщик", "Получатель")) {
            String bic = side.equals("Плательщик") ? fund.bic : TestFund.BIC;
            assertThat(order)
                    .containsEntry(side + "Банк1", "Банк для тестов")
                    .containsEntry(side + "Банк2", "г. Примерск")
                    .containsEntry(side + "БИК", bic)
                    .containsEntry(side + "Корсчет", TestBanks.correspondent(bic));
        }
        assertThat(order)
                .containsEntry("ПлательщикКПП", "998001001")
                .containsEntry("ПолучательКПП", "997101001")
                .containsEntry("НазначениеПлатежа", "Оплата по счёту № 1. В том числе НДС 200.00")
                .doesNotContainKey("ПоказательКБК");
    }

    @Test
    void anOrderWaitsForItsBankAndHoldsUpNeitherTheOthersNorTheDay() {
        Somebody afar = Somebody.company("Дальний", "");
        afar.load("Дальний", Queue.accountAt("40702810", "049999901"), "049999901")
                .ok();
        afar.approveDetails();
        queue.bill("1", afar, "BANKING", "100", "0");
        queue.bill("2", supplier, "BANKING", "200", "0");
        String first = queue.approved();
        assertThat(OPERATOR.get(first).ok().get("waitsFor").toString()).contains("049999901");

        assertThat(Queue.export(first)).extracting(order -> order.get("Сумма")).containsExactly("200.00");

        assertThat(OPERATOR.items(fund.path + "/payments"))
                .extracting(item -> Api.row(item, "status") + " " + item.get("waitsFor"))
                .satisfiesExactly(
                        row -> assertThat(row).startsWith("DUE").contains("BIC 049999901 is not in the list"),
                        row -> assertThat(row).isEqualTo("EXPORTED []"));
        String second = queue.approved();
        assertThat(OPERATOR.post(second + "/orders").refused(409, "ORDER_INCOMPLETE"))
                .contains("049999901");
        fund.closeDay();
        OPERATOR.post(
                        "/records/banks",
                        Map.of(
                                "bic",
                                "049999901",
                                "name",
                                "Дальний банк",
                                "city",
                                "г. Дальний",
                                "correspondentAccount",
                                "30101810000000000901"))
                .ok();
        assertThat(Queue.export(second).get(0))
                .containsEntry("Номер", "2")
                .containsEntry("ПолучательБанк1", "Дальний банк");
    }

    @Test
    void ordersWaitForTheManagersKppAndTransfersFollowItsName() {
        Somebody manager = Somebody.company("УК Прежняя", ACCOUNT);
        String second = TestFund.Accounts.of("40701810", 602);
        TestFund other = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .with(
                        "roles",
                        List.of(
                                Map.of("role", "MANAGER", "party", manager.code()),
                                Map.of("role", "DEPOSITORY", "party", "DEPOSITORY")))
                .account(second, "SETTLEMENT", "RUB")
                .create()
                .opened(second + ",0,");
        other.table(
                        "transfers",
                        "number,date,from_account,to_account,amount",
                        "T1,2021-05-25," + TestFund.SETTLEMENT + "," + second + ",500")
                .ok();
        String batch = new Queue(other).approved();
        assertThat(OPERATOR.post(batch + "/orders").refused(409, "ORDER_INCOMPLETE"))
                .contains("KPP");

        manager.change("kpp", "997102002");
        manager.rename("name", "УК Новая");

        assertThat(Queue.export(batch).get(0))
                .containsEntry("Получатель", "УК Новая Д.У. Фонд " + other.code)
                .containsEntry("ПолучательКПП", "997102002")
                .containsEntry("ПолучательСчет", second);
    }

    @Test
    void budgetFieldsBelongToThePaymentAndNotToTheAccount() {
        Somebody treasury = Somebody.company("Казначейство", "");
        treasury.load("Казначейство", TREASURY, TREASURY_BIC).ok();
        treasury.approveDetails();
        treasury.change("inn", "7727406020");
        queue.bill("1", treasury, "TAXES", "100", "0");
        String duty = queue.bill("2", treasury, "BANKING", "200", "0");
        assertThat(Queue.export(queue.approved()))
                .singleElement()
                .satisfies(order -> assertThat(order)
                        .containsEntry("СтатусСоставителя", "01")
                        .containsEntry("ПоказательКБК", "18201061201010000510")
                        .containsEntry("ОКАТО", "0")
                        .containsEntry("ПолучательКПП", "770701001")
                        .containsEntry("ПолучательКорсчет", "40102810445370000059"));
        assertThat(OPERATOR.post(queue.approved() + "/orders").refused(409, "ORDER_INCOMPLETE"))
                .contains("KBK", "INN and KPP");
        assertThat(OPERATOR.post(duty + "/codes", Map.of("payerStatus", "1", "kbk", "182", "uin", "5"))
                        .refused(422, "INVALID_INPUT"))
                .contains("payerStatus", "kbk", "oktmo", "uin");

        treasury.change("kpp", "770701001");
        JsonNode coded = OPERATOR.post(
                        duty + "/codes",
                        Map.of(
                                "payerStatus",
                                "08",
                                "kbk",
                                "182 1 08 01000 01 1050 110",
                                "oktmo",
                                "45382000",
                                "uin",
                                "12345678901234567890",
                                "basisDate",
                                "2021-05-20"))
                .ok();

        assertThat(Api.row(coded, "status", "batch")).isEqualTo("DUE -");
        assertThat(coded.get("waitsFor")).isEmpty();
        assertThat(Queue.export(queue.approved()).get(0))
                .containsEntry("СтатусСоставителя", "08")
                .containsEntry("ПоказательКБК", "18210801000011050110")
                .containsEntry("ОКАТО", "45382000")
                .containsEntry("ПоказательДаты", "20.05.2021")
                .containsEntry("ПоказательНомера", "0")
                .containsEntry("Код", "12345678901234567890")
                .containsEntry("ПлательщикКПП", "998001001");
        OPERATOR.post(duty + "/codes", Map.of()).refused(409, "WRONG_PAYMENT_STATUS");
        OPERATOR.post(
                        queue.bill("3", supplier, "BANKING", "1", "0") + "/codes",
                        Map.of("payerStatus", "01", "kbk", "0", "oktmo", "0"))
                .refused(422, "INVALID_INPUT");
    }

    @Test
    void aPaymentToANonResidentsAccountCarriesItsOperationCode() {
        Somebody foreign = Somebody.company("Müller & Weiß Ltd", TestFund.Accounts.of("40807810", 603));
        queue.bill("Ä-1", foreign, "BANKING", "100", "0");
        String advance = queue.bill("2", foreign, "BANKING", "200", "0");
        OPERATOR.post(advance + "/codes", Map.of("operationCode", "21100")).ok();
        fund.table(
                        "applications",
                        "number,kind,date,party,account,channel,units,bank_account,bic",
                        "R1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,1," + TestFund.Accounts.of("40820810", 604) + ","
                                + TestFund.BIC)
                .ok();
        CONTROLLER
                .post("/approvals/" + fund.rows("named-accounts", "approvalId").get(0))
                .ok();
        fund.closeDay();

        List<Map<String, String>> orders = Queue.export(queue.approved());

        assertThat(orders.get(0)).containsEntry("Получатель", "Muller & Weiss Ltd");
        assertThat(orders)
                .extracting(order -> order.get("НазначениеПлатежа"))
                .containsExactly(
                        "{VO21200} Оплата по счёту № A-1. НДС не облагается",
                        "{VO21100} Оплата по счёту № 2. НДС не облагается",
                        "{VO57025} Денежная компенсация за погашенные паи по заявке № R1. НДС не облагается");
    }

    @Test
    void orderNumbersStartAgainAfterSixDigits() {
        queue.bill("1", supplier, "BANKING", "100", "0");
        Queue.export(queue.approved());
        fund.behindItsBack("update payment_batch set last_order = 999998 where fund_id = :fund");
        queue.bill("2", supplier, "BANKING", "100", "0");
        queue.bill("3", supplier, "BANKING", "100", "0");
        assertThat(Queue.export(queue.approved()))
                .extracting(order -> order.get("Номер"))
                .containsExactly("999999", "1");

        queue.bill("4", supplier, "BANKING", "100", "0");

        assertThat(Queue.export(queue.approved()).get(0)).containsEntry("Номер", "2");
    }

    @Test
    void theApproverAndTheDepositorySeeWhatTheOrderPays() {
        queue.bill("77", supplier, "BANKING", "1200", "200");
        payPart();

        String batch = queue.approved();

        assertThat(Api.row(OPERATOR.get(batch).ok(), "total", "payments/0/orderAmount"))
                .isEqualTo("900.00 900.00");
        assertThat(fund.rows("consents", "amount")).containsExactly("900.00");
        List<Map<String, String>> orders = Queue.export(batch);
        assertThat(orders.get(0))
                .containsEntry("Сумма", "900.00")
                .containsEntry("НазначениеПлатежа", "Оплата по счёту № 77. В том числе НДС 150.00");
        assertThat(Queue.export(batch)).isEqualTo(orders);
    }

    @Test
    void anOrderNeverPaysMoreThanWasApproved() {
        queue.bill("77", supplier, "BANKING", "1200", "200");
        JsonNode part = payPart();
        String batch = queue.approved();

        OPERATOR.post("/uploads/" + part.get("id") + "/undo").ok();

        OPERATOR.post(batch + "/orders").refused(409, "NOT_APPROVED");
        assertThat(fund.rows("payments", "status", "outstanding")).containsExactly("DUE 1200.00");
    }

    private JsonNode payPart() {
        return fund.load(Statement.settlement()
                        .debit("1", "2021-05-25", "300", supplier.inn(), ACCOUNT, "Часть по счёту 77"))
                .ok();
    }
}

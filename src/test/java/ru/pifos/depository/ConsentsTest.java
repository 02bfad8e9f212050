package ru.pifos.depository;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Payees;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class ConsentsTest {
    private static final String PAYEE = TestFund.Accounts.of("40702810", 5);
    private static final Map<String, String> WHY = Map.of("reason", "Ошибка");

    private final TestFund fund = TestFund.holding();
    private final Api depository = fund.depository();

    @Test
    void ordersWaitForConsentAndARefusalPutsThemBackInTheQueue() {
        fund.load(Statement.transit().credit("1", "2021-05-25", "5000", TestFund.BORIS_INN, "Без заявки"))
                .ok();
        OPERATOR.post(
                        fund.path + "/receipts/" + fund.lastId("receipts") + "/resolution",
                        Map.of("outcome", "RETURN", "note", "Нет заявки"))
                .ok();
        details();
        String batch = approvedBatch();

        assertThat(fund.rows("consents", "deal", "amount", "status")).containsExactly("PAYMENTS 5000.00 PENDING");
        assertThat(fund.rows("consents", "terms").get(0)).contains(TestFund.TRANSIT);
        export(batch).refused(409, "NO_CONSENT");
        assertThat(answer("REFUSED", "").refused(422, "INVALID_INPUT")).contains("reason");
        answer("REFUSED", "Счёт получателя не тот").ok();
        answer("GRANTED", "").refused(409, "NOT_PENDING");
        assertThat(fund.rows("payments", "status")).containsExactly("DUE");
        export(batch).refused(409, "NOT_APPROVED");

        String again = approvedBatch();
        answer("GRANTED", "").ok();
        assertThat(export(again).text()).contains("=5000.00\r\n");
        assertThat(fund.rows("consents", "status", "reason"))
                .containsExactly("REFUSED Счёт получателя не тот", "GRANTED -");
    }

    @Test
    void anOffExchangeSaleIsAskedAboutAndAnExchangeOneIsNot() {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-25,100", "2021-05-26,100");
        fund.table(
                        "trades",
                        "number,trade_date,settlement_date,side,instrument,quantity,amount,commission,account,counterparty",
                        "1,2021-05-25,2021-05-25,BUY,%s,100,10000,0,%s,".formatted(share, TestFund.SETTLEMENT),
                        "2,2021-05-25,2021-05-26,SELL,%s,40,4000,0,%s,FIRM".formatted(share, TestFund.SETTLEMENT))
                .ok();
        assertThat(fund.rows("consents", "deal", "number", "amount", "status"))
                .containsExactly("TRADE 2 4000.00 PENDING");
        fund.calculate().ok();
        assertThat(fund.rows("limits?date=2021-05-25", "rule", "status")).contains("DEAL_CONSENT BREACHED");

        answer("GRANTED", "").ok();

        fund.approve().refused(409, "DRAFT_STALE");
        fund.calculate().ok();
        assertThat(fund.rows("limits?date=2021-05-25", "rule", "status")).doesNotContain("DEAL_CONSENT BREACHED");
    }

    @Test
    void aDepositIsNotPaidWhileItsOwnConsentIsLacking() {
        deposit("100000");
        String request = fund.lastId("consents");
        answer("REFUSED", "Банк не подходит").ok();
        assertThat(fund.table("consents", "deal,number,date,document", "CONTRACT,Д-1,2021-05-25,СД-1")
                        .text())
                .contains("Банк не подходит");
        details();
        String batch = approvedBatch();
        answer("GRANTED", "").ok();

        assertThat(export(batch).refused(409, "NO_CONSENT")).contains("Д-1");

        OPERATOR.post(fund.path + "/consents/" + request + "/repeat").ok();
        OPERATOR.post(fund.path + "/consents/" + request + "/repeat").refused(409, "NOT_PENDING");
        answer("GRANTED", "").ok();
        assertThat(export(batch).text()).contains("=100000.00\r\n");
    }

    @ParameterizedTest
    @CsvSource({"100000,GRANTED", "100000.01,LAPSED PENDING"})
    void consentAskedBeforehandCoversADealUpToItsAmount(String amount, String statuses) {
        OPERATOR.post(
                        fund.path + "/consents",
                        Map.of("deal", "CONTRACT", "number", "Д-1", "amount", "100000", "terms", "Вклад на месяц"))
                .ok();
        answer("GRANTED", "").ok();

        deposit(amount);

        assertThat(String.join(" ", fund.rows("consents", "status"))).isEqualTo(statuses);
    }

    @Test
    void anAnswerOnPaperIsRecordedWithThePaper() {
        deposit("100000");
        String address = fund.path + "/consents/" + fund.lastId("consents")
                + "/document?name=letter.pdf&outcome=GRANTED&date=2021-05-25";

        OPERATOR.upload(address, "").refused(422, "UNREADABLE_FILE");
        assertThat(fund.rows("consents", "status")).containsExactly("PENDING");
        OPERATOR.upload(address, "abc").ok();
        JsonNode recorded = OPERATOR.items(fund.path + "/consents").get(0);

        assertThat(Api.row(recorded, "status", "answeredBy", "answeredOn"))
                .isEqualTo("GRANTED test-operator 2021-05-25");
        assertThat(depository
                        .get(fund.path + "/documents/" + recorded.get("documentId"))
                        .text())
                .isEqualTo("abc");
    }

    @Test
    void aConsentOnPaperWaitsForSomeoneWhoCanOpenItsScanAndCanBeTakenBack() {
        deposit("100000");
        answer("REFUSED", "Банк не подходит").ok();
        OPERATOR.post(fund.path + "/consents/" + fund.lastId("consents") + "/repeat")
                .ok();
        String consent = fund.path + "/consents/" + fund.lastId("consents");
        String paper = consent + "/document?name=letter.pdf&outcome=GRANTED&date=";
        Api alone = OPERATOR.alone();

        alone.upload(paper + "2021-05-25", "x").refused(422, "UNREADABLE_FILE");
        alone.upload(paper + "2021-05-25", " \r\n ").refused(422, "UNREADABLE_FILE");
        alone.upload(paper + "2031-05-25", "Согласны").refused(422, "INVALID_INPUT");
        assertThat(fund.rows("documents", "name")).isEmpty();
        long request = alone.upload(paper + "2021-05-25", "Согласны").held();

        assertThat(fund.rows("consents", "status")).containsExactly("REFUSED", "PENDING");
        assertThat(lines(request)).contains("Д-1", "letter.pdf", "too small", "Банк не подходит");
        String scan = fund.path + "/documents/" + fund.lastId("documents");
        assertThat(CONTROLLER.get(scan).text()).isEqualTo("Согласны");
        CONTROLLER.post("/approvals/" + request).ok();
        assertThat(fund.rows("records/consents", "number")).containsExactly("Д-1");
        alone.post(scan + "/withdrawal", WHY).refused(409, "DOCUMENT_IN_USE");

        long takeBack = alone.post(consent + "/withdrawal", WHY).held();
        assertThat(fund.rows("consents", "status")).containsExactly("REFUSED", "GRANTED");
        CONTROLLER.post("/approvals/" + takeBack).ok();
        assertThat(fund.rows("consents", "status")).containsExactly("REFUSED", "PENDING");
        assertThat(fund.rows("records/consents", "number")).isEmpty();
        CONTROLLER.post(scan + "/withdrawal", WHY).held();
        assertThat(alone.post(scan + "/withdrawal", WHY).status()).isEqualTo(200);
        assertThat(fund.rows("documents", "name")).isEmpty();
        depository.get(scan).refused(404, "NOT_FOUND");
        assertThat(Api.rows(depository.items("/depository/feed"), "type")).endsWith("DOCUMENT_WITHDRAWN");
    }

    @Test
    void theTableOfConsentsIsNoWayRoundTheSecondPerson() {
        deposit("100000");
        String row = "deal,number,date,document\nCONTRACT,Д-1,2021-05-25,СД-1\n";

        long request =
                OPERATOR.alone().upload(fund.path + "/imports/consents", row).held();

        assertThat(fund.rows("consents", "status")).containsExactly("PENDING");
        assertThat(lines(request)).contains("BANK");
        deposit("900000");
        CONTROLLER.post("/approvals/" + request).refused(409, "REQUEST_STALE");
    }

    @Test
    void theDepositoryTakesBackItsOwnConsentUntilTheOrdersLeave() {
        OPERATOR.post(fund.path + "/consents", Map.of("deal", "TRADE", "number", "7", "amount", "1", "terms", "Описка"))
                .ok();
        assertThat(Api.row(takeBack(OPERATOR.alone()).ok(), "status")).isEqualTo("LAPSED");
        deposit("100000");
        takeBack(OPERATOR).refused(409, "NOTHING_TO_TAKE_BACK");
        answer("GRANTED", "").ok();
        details();
        String batch = approvedBatch();
        answer("GRANTED", "").ok();

        takeBack(OPERATOR).refused(409, "NOTHING_TO_TAKE_BACK");
        takeBack(depository).ok();

        export(batch).refused(409, "NO_CONSENT");
        answer("GRANTED", "").ok();
        assertThat(export(batch).status()).isEqualTo(200);
        takeBack(depository).refused(409, "ALREADY_PAID");
    }

    private Api.Reply takeBack(Api user) {
        return user.post(fund.path + "/consents/" + fund.lastId("consents") + "/withdrawal", WHY);
    }

    private static String lines(long request) {
        return CONTROLLER.get("/approvals/" + request).ok().get("lines").toString();
    }

    @Test
    void aRefusedDealCannotBeAskedAboutAsASmallerOneOrAnsweredBeforeItsRequest() {
        deposit("900000");
        assertThat(depository
                        .post(
                                fund.path + "/consents/" + fund.lastId("consents") + "/answer",
                                Map.of("outcome", "GRANTED", "date", "2021-05-24"))
                        .refused(422, "INVALID_INPUT"))
                .contains("25.05.2021");
        answer("REFUSED", "Слишком много").ok();

        OPERATOR.post(
                        fund.path + "/consents",
                        Map.of("deal", "CONTRACT", "number", "Д-1", "amount", "1000", "terms", "Меньше"))
                .refused(409, "ALREADY_EXISTS");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aConsentGivenBeforehandLapsesWhenItsDealChanges(boolean inTheTable) {
        if (inTheTable) {
            fund.table("consents", "deal,number,date,document", "CONTRACT,Д-1,2021-05-25,СД-1")
                    .ok();
        } else {
            OPERATOR.post(
                            fund.path + "/consents",
                            Map.of("deal", "CONTRACT", "number", "Д-1", "amount", "100000", "terms", "Вклад"))
                    .ok();
            answer("GRANTED", "").ok();
        }
        deposit("1000");
        assertThat(fund.rows("consents", "status")).containsExactly("GRANTED");

        deposit("2000");

        assertThat(fund.rows("consents", "status")).containsExactly("LAPSED", "PENDING");
        assertThat(fund.rows("records/consents", "number")).isEmpty();
    }

    private void deposit(String amount) {
        ClosedFunds.enter(
                        fund,
                        "contracts",
                        "number=Д-1;kind=DEPOSIT;counterparty=BANK;startsOn=2021-05-25;endsOn=2021-06-25;annualRate=5;amount="
                                + amount + ";account=" + TestFund.SETTLEMENT)
                .ok();
    }

    private Api.Reply answer(String outcome, String reason) {
        return depository.post(
                fund.path + "/consents/" + fund.lastId("consents") + "/answer",
                Map.of("outcome", outcome, "reason", reason, "date", "2021-05-25"));
    }

    private String approvedBatch() {
        String batch = Api.row(OPERATOR.post(fund.path + "/payment-batches").ok(), "id");
        CONTROLLER.post("/approvals/" + batch).ok();
        return batch;
    }

    private Api.Reply export(String batch) {
        return OPERATOR.post(fund.path + "/payment-batches/" + batch + "/orders");
    }

    private void details() {
        Payees.give(fund.path + "/payments/" + fund.lastId("payments"), PAYEE, "2021-05-25");
    }
}

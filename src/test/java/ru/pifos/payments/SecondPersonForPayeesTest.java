package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import ru.pifos.common.CheckDigits;
import ru.pifos.payments.Queue.Somebody;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;
import tools.jackson.databind.JsonNode;

/** What one operator cannot do alone to a holder's money, and what a batch's approver is shown. */
class SecondPersonForPayeesTest extends PayeeFixture {

    private static final String HEADER = "number,kind,date,party,account,channel,units,bank_account,bic";
    private static final String PAYOUTS = "number,party,date,amount,withheld,due_on\n";

    private final Api alone = OPERATOR.alone();

    @Test
    void aFilesNewNamesAndAccountsWaitInOneRequestAndTheRestLoads() {
        String stranger = TestFund.person();
        String inn = CheckDigits.completeInn("9971599001");
        String file =
                "code,kind,name,inn,bank_account,bic,address\n%s,PERSON,Вера Новая,%s,,,Новый адрес\n%s,COMPANY,Номинал,,%s,%s,\n%s,PERSON,Не владелец,,,,\n"
                        .formatted(
                                person.code(),
                                inn,
                                nominee.code(),
                                TestFund.Accounts.of("40701810", 599),
                                TestFund.BIC,
                                stranger);

        assertThat(alone.upload("/imports/parties", file).counts()).containsExactly(0, 3, 0, 0);
        assertThat(alone.upload("/imports/parties", file).counts()).containsExactly(0, 0, 3, 0);

        String request = party(person.code(), "nameChange/approvalId");
        assertThat(party(person.code(), "name", "inn", "address"))
                .isEqualTo("Вера Прежняя " + person.inn() + " Новый адрес");
        assertThat(party(nominee.code(), "bankChange/approvalId")).isEqualTo(request);
        assertThat(party(stranger, "name")).isEqualTo("Не владелец");
        assertThat(Api.rows(OPERATOR.items("/parties/bank-changes/" + request), "oldName", "name"))
                .containsExactlyInAnyOrder("Номинал Номинал", "Вера Прежняя Вера Новая");

        assertThat(staff().get("/parties/bank-changes/" + request).body()).contains("Вера Новая", inn, SPECIAL);

        CONTROLLER.post("/approvals/" + request).ok();
        assertThat(party(person.code(), "name", "inn", "nameChange")).isEqualTo("Вера Новая " + inn + " -");

        alone.send(
                        "PUT",
                        "/parties/" + person.code(),
                        Map.of("kind", "COMPANY", "name", "Без налога", "bankAccount", USUAL, "bic", TestFund.BIC))
                .ok();
        CONTROLLER
                .post("/approvals/" + party(person.code(), "nameChange/approvalId") + "/decline")
                .ok();
        assertThat(party(person.code(), "kind", "name", "nameChange")).isEqualTo("PERSON Вера Новая -");
    }

    @Test
    void redemptionsToOtherAccountsAreDealtAndOnlyTheirPaymentsWait() {
        fund.table("applications", HEADER, redemption("1", NAMED), redemption("2", NEW), redemption("3", USUAL))
                .ok();
        fund.table("applications", HEADER, redemption("4", SOURCE)).ok();
        List<String> requests = fund.rows("named-accounts", "approvalId");
        assertThat(requests).hasSize(3).startsWith(requests.get(1));
        assertThat(requests.get(2)).isNotEqualTo(requests.get(1));
        fund.closeDay();

        assertThat(fund.rows("applications", "status")).containsOnly("REDEEMED");
        assertThat(payments()).containsExactly("HELD " + USUAL, "HELD " + USUAL, "DUE " + USUAL, "HELD " + USUAL);
        alone.post(payment() + "/details", Map.of("bankAccount", USUAL, "bic", TestFund.BIC, "date", "2021-05-26"))
                .refused(409, "WRONG_PAYMENT_STATUS");

        WebSession screen = staff();
        assertThat(screen.get(fund.path + "/payments/named-accounts/" + requests.get(0))
                        .body())
                .contains(NAMED, NEW, USUAL)
                .doesNotContain(SOURCE);
        assertThat(List.of(payment(), fund.path + "/applications/" + fund.lastId("applications")))
                .allSatisfy(page -> assertThat(screen.get(page).body()).contains("/named-accounts/" + requests.get(2)));

        CONTROLLER.post("/approvals/" + requests.get(0)).ok();
        CONTROLLER.post("/approvals/" + requests.get(2) + "/decline").ok();
        assertThat(payments()).containsExactly("DUE " + NAMED, "DUE " + NEW, "DUE " + USUAL, "DUE " + USUAL);

        List<JsonNode> batch = submitted();
        assertThat(batch.get(0).get("ground").asString()).contains("Вера Прежняя", "A-1", "test-operator");
        assertThat(warnings(batch.get(0))).contains("NEW_PAYEE", "NOT_OWN_ACCOUNT");
        assertThat(batch.get(2).get("warnings").toString())
                .contains("NEW_PAYEE")
                .doesNotContain("not the account");
        assertThat(screen.get(fund.path + "/payments/batches/" + Api.row(batch.get(0), "batch"))
                        .body())
                .contains("со счёта A-1", "Первый платёж этому получателю", "Это не счёт из карточки получателя");
    }

    @Test
    void aCorrectionShowsTheAccountAndARemovalDropsItsRequest() {
        Map<String, Object> typed = new HashMap<>(Map.of(
                "number",
                "1",
                "kind",
                "REDEMPTION",
                "date",
                "2021-05-25",
                "party",
                person.code(),
                "account",
                "A-1",
                "channel",
                "OFFICE",
                "units",
                "1",
                "bankAccount",
                NAMED,
                "bic",
                TestFund.BIC));
        String application = fund.path + "/applications/"
                + Api.row(alone.post(fund.path + "/applications", typed).ok(), "id");
        String request =
                "/approvals/" + fund.rows("named-accounts", "approvalId").get(0);

        Pifos.user(TestFund.unique("clerk"), "OPERATOR")
                .alone()
                .send("DELETE", application, Map.of())
                .held();
        alone.send("DELETE", application, Map.of()).ok();
        assertThat(fund.rows("applications", "number")).isEmpty();
        CONTROLLER.post(request).refused(409, "NOT_PENDING");

        application = fund.path + "/applications/"
                + Api.row(alone.post(fund.path + "/applications", typed).ok(), "id");
        typed.putAll(Map.of("bankAccount", NEW, "note", "Опечатка"));
        JsonNode correction = alone.post(application + "/corrections", typed).ok();
        assertThat(correction.get("changes").asString()).contains("not on the payee’s record");
        CONTROLLER.post("/approvals/" + Api.row(correction, "id")).ok();
        fund.closeDay();

        assertThat(payments()).containsExactly("DUE " + NEW);
        alone.send("DELETE", application, Map.of()).refused(409, "ALREADY_DEALT");
    }

    @Test
    void aPayoutByHandWaitsAndItsBatchSaysWhatHasChanged() {
        String request = String.valueOf(alone.upload(
                        fund.path + "/imports/payouts",
                        PAYOUTS + "Q1," + person.code() + ",2021-05-25,900,0,2021-06-10")
                .held());
        fund.calculate().ok();
        assertThat(payments()).isEmpty();
        CONTROLLER.post("/approvals/" + request).ok();
        alone.upload(fund.path + "/imports/payouts", PAYOUTS + "Q1," + person.code() + ",2021-05-25,9000,0,2021-06-10")
                .held();
        fund.calculate().ok();
        assertThat(fund.rows("payments", "amount")).containsExactly("900.00");

        person.load("Вера Новая", NEW, TestFund.BIC).ok();
        person.approveDetails();
        queue.bill("С-7", Somebody.company("Поставщик", TestFund.Accounts.of("40702810", 598)), "NOTARY", "500", "0");
        Map<String, JsonNode> batch =
                submitted().stream().collect(Collectors.toMap(line -> Api.row(line, "reference"), line -> line));

        assertThat(warnings(batch.get("Q1")))
                .contains("NEW_PAYEE", "CHANGED_ACCOUNT", "CHANGED_NAME", "ENTERED_BY_HAND");
        assertThat(batch.get("С-7").get("ground").asString()).contains("С-7", "500");
        assertThat(batch.get("С-7").get("warnings").toString()).contains("entered by test-operator");
    }

    @Test
    void aTransferToTheFundsOwnAccountSaysWhoKeepsIt() {
        String account = TestFund.Accounts.of("40702810", 597);

        TestFund other = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .account(account, "BROKER", "RUB")
                .create()
                .opened(account + ",0,");
        OPERATOR.post(
                        "/parties",
                        Map.of(
                                "code",
                                TestFund.unique("STRANGER"),
                                "kind",
                                "PERSON",
                                "name",
                                "Чужой Человек",
                                "bankAccount",
                                account,
                                "bic",
                                other.bic))
                .ok();
        other.table(
                        "transfers",
                        "number,date,from_account,to_account,amount",
                        "П-1,2021-05-25," + TestFund.SETTLEMENT + "," + account + ",500000")
                .ok();

        JsonNode line = OPERATOR.post(other.path + "/payment-batches").ok().at("/payments/0");

        assertThat(line.get("accountHolder").asString()).contains("Банк для тестов", TestFund.BANK_INN);
        assertThat(warnings(line)).containsExactly("NEW_ACCOUNT", "NOT_OWN_ACCOUNT");
        assertThat(line.get("warnings").toString()).contains("Чужой Человек");
    }

    @Test
    void implausibleApplicationsAndPassportsAreStopped() {
        String tomorrow = Pifos.TODAY.plusDays(1).toString();
        Map.of(
                        "A-9 2021-05-25",
                        "has no account A-9",
                        "N-1 2021-05-25",
                        "somebody else’s",
                        "A-1 " + tomorrow,
                        "has not come")
                .forEach((slip, cause) -> assertThat(alone.post(
                                        fund.path + "/applications",
                                        Map.of(
                                                "number",
                                                "1",
                                                "kind",
                                                "REDEMPTION",
                                                "party",
                                                person.code(),
                                                "channel",
                                                "OFFICE",
                                                "units",
                                                "1",
                                                "account",
                                                slip.split(" ")[0],
                                                "date",
                                                slip.split(" ")[1]))
                                .refused(422, "INVALID_INPUT"))
                        .contains(cause));
        alone.upload(
                        fund.path + "/imports/applications",
                        HEADER + "\n" + redemption("1", USUAL).replace("A-1", "A-9"))
                .refused(409, "NEEDS_CONFIRMATION");
        assertThat(fund.rows("applications", "number")).isEmpty();

        assertThat(fund.table("applications", HEADER, redemption("1", USUAL).replace("A-1", "N-1"))
                        .counts())
                .containsExactly(0, 0, 0, 1);
        assertThat(alone.upload(
                                "/imports/parties",
                                "code,kind,name,id_name,id_number,id_issued_on,id_issuer\n%s,PERSON,Вера Прежняя,Паспорт,1,%s,Отдел"
                                        .formatted(person.code(), tomorrow))
                        .faults())
                .singleElement()
                .asString()
                .contains("has not come");
    }

    /** 1000 is accrued and 870 is paid, and comes back. Corrected to 500 with 65 of tax, the fund owes 500 in all and none of it yet to the budget. */
    @Test
    void aPayoutThatCameBackTakesItsTaxOutOfTheRemittanceWhenItIsCorrected() {
        String row = PAYOUTS + "Q1," + person.code() + ",2021-05-25,%d,%d,2021-06-10";
        OPERATOR.upload(fund.path + "/imports/payouts", row.formatted(1000, 130))
                .ok();
        fund.closeDay();
        String income = fund.lastId("payments");
        Statement statement =
                Statement.settlement().debit("1", "2021-05-26", "870.00", person.inn(), USUAL, "Доход Q1");
        fund.load(statement).ok();
        fund.closeDay();
        fund.load(statement.credit("2", "2021-05-27", "870.00", "", "Счёт закрыт"))
                .ok();
        OPERATOR.post(
                        fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification",
                        Map.of("kind", "BOUNCED", "payment", income))
                .ok();

        String batch = Api.row(OPERATOR.post(fund.path + "/payment-batches").ok(), "id");
        OPERATOR.upload(fund.path + "/imports/payouts", row.formatted(500, 65)).refused(409, "TAX_REMITTED");
        CONTROLLER.post("/approvals/" + batch + "/decline").ok();
        OPERATOR.upload(fund.path + "/imports/payouts", row.formatted(500, 65)).ok();

        assertThat(fund.navOn("2021-05-27")).isEqualTo("999500.00");
        assertThat(fund.rows("payments", "kind", "amount", "status"))
                .containsExactly("INCOME 870.00 CANCELLED", "WITHHELD_TAX 0.00 CANCELLED", "INCOME 435.00 DUE");
        assertThat(List.of(fund.balance("TAX_PAYABLE"), fund.balance("INCOME_PAYABLE")))
                .containsExactly("0.00", "-500.00");
    }

    private static WebSession staff() {
        String name = TestFund.unique("checker");
        Outsiders.withPassword(name, Map.of("roles", List.of("CONTROLLER")));
        return WebSession.signedIn(name);
    }

    private String redemption(String number, String account) {
        return String.join(
                ",", number, "REDEMPTION", "2021-05-25", person.code(), "A-1", "OFFICE", "1", account, TestFund.BIC);
    }

    private List<String> payments() {
        return fund.rows("payments", "status", "payee/account");
    }

    private List<JsonNode> submitted() {
        return OPERATOR.post(fund.path + "/payment-batches")
                .ok()
                .get("payments")
                .valueStream()
                .toList();
    }

    private static List<String> warnings(JsonNode line) {
        return Api.rows(line.get("warnings").valueStream().toList(), "kind");
    }

    private static String party(String code, String... fields) {
        return Api.row(OPERATOR.get("/parties/" + code).ok(), fields);
    }
}

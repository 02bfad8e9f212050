package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.common.CheckDigits;
import ru.pifos.payments.Queue.Somebody;
import ru.pifos.support.Api;
import ru.pifos.support.Payees;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** Who is paid: one holder's name, INN and account, on the printed application, in the queue and in the order. */
class PayeesTest extends PayeeFixture {

    /** Clause 59. The payment of 100 roubles is under the minimum. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReturnGoesToTheAccountOnThePrintedApplication(boolean named) {
        String account = named ? NAMED : USUAL;
        String form = file("PURCHASE", person, "A-1", named ? NAMED : "", "", "");
        person.load("Вера Новая", NEW, TestFund.BIC).ok();
        person.approveDetails();
        pay(person.inn());
        fund.closeDay();

        assertThat(OPERATOR.pdf(form)).contains(account, "Банк для тестов").doesNotContain(SOURCE, NEW);
        assertThat(payees()).containsExactly("DUE Вера Новая " + person.inn() + " " + account);
        assertThat(Queue.export(queue.approved()).get(0)).containsEntry("ПолучательСчет", account);
    }

    @Test
    void withNoAccountAnywhereItGoesBackWhereItCameFrom() {
        Somebody newcomer = Somebody.person("Без Счёта", "");
        String form = file("PURCHASE", newcomer, "B-1", "", "", "");
        pay(newcomer.inn());
        fund.closeDay();

        assertThat(OPERATOR.pdf(form)).contains("Счёт для возврата не указан");
        assertThat(payees()).containsExactly("DUE Без Счёта " + newcomer.inn() + " " + SOURCE);
    }

    /** Clause 57: money goes back to whoever paid it. */
    @ParameterizedTest
    @ValueSource(strings = {"", "0"})
    void aThirdPartysMoneyGoesBackToItsOwnAccount(String inn) {
        file("PURCHASE", person, "A-1", NAMED, "", "");
        pay(inn.isEmpty() ? TestFund.BORIS_INN : inn);
        match();
        fund.closeDay();

        assertThat(payees())
                .containsExactly("DUE Плательщик " + (inn.isEmpty() ? TestFund.BORIS_INN : "-") + " " + SOURCE);
    }

    @Test
    void aClientWhoPaidOnItsNomineesApplicationIsNotPaidAtTheNomineesAccount() {
        file("PURCHASE", nominee, "N-1", SPECIAL, person.code(), "");
        pay(person.inn());
        fund.closeDay();

        assertThat(payees()).containsExactly("DUE Плательщик " + person.inn() + " " + SOURCE);
    }

    @Test
    void compensationFromAnotherFundGoesBackToTheHolderAndNotToTheManager() {
        file("PURCHASE", person, "A-1", "", "", "");
        TestFund from = new TestFund(Rulebooks.withoutFees("rencap-high-yield"))
                .role("AUTHORISED_PERSON", person.code())
                .create();
        from.positions(TestFund.SETTLEMENT + ",1000000").ok();
        from.register("A-1," + person.code() + ",OWNER,2015-01-12,1000,1000000").ok();
        from.closeDay();
        from.table(
                        "applications",
                        "number,kind,date,party,account,channel,units,target_fund,target_application",
                        "R7,REDEMPTION,2021-05-25," + person.code() + ",A-1,OFFICE,1," + fund.code + ",1")
                .ok();
        from.closeDay();
        fund.load(Statement.transit()
                        .credit(
                                "1",
                                "2021-05-25",
                                "100",
                                TestFund.MANAGER_INN,
                                TestFund.SETTLEMENT,
                                "По заявке R7 / 1"))
                .ok();
        OPERATOR.post(
                        fund.path + "/receipts/" + fund.lastId("receipts") + "/resolution",
                        Map.of("outcome", "RETURN", "note", "Меньше минимума"))
                .ok();

        assertThat(payees()).containsExactly("DUE Вера Прежняя " + person.inn() + " " + USUAL);
    }

    @Test
    void moneyThatTheBankHasSentBackIsRecordedAtTheAccountThatItWentTo() {
        file("PURCHASE", person, "A-1", NAMED, "", "");

        fund.load(Statement.transit()
                        .credit("1", "2021-05-25", "100", person.inn(), SOURCE, "По заявке 1")
                        .debit("2", "2021-05-25", "100", person.inn(), SOURCE, "Возврат"))
                .ok();

        assertThat(fund.rows("payments", "status", "payee/account")).containsExactly("PAID " + SOURCE);
    }

    @Test
    void aNamedAccountStandsUntilItFails() {
        file("PURCHASE", person, "A-1", NAMED, "", "");
        pay(person.inn());
        fund.closeDay();
        person.load("Вера Прежняя", SOURCE, TestFund.BIC).ok();
        person.approveDetails();
        assertThat(fund.rows("payments", "status", "payee/account")).containsExactly("DUE " + NAMED);
        Queue.export(queue.approved());
        reject();

        person.load("Вера Прежняя", NEW, TestFund.BIC).ok();
        person.approveDetails();

        // Five working days from 26 May, the open day on which the details arrived.
        assertThat(fund.rows("payments", "status", "payee/account", "due"))
                .containsExactly("DUE " + NEW + " 2021-06-02");
    }

    /** Clause 77: the client's own account, or the nominee's special one. */
    @ParameterizedTest
    @CsvSource({
        "PERSON,  '',       '',  false",
        "PERSON,  '',       yes, true",
        "PERSON,  40817810, '',  true",
        "PERSON,  40701810, '',  false",
        "PERSON,  40702810, '',  false",
        "COMPANY, 40702810, '',  true",
        "COMPANY, 40702810, no,  false",
        "COMPANY, 40701810, '',  false",
        "COMPANY, 40701810, yes, true"
    })
    void aNomineesRedemptionIsPaidInTheNameOfTheAccountsHolder(
            String kind, String prefix, String payClient, boolean toClient) {
        Somebody client = kind.equals("PERSON") ? Somebody.person("Клиент", USUAL) : Somebody.company("Клиент", USUAL);
        String named = prefix.isEmpty() ? "" : TestFund.Accounts.of(prefix, 506);
        String form = file("REDEMPTION", nominee, "N-1", named, client.code(), payClient);
        fund.closeDay();

        String account = !named.isEmpty() ? named : toClient ? USUAL : SPECIAL;
        String name = toClient ? "Клиент" : "Номинал";
        String inn = (toClient ? client : nominee).inn();
        assertThat(payees()).containsExactly(String.join(" ", "DUE", name, inn, account));
        assertThat(OPERATOR.pdf(form)).containsSubsequence("Получатель", name, inn, account);
    }

    @Test
    void aNomineeThatNamesAPersonsAccountMustNameThePerson() {
        assertThat(tryFile("REDEMPTION", nominee, "N-1", NAMED, "", "").faults())
                .singleElement()
                .asString()
                .contains("name that client");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNewSurnameAndInnReachAPaymentUntilItIsExported(boolean named) {
        file("REDEMPTION", person, "A-1", named ? NAMED : "", "", "");
        fund.closeDay();
        person.rename("name", "Вера Вторая");
        assertThat(fund.rows("payments", "payee/name")).containsExactly("Вера Вторая");
        String batch = queue.approved();
        String inn = CheckDigits.completeInn("9971599999");

        person.rename("name", "Вера Новая");
        person.rename("inn", inn);

        assertThat(Queue.export(batch).get(0))
                .containsEntry("Получатель", "Вера Новая")
                .containsEntry("ПолучательИНН", inn);
        person.rename("name", "Вера Третья");
        assertThat(fund.rows("payments", "payee/name")).containsExactly("Вера Новая");
        reject();
        assertThat(fund.rows("payments", "status", "payee/name")).containsExactly("NO_DETAILS Вера Третья");
    }

    @ParameterizedTest
    @CsvSource({
        "undone,   false, HELD",
        "undone,   true,  DUE",
        "bounced,  false, HELD",
        "bounced,  true,  DUE",
        "rejected, false, HELD",
        "rejected, true,  DUE",
        "declined, false, HELD",
        "declined, true,  DUE"
    })
    void aPaymentThatComesBackAsksWhatBecameOfItsPayee(String how, boolean approved, String status) {
        file("REDEMPTION", person, "A-1", "", "", "");
        fund.closeDay();
        Runnable back = leave(how);
        // Only the bank changes: the same number is valid at both.
        person.load("Вера Новая", USUAL, "049998777").ok();
        if (approved) {
            person.approveDetails();
        }

        back.run();

        assertThat(fund.rows("payments", "status", "payee/name", "payee/bic"))
                .containsExactly(status + (approved ? " Вера Новая 049998777" : " Вера Прежняя " + TestFund.BIC));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void detailsGivenOnAPaymentSurviveAnUndoneDebitUnlessItsPartyHasNewerOnes(boolean newer) {
        file("REDEMPTION", person, "A-1", "", "", "");
        fund.closeDay();
        Payees.give(payment(), NAMED, "2021-05-26");
        Runnable back = leave("undone");
        if (newer) {
            person.load("Вера Прежняя", NEW, TestFund.BIC).ok();
            person.approveDetails();
        }

        back.run();

        assertThat(fund.rows("payments", "status", "payee/account")).containsExactly("DUE " + (newer ? NEW : NAMED));
    }

    @Test
    void anUndoneDebitDoesNotClearARejection() {
        file("REDEMPTION", person, "A-1", "", "", "");
        fund.closeDay();
        leave("rejected").run();

        leave("undone").run();

        assertThat(fund.rows("payments", "status")).containsExactly("NO_DETAILS");
    }

    @Test
    void onlyAPayeeThatIsNoPartyIsRenamedOnItsPayment() {
        file("REDEMPTION", person, "A-1", "", "", "");
        fund.closeDay();
        Map<String, String> heir =
                Map.of("name", "Наследник", "bankAccount", NEW, "bic", TestFund.BIC, "date", "2021-05-26");
        assertThat(OPERATOR.post(payment() + "/details", heir).refused(422, "INVALID_INPUT"))
                .contains(person.code());
        pay(TestFund.BORIS_INN);
        OPERATOR.post(
                        fund.path + "/receipts/" + fund.lastId("receipts") + "/resolution",
                        Map.of("outcome", "RETURN", "note", "Чужой платёж"))
                .ok();

        JsonNode held = OPERATOR.post(payment() + "/details", heir).ok();
        CONTROLLER.post("/approvals/" + Api.row(held, "proposal/approvalId")).ok();

        assertThat(payees()).endsWith("DUE Наследник - " + NEW);
    }

    /** A second person approves any account that the application names. */
    @Override
    String file(String kind, Somebody party, String account, String bankAccount, String client, String payClient) {
        String form = super.file(kind, party, account, bankAccount, client, payClient);
        fund.rows("named-accounts", "approvalId")
                .forEach(id -> CONTROLLER.post("/approvals/" + id).ok());
        return form;
    }

    /** Takes the payment of 10 000 out of the queue, and returns the step that brings it back. */
    private Runnable leave(String how) {
        Statement debit = Statement.settlement().debit("1", "2021-05-26", "10000", person.inn(), USUAL, "По заявке 1");
        if (how.equals("rejected")) {
            Queue.export(queue.approved());
            return this::reject;
        } else if (how.equals("declined")) {
            String batch = Api.row(OPERATOR.post(fund.path + "/payment-batches").ok(), "id");
            return () -> CONTROLLER.post("/approvals/" + batch + "/decline").ok();
        } else if (how.equals("undone")) {
            JsonNode upload = fund.load(debit).ok();
            assertThat(fund.rows("payments", "status")).containsExactly("PAID");
            return () -> OPERATOR.post("/uploads/" + upload.get("id") + "/undo").ok();
        }
        fund.load(debit.credit("2", "2021-05-26", "10000", "", "Счёт закрыт")).ok();
        return () -> OPERATOR.post(
                        fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification",
                        Map.of("kind", "BOUNCED", "payment", fund.lastId("payments")))
                .ok();
    }

    private void reject() {
        OPERATOR.post(payment() + "/rejection", Map.of("reason", "Счёт закрыт")).ok();
    }
}

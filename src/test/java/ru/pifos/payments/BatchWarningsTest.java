package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.payments.Queue.Somebody;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** The warnings that one operator cannot remove from a batch, and the wait of a payment to a nominee's client. */
class BatchWarningsTest extends PayeeFixture {

    private static final String SUPPLIERS = TestFund.Accounts.of("40702810", 581);
    private static final String CLIENTS = TestFund.Accounts.of("40817810", 582);

    private final Api alone = OPERATOR.alone();
    private final Statement statement = Statement.settlement();

    @Test
    void onlyAPaymentOfAnApprovedBatchMakesItsPayeeKnown() {
        Somebody supplier = Somebody.company(TestFund.unique("Поставщик"), SUPPLIERS);
        queue.bill("1", supplier, "NOTARY", "900", "0");
        String large = submit(fund);

        queue.bill("2", supplier, "NOTARY", "2", "0");
        debit("2", supplier);
        queue.bill("3", supplier, "NOTARY", "3", "0");
        String small = submit(fund);
        debit("3", supplier);
        assertThat(warnings(fund, large, "kind")).containsExactly("NEW_PAYEE");
        CONTROLLER.post("/approvals/" + small + "/decline").ok();
        assertThat(warnings(fund, large, "kind")).containsExactly("NEW_PAYEE");

        queue.bill("4", supplier, "NOTARY", "4", "0");
        queue.approved();
        debit("4", supplier);
        assertThat(fund.rows("payments", "status")).containsExactly("SUBMITTED", "PAID", "PAID", "PAID");
        assertThat(warnings(fund, large, "kind")).isEmpty();
    }

    @Test
    void aPayeeWithAnotherPartysInnOrNameIsShownThatPartysAccount() {
        String name = TestFund.unique("Регистратор");
        String account = TestFund.Accounts.of("40702810", 583);
        Somebody real = Somebody.company(name, account);
        Somebody sameInn = new Somebody(TestFund.unique("TWIN"), "COMPANY", real.inn());
        queue.bill("5", real, "NOTARY", "5", "0");
        queue.approved();
        queue.bill(
                "6",
                Somebody.company(name.toUpperCase(Locale.ROOT), TestFund.Accounts.of("40702810", 584)),
                "NOTARY",
                "600",
                "0");
        String byName = submit(fund);
        assertThat(warnings(fund, byName, "text")).last().asString().endsWith("on its record: " + account);

        fund.load(statement.debit("5", "2021-05-25", "5", real.inn(), account, "Оплата счёта 5"))
                .ok();
        sameInn.load(TestFund.unique("Двойник"), TestFund.Accounts.of("40702810", 585), TestFund.BIC)
                .ok();
        queue.bill("7", sameInn, "NOTARY", "700", "0");

        for (String batch : List.of(byName, submit(fund))) {
            assertThat(warnings(fund, batch, "kind")).containsExactly("NEW_PAYEE", "LIKE_ANOTHER_PARTY");
            assertThat(warnings(fund, batch, "text").get(1)).contains(name, real.inn(), "paid at account " + account);
        }
    }

    @Test
    void anUndisclosedClientIsPaidOnlyWithASecondPerson() {
        Somebody client = Somebody.person(TestFund.unique("Клиент"), CLIENTS);
        Somebody stranger = Somebody.person("Посторонний", TestFund.Accounts.of("40817810", 586));
        redeem("1", "2021-05-25", client);
        redeem("2", "2021-05-25", stranger);
        redeem("3", "2021-05-25", stranger);
        List<String> requests = fund.rows("named-accounts", "approvalId");
        assertThat(fund.rows("named-accounts", "nominee")).hasSize(3).containsOnly(nominee.code());
        assertThat(page("/applications/" + fund.lastId("applications"))).contains("/named-accounts/" + requests.get(2));
        assertThat(page("/payments/named-accounts/" + requests.get(0))).contains("Номинал", CLIENTS);
        CONTROLLER.post("/approvals/" + requests.get(2) + "/decline").ok();
        stranger.load("Посторонний", NEW, TestFund.BIC).ok();
        stranger.approveDetails();
        fund.closeDay();
        assertThat(payments()).containsExactly("HELD " + SPECIAL, "HELD " + SPECIAL, "DUE " + SPECIAL);

        CONTROLLER.post("/approvals/" + requests.get(0)).ok();
        alone.post("/approvals/" + requests.get(1) + "/withdrawal").ok();
        assertThat(payees()).last().isEqualTo("DUE Номинал " + nominee.inn() + " " + SPECIAL);
        assertThat(payments()).containsExactly("DUE " + CLIENTS, "DUE " + SPECIAL, "DUE " + SPECIAL);
        assertThat(fund.rows("payments", "payee/inn")).startsWith(client.inn());

        String batch = submit(fund);
        assertThat(warnings(fund, batch, "kind")).containsOnlyOnce("NOT_THE_HOLDER");
        assertThat(warnings(fund, batch, "text"))
                .anyMatch(text -> text.matches(".*Номинал.*Клиент.*never disclosed.*"));
        assertThat(page("/payments/batches/" + batch)).containsOnlyOnce(">Основание<");

        redeem("4", "2021-05-26", client);
        assertThat(fund.rows("named-accounts", "application")).containsExactly("1", "2", "3");
    }

    @Test
    void aDisclosureCountsOnceAnApprovedDayRestsOnIt() {
        Somebody client = Somebody.person("Клиент", CLIENTS);
        alone.upload(
                        fund.path + "/imports/nominee-clients",
                        "date,unit_account,party,units\n2021-05-24,N-1," + client.code() + ",100\n")
                .ok();
        redeem("1", "2021-05-25", client);
        fund.closeDay();
        redeem("2", "2021-05-26", client);
        fund.closeDay();

        assertThat(fund.rows("named-accounts", "application")).containsExactly("1");
        assertThat(payments()).containsExactly("HELD " + SPECIAL, "DUE " + CLIENTS);
        assertThat(warnings(fund, submit(fund), "text")).last().asString().contains("Номинал", "was disclosed");
    }

    @Test
    void aFundsAccountIsFlaggedUntilThatFundHasAnApprovedDay() {
        TestFund target = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();
        target.table(
                        "applications",
                        "number,kind,date,party,account,channel",
                        "1,PURCHASE,2021-05-25," + person.code() + ",B-1,OFFICE")
                .ok();
        TestFund from = new TestFund(Rulebooks.withoutFees("rencap-high-yield"))
                .role("AUTHORISED_PERSON", person.code())
                .create();
        from.positions(TestFund.SETTLEMENT + ",1000000").ok();
        from.register("A-1," + person.code() + ",OWNER,2015-01-12,1000,1000000").ok();
        from.closeDay();
        from.table(
                        "applications",
                        "number,kind,date,party,account,channel,units,target_fund,target_application",
                        "R7,REDEMPTION,2021-05-25," + person.code() + ",A-1,OFFICE,1," + target.code + ",1")
                .ok();
        from.closeDay();
        String batch = submit(from);
        assertThat(warnings(from, batch, "kind")).containsExactly("NEW_ACCOUNT", "UNAPPROVED_FUND");

        target.opened();
        assertThat(warnings(from, batch, "kind")).containsExactly("NEW_ACCOUNT");
    }

    @Test
    void aNamedAccountWaitsFromTheIssueAtFormation() {
        TestFund forming = TestFund.registered(Rulebooks.withoutFees("raiffeisen-metals"));
        String header = "number,kind,date,party,account,channel,bank_account,bic";
        String row = "%s,PURCHASE,%s," + person.code() + ",V-1,OFFICE,%s," + TestFund.BIC;
        forming.table("applications", header, row.formatted("П-1", "2021-05-26", NAMED))
                .ok();
        forming.load(Statement.transit().credit("1", "2021-05-27", "16000000", person.inn(), "П-1"))
                .ok();
        forming.formation("ISSUE", "2021-05-28").ok();

        forming.table("applications", header, row.formatted("П-2", "2021-05-31", NEW))
                .ok();

        assertThat(forming.rows("named-accounts", "application", "status")).containsExactly("П-2 PENDING");
    }

    private void redeem(String number, String date, Somebody client) {
        alone.upload(
                        fund.path + "/imports/applications",
                        "number,kind,date,party,account,channel,units,beneficiary,pay_client\n%s,REDEMPTION,%s,%s,N-1,OFFICE,10,%s,yes\n"
                                .formatted(number, date, nominee.code(), client.code()))
                .ok();
    }

    /** Pays the bill whose number is also its amount. */
    private void debit(String bill, Somebody supplier) {
        fund.load(statement.debit(bill, "2021-05-25", bill, supplier.inn(), SUPPLIERS, "Оплата счёта " + bill))
                .ok();
    }

    private String page(String path) {
        String name = TestFund.unique("approver");
        Outsiders.withPassword(name, Map.of("roles", List.of("CONTROLLER")));
        return WebSession.signedIn(name).get(fund.path + path).body();
    }

    private List<String> payments() {
        return fund.rows("payments", "status", "payee/account");
    }

    private String submit(TestFund payer) {
        return Api.row(alone.post(payer.path + "/payment-batches").ok(), "id");
    }

    private static List<String> warnings(TestFund payer, String batch, String field) {
        return CONTROLLER
                .get(payer.path + "/payment-batches/" + batch)
                .ok()
                .get("payments")
                .valueStream()
                .flatMap(line -> line.get("warnings").valueStream())
                .map(warning -> Api.row(warning, field))
                .toList();
    }
}

package ru.pifos.funds;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.BROKER;
import static ru.pifos.support.TestFund.SETTLEMENT;
import static ru.pifos.support.TestFund.TRANSIT;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** Correcting a fund's name, dates, accounts and appointments, and who must agree. */
class FundChangesTest {
    private static final String RULES = Rulebooks.withoutFees("raiffeisen-metals");
    private static final String SPARE = TestFund.Accounts.of("40701810", 31);
    private static final Api ALONE = OPERATOR.alone();

    @Test
    void datesChangeUntilSomethingRestsOnThem() {
        TestFund fund = new TestFund(RULES).opening("2020-05-25").create();
        JsonNode positions = fund.positions(SETTLEMENT + ",5").ok();
        var dates = Map.of("formedOn", "2021-05-24", "openingDate", "2021-05-24");

        assertThat(put(fund, dates).refused(409, "DATES_IN_USE")).contains("balances at the end of 25.05.2020");
        OPERATOR.post("/uploads/" + positions.get("id") + "/undo").ok();
        assertThat(put(fund, Map.of("formedOn", "2020-05-22", "openingDate", "2020-05-22"))
                        .refused(409, "DATES_IN_USE"))
                .contains("Remove the fund");
        put(fund, Map.of("openingDate", "2021-05-23")).refused(422, "INVALID_INPUT");
        put(fund, Map.of("registeredOn", "2021-05-11")).refused(422, "INVALID_INPUT");
        put(fund, Map.of("openingDate", Pifos.TODAY.plusWeeks(9).toString())).refused(409, "NEEDS_CONFIRMATION");
        assertThat(Api.row(put(fund, dates).ok(), "formedOn", "openDay")).isEqualTo("2021-05-24 2021-05-24");
        assertThat(fund.rows("rules", "effectiveFrom")).containsExactly("2021-05-24");

        fund.withMillion().calculate().ok();
        put(fund, Map.of("name", "Первое")).ok();
        fund.approve().refused(409, "DRAFT_STALE");
        assertThat(Api.row(fund.closeDay(), "date", "nav", "unitValue")).isEqualTo("2021-05-24 1000000.00 1000.00");

        assertThat(put(fund, Map.of("formedOn", "2021-05-21")).refused(409, "OPENING_SEALED"))
                .contains("approved days");
        long request = put(fund, Map.of("name", "Второе")).held();
        assertThat(Api.row(OPERATOR.get(fund.path).ok(), "name")).isEqualTo("Первое");
        assertThat(approve(request)).contains("Первое", "Второе");
        assertThat(Api.row(OPERATOR.get(fund.path).ok(), "name")).isEqualTo("Второе");
        assertThat(Api.row(OPERATOR.get(fund.path + "/days/2021-05-24/seal").ok(), "intact"))
                .isEqualTo("true");
    }

    @Test
    void aCorrectedRegistrationMovesTheFormation() {
        TestFund fund = new TestFund(RULES).with("formedOn", null).with("openingDate", null);
        fund.with("registeredOn", Pifos.TODAY.plusDays(1).toString())
                .tryCreate()
                .refused(422, "INVALID_INPUT");
        fund.with("registeredOn", "2020-05-12").create();

        JsonNode corrected = put(fund, Map.of("registeredOn", "2021-05-11")).ok();

        assertThat(Api.row(corrected.get("formation"), "startsOn", "endsOn")).isEqualTo("2021-05-26 2021-08-26");
        fund.applications("1,PURCHASE,2021-05-26,ANNA,A-1,OFFICE,,").ok();
        put(fund, Map.of("registeredOn", "2021-05-12")).refused(409, "DATES_IN_USE");
        account("DELETE", fund, "", TRANSIT, Map.of()).refused(409, "LAST_ACCOUNT");
    }

    @Test
    void aRunningFundsAccountsWaitForSomeoneWhoSeesWhoKeepsThem() {
        TestFund fund = TestFund.running();
        String personal = TestFund.Accounts.of("40817810", 32);
        String thief = TestFund.unique("OWN");
        TestFund.shared(
                        "parties",
                        thief,
                        "code,kind,name,bank_account,bic",
                        "*,PERSON,Сам Себе," + personal + "," + fund.bic)
                .ok();
        String add = fund.path + "/accounts";

        ALONE.post(add, details(fund, SPARE, "BROKER", thief)).refused(422, "INVALID_INPUT");
        ALONE.post(add, details(fund, personal, "BROKER", "FIRM")).refused(409, "NEEDS_CONFIRMATION");
        long request = ALONE.post(add + "?confirm=true", details(fund, personal, "BROKER", "FIRM"))
                .held();

        assertThat(accounts(fund, "number")).containsExactly(SETTLEMENT, TRANSIT, BROKER);
        assertThat(approve(request)).contains("Фирма для тестов", "Банк для тестов", "Сам Себе");
        assertThat(approve(account("PUT", fund, "", personal, details(fund, SPARE, "SETTLEMENT", "BANK"))
                        .held()))
                .contains(personal, SPARE, "Фирма для тестов");
        account("PUT", fund, "", SPARE, details(fund, TRANSIT, "TRANSIT", "BANK"))
                .refused(409, "ALREADY_EXISTS");
        account("PUT", fund, "", SETTLEMENT, details(fund, SETTLEMENT, "BROKER", "BANK"))
                .refused(409, "ACCOUNT_IN_USE");
        account("DELETE", fund, "", SETTLEMENT, Map.of()).refused(409, "ACCOUNT_IN_USE");
        approve(account("DELETE", fund, "", BROKER, Map.of()).held());
        assertThat(accounts(fund, "number", "kind"))
                .containsExactly(SETTLEMENT + " SETTLEMENT", TRANSIT + " TRANSIT", SPARE + " SETTLEMENT");
    }

    @Test
    void anEmptyAccountIsClosedAndNothingMoreGoesThroughIt() {
        TestFund fund =
                new TestFund(RULES).account(SPARE, "SETTLEMENT", "RUB").create().withMillion();
        fund.closeDay();
        assertThat(close(fund, SETTLEMENT, "2021-05-25").refused(409, "ACCOUNT_IN_USE"))
                .contains("has a balance");
        transfer(fund, "1", "2021-05-25", SETTLEMENT, SPARE).ok();
        assertThat(close(fund, SPARE, "2021-05-25").refused(409, "ACCOUNT_IN_USE"))
                .contains("still to go");
        fund.load(Statement.settlement().debit("1", "2021-05-25", "1000000", TestFund.MANAGER_INN, SPARE, "Перевод 1"))
                .ok();
        fund.closeDay();

        assertThat(close(fund, SETTLEMENT, "2021-05-24").refused(409, "ACCOUNT_IN_USE"))
                .contains("after the date of closing");
        close(fund, SETTLEMENT, Pifos.TODAY.plusDays(1).toString()).refused(422, "INVALID_INPUT");
        approve(close(fund, SETTLEMENT, "2021-05-25").held());

        assertThat(accounts(fund, "closedOn")).containsExactly("2021-05-25", "-", "-", "-");
        assertThat(transfer(fund, "2", "2021-05-26", SPARE, SETTLEMENT).text()).contains("ACCOUNT_CLOSED");
        fund.load(Statement.settlement()
                        .debit("1", "2021-05-25", "1000000", TestFund.MANAGER_INN, SPARE, "Перевод 1")
                        .credit("2", "2021-05-26", "7", "", "Проценты"))
                .refused(409, "ACCOUNT_CLOSED");
        fund.applications("1,REDEMPTION,2021-05-26,ANNA,A-1,OFFICE,1,").ok();
        fund.closeThrough("2021-05-27");
        assertThat(fund.rows("payments", "kind", "account")).contains("REDEMPTION " + SPARE);

        approve(account("DELETE", fund, "/closure", SETTLEMENT, Map.of()).held());
        transfer(fund, "2", "2021-05-28", SPARE, SETTLEMENT).ok();
    }

    @Test
    void beforeTheFirstDayOnePersonMendsTheAccountsAndItsApproverSeesThem() {
        TestFund fund = new TestFund(RULES).create();
        close(fund, SETTLEMENT, "2021-05-24").refused(409, "LAST_ACCOUNT");
        account("DELETE", fund, "", SETTLEMENT, Map.of()).refused(409, "LAST_ACCOUNT");
        fund.withMillion().calculate().ok();

        assertThat(account("PUT", fund, "", BROKER, details(fund, SPARE, "BROKER", "FIRM"))
                        .status())
                .isEqualTo(200);

        fund.approve().refused(409, "DRAFT_STALE");
    }

    @Test
    void appointmentsHaveDatesAndASecondPerson() {
        TestFund fund = TestFund.running();
        String roles = fund.path + "/roles";
        String agent = roles + "/AGENT/FIRM";

        var backdated = Map.of("role", "AGENT", "party", "FIRM", "startsOn", "2020-05-27");
        assertThat(ALONE.post(roles, backdated).refused(409, "NEEDS_CONFIRMATION"))
                .contains("approved through 24.05.2021");
        long request = ALONE.post(roles + "?confirm=true", backdated).held();
        assertThat(tenures(fund, "AGENT")).isEmpty();
        assertThat(approve(request)).contains("Фирма для тестов", "27.05.2020", "approved through");
        ALONE.post(roles, Map.of("role", "AGENT", "party", "FIRM", "startsOn", "2021-05-27"))
                .refused(409, "ALREADY_EXISTS");

        approve(ALONE.send("PUT", agent + "?confirm=true", Map.of("startsOn", "2021-05-27"))
                .held());
        ALONE.send("DELETE", agent + "?endsOn=2021-05-26", Map.of()).refused(422, "INVALID_INPUT");
        approve(ALONE.send("DELETE", agent + "?endsOn=2021-05-31", Map.of()).held());
        assertThat(tenures(fund, "AGENT")).containsExactly("FIRM 2021-05-27 2021-05-31");
        approve(ALONE.send("PUT", agent, Map.of("startsOn", "2021-05-27")).held());
        assertThat(tenures(fund, "AGENT")).containsExactly("FIRM 2021-05-27 -");
        approve(ALONE.post(agent + "/withdrawal").held());
        assertThat(tenures(fund, "AGENT")).isEmpty();
        ALONE.post(roles + "/MANAGER/MANAGER/withdrawal").refused(422, "INVALID_INPUT");
    }

    @Test
    void dismissingTheDepositoryIsNoWayRoundItsConsent() {
        TestFund fund = TestFund.running();

        long request = ALONE.send("DELETE", fund.path + "/roles/DEPOSITORY/DEPOSITORY", Map.of())
                .held();

        assertThat(tenures(fund, "DEPOSITORY")).containsExactly("DEPOSITORY - -");
        assertThat(approve(request)).contains("without a specialised depository");
        assertThat(tenures(fund, "DEPOSITORY")).containsExactly("DEPOSITORY - 2021-05-24");
        OPERATOR.post(fund.path + "/accounts", details(fund, SPARE, "SETTLEMENT", "BANK"))
                .ok();
        transfer(fund, "1", "2021-05-25", SETTLEMENT, SPARE).ok();
        fund.calculate().ok();
        String batch = Api.row(OPERATOR.post(fund.path + "/payment-batches").ok(), "id");
        CONTROLLER.post("/approvals/" + batch).ok();
        OPERATOR.post(fund.path + "/payment-batches/" + batch + "/orders").refused(409, "NO_CONSENT");
    }

    /** Approves a request, and returns what its approver was shown. */
    private static String approve(long request) {
        String shown = CONTROLLER.get("/approvals/" + request).ok().get("lines").toString();
        CONTROLLER.post("/approvals/" + request).ok();
        return shown;
    }

    private static Api.Reply put(TestFund fund, Map<String, String> details) {
        return ALONE.send("PUT", fund.path, details);
    }

    private static Api.Reply account(
            String method, TestFund fund, String step, String number, Map<String, String> body) {
        return ALONE.send(method, fund.path + "/accounts" + step + "?account=" + number, body);
    }

    private static Api.Reply close(TestFund fund, String number, String date) {
        return account("POST", fund, "/closure", number, Map.of("date", date));
    }

    private static Api.Reply transfer(TestFund fund, String number, String date, String from, String to) {
        return fund.table(
                "transfers",
                "number,date,from_account,to_account,amount",
                String.join(",", number, date, from, to, number.equals("1") ? "1000000" : "10"));
    }

    private static Map<String, String> details(TestFund fund, String number, String kind, String holder) {
        return Map.of("number", number, "bic", fund.bic, "kind", kind, "currency", "RUB", "holder", holder);
    }

    private static List<String> accounts(TestFund fund, String... fields) {
        return Api.rows(
                OPERATOR.get(fund.path).ok().get("accounts").valueStream().toList(), fields);
    }

    private static List<String> tenures(TestFund fund, String role) {
        return Api.rows(
                OPERATOR.get(fund.path)
                        .ok()
                        .get("tenures")
                        .valueStream()
                        .filter(each -> Api.row(each, "role").equals(role))
                        .toList(),
                "party",
                "startsOn",
                "endsOn");
    }
}

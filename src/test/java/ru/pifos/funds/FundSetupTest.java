package ru.pifos.funds;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.support.Together;

class FundSetupTest {

    private static final String RULES = Rulebooks.withoutFees("raiffeisen-metals");

    @Test
    void aFundThatCannotWorkIsRefusedWithEveryReason() {
        TestFund fund = new TestFund("")
                .with("rulebook", "nothing")
                .with("openingDate", "2021-05-29")
                .with("roles", List.of(Map.of("role", "AUDITOR", "party", "NOBODY")));

        assertThat(fund.tryCreate().refused(422, "INVALID_INPUT"))
                .contains(
                        "not a working day",
                        "exactly one management company",
                        "no party with the code NOBODY",
                        "no rulebook “nothing”");
        assertThat(new TestFund(RULES)
                        .account("40701810000000000000", "SETTLEMENT", "RUB")
                        .tryCreate()
                        .refused(422, "INVALID_INPUT"))
                .startsWith("accounts[3].number:");
        OPERATOR.get(fund.path).refused(404, "NOT_FOUND");
    }

    @Test
    void aCodeIsTakenOnce() {
        new TestFund(RULES).create().tryCreate().refused(409, "ALREADY_EXISTS");
    }

    @Test
    void aBankAccountBelongsToOneFundAlsoUnderARace() throws SQLException {
        TestFund first = new TestFund(RULES).create();
        TestFund second = new TestFund(RULES).create();
        var taken = account(TestFund.SETTLEMENT, first.bic.replace("777", " 777"));
        var free = account(TestFund.Accounts.of("40701810", 3), first.bic);

        assertThat(new TestFund(RULES)
                        .with("accounts", List.of(taken))
                        .tryCreate()
                        .refused(409, "ACCOUNT_OF_ANOTHER_FUND"))
                .contains(TestFund.SETTLEMENT, first.code);
        String third = TestFund.Accounts.of("40701810", 90_417);
        OPERATOR.post(first.path + "/accounts", account(third, first.bic)).ok();
        OPERATOR.post(
                        second.path + "/accounts",
                        Map.of("number", third, "kind", "BROKER", "currency", "RUB", "holder", "BANK"))
                .refused(409, "ACCOUNT_OF_ANOTHER_FUND");
        assertThat(Together.codes(Together.behind(
                        "select pg_advisory_xact_lock(hashtextextended('fund_account %s', 0))"
                                .formatted(free.get("number")),
                        () -> OPERATOR.post(first.path + "/accounts", free),
                        () -> OPERATOR.post(second.path + "/accounts", free))))
                .containsExactly("OK", "ACCOUNT_OF_ANOTHER_FUND");
    }

    private static Map<String, String> account(String number, String bic) {
        return Map.of("number", number, "bic", bic, "kind", "SETTLEMENT", "currency", "RUB", "holder", "BANK");
    }

    @Test
    void anAppointmentDecidesLaterApplications() {
        TestFund fund = TestFund.running("sber-index");

        OPERATOR.post(fund.path + "/roles", Map.of("role", "AUTHORISED_PERSON", "party", "FIRM"))
                .ok();
        fund.applications("1,PURCHASE,2021-05-25,FIRM,F-1,OFFICE,,").ok();
        OPERATOR.send("DELETE", fund.path + "/roles/AUTHORISED_PERSON/FIRM", Map.of())
                .ok();
        fund.applications("2,PURCHASE,2021-05-25,FIRM,F-1,OFFICE,,").ok();

        assertThat(fund.rows("applications", "status")).containsExactly("ACCEPTED", "REFUSED");
    }

    @Test
    void aNewVersionNeedsASecondPersonAndLeavesEarlierDaysAlone() {
        TestFund fund = TestFund.running();
        String amended = RULES.replace("throughDay: 730, percent: 3", "throughDay: 730, percent: 2");
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,", "2,REDEMPTION,2021-05-26,ANNA,A-1,OFFICE,10,")
                .ok();

        OPERATOR.post(fund.path + "/rules", Map.of("effectiveFrom", "2021-05-24", "yaml", amended))
                .refused(422, "INVALID_INPUT");
        OPERATOR.post(fund.path + "/rules", Map.of("effectiveFrom", "2021-05-27", "yaml", amended + "\nextra: 1"))
                .refused(422, "INVALID_RULEBOOK");
        String approval = "/approvals/"
                + OPERATOR.post(fund.path + "/rules", Map.of("effectiveFrom", "2021-05-27", "yaml", amended))
                        .ok()
                        .get("id");
        assertThat(fund.rows("rules", "version")).containsExactly("1");

        CONTROLLER.post(approval).ok();
        CONTROLLER.post(approval).refused(409, "NOT_PENDING");
        fund.closeThrough("2021-05-26");

        assertThat(fund.dealt())
                .containsExactly(
                        "2021-05-26 REDEMPTION 1 10.00000 9700.00 300.00",
                        "2021-05-27 REDEMPTION 2 10.00000 9800.00 200.00");
        assertThat(OPERATOR.get(fund.path + "/days/2021-05-24/seal")
                        .ok()
                        .get("intact")
                        .asBoolean())
                .isTrue();
    }
}

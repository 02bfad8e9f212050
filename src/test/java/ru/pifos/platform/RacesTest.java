package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Invariants;
import ru.pifos.support.Payees;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import ru.pifos.support.Together;

class RacesTest {
    private final TestFund fund = TestFund.running();
    private final String day = fund.path + "/days/2021-05-25";
    private final String lock = "select from fund where id = " + fund.id() + " for update";

    @AfterEach
    void theBooksHoldTogether() {
        Invariants.check(Pifos.jdbc(), fund.code);
    }

    @Test
    void ofTwoApprovalsOneSealsTheDayAndDealsOnce() throws SQLException {
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,").ok();
        fund.calculate().ok();
        String request = "/approvals/" + OPERATOR.get(day).ok().get("approval");
        Api other = Pifos.user(TestFund.unique("controller"), "CONTROLLER");

        assertThat(Together.codes(Together.behind(
                        lock,
                        () -> CONTROLLER.post(request),
                        () -> other.post(request),
                        () -> other.post(day + "/approval"))))
                .containsExactlyInAnyOrder("OK", "DAY_APPROVED", "DAY_APPROVED");
        assertThat(fund.openDay()).isEqualTo("2021-05-26");
        assertThat(fund.dealt()).containsExactly("2021-05-26 REDEMPTION 1 10.00000 9700.00 300.00");
    }

    @Test
    void aBatchIsEitherApprovedOrDeclined() throws SQLException {
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,").ok();
        fund.closeDay();
        Payees.give(
                fund.path + "/payments/" + fund.rows("payments", "id").get(0),
                TestFund.Accounts.of("40817810", 4),
                "2021-05-26");
        String request = "/approvals/"
                + OPERATOR.post(fund.path + "/payment-batches").ok().get("id");

        List<String> codes = Together.codes(
                Together.behind(lock, () -> CONTROLLER.post(request), () -> CONTROLLER.post(request + "/decline")));

        assertThat(codes).containsExactlyInAnyOrder("OK", "NOT_PENDING");
        assertThat(fund.rows("payments", "status").get(0))
                .isEqualTo(codes.get(0).equals("OK") ? "APPROVED" : "DUE");
    }

    @Test
    void twoRedemptionsOfOneBalanceTakeItOnce() throws SQLException {
        fund.closeDay();
        // Both are dated in the approved day, so whichever calculation comes first deals them.
        Together.behind(
                        lock,
                        () -> fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,80,"),
                        () -> fund.applications("2,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,80,"),
                        fund::calculate,
                        fund::calculate)
                .forEach(Api.Reply::ok);
        fund.closeDay();

        assertThat(fund.rows("register/entries", "kind", "units"))
                .endsWith("REDEMPTION 80.00000", "REDEMPTION 20.00000")
                .hasSize(4);
        assertThat(fund.rows("register/balances?date=2021-05-26", "account")).containsExactly("N-1");
    }

    @Test
    void anImportDuringACalculationIsEitherInTheDraftOrMakesItStale() throws SQLException {
        List<Api.Reply> replies = Together.behind(
                lock,
                fund::calculate,
                () -> fund.table(
                        "invoices", "number,supplier,date,item,amount,vat", "1,BANK,2021-05-25,BANKING,1500,0"));
        replies.get(1).ok();

        if (Api.row(replies.get(0).ok(), "nav").equals("1000000.00")) {
            fund.approve().refused(409, "DRAFT_STALE");
            fund.calculate().ok();
        }
        assertThat(Api.row(fund.approve().ok(), "nav")).isEqualTo("998500.00");
    }

    @Test
    void ofTwoEditsOfOneRecordTheLaterIsRefused() throws SQLException {
        String code = TestFund.person();
        String party = "/parties/" + code;
        Api editor = OPERATOR.with("If-Match", OPERATOR.get(party).header("ETag"));
        String row = "select from party where code = '" + code + "' for update";

        assertThat(Together.codes(Together.behind(
                        row, () -> rename(editor, party, "Первый"), () -> rename(editor, party, "Второй"))))
                .containsExactly("OK", "CHANGED_MEANWHILE");
        assertThat(Api.row(OPERATOR.get(party).ok(), "name")).isEqualTo("Первый");
        assertThat(Together.codes(Together.behind(
                        row, () -> rename(OPERATOR, party, "Третий"), () -> rename(OPERATOR, party, "Четвёртый"))))
                .containsExactlyInAnyOrder("OK", "CONCURRENT_CHANGE");
    }

    @Test
    void aRetryThatOvertakesItsFirstTryWaitsForItsReply() throws SQLException {
        Api keyed = OPERATOR.with("Idempotency-Key", fund.code);
        Map<String, String> application = Map.of(
                "number",
                "1",
                "kind",
                "REDEMPTION",
                "date",
                "2021-05-25",
                "party",
                "ANNA",
                "account",
                "A-1",
                "channel",
                "OFFICE",
                "units",
                "1");

        List<Api.Reply> replies = Together.behind(
                lock,
                () -> keyed.post(fund.path + "/applications", application),
                () -> keyed.post(fund.path + "/applications", application));

        assertThat(replies.get(1).ok()).isEqualTo(replies.get(0).ok());
        assertThat(fund.rows("applications", "units")).hasSize(1);
    }

    private static Api.Reply rename(Api editor, String party, String name) {
        return editor.send("PUT", party, Map.of("kind", "PERSON", "name", name));
    }
}

package ru.pifos.access;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.ADMIN;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.common.Hashes;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class AccessTest {

    private static final TestFund FUND = TestFund.running();

    @Test
    void withoutAValidTokenOnlyHealthAnswers() {
        for (Api stranger : List.of(new Api(null), new Api("wrong"))) {
            stranger.get("/calendar/2021").refused(401, "UNAUTHORIZED");
            stranger.get("/v3/api-docs").refused(401, "UNAUTHORIZED");
            stranger.post("/users").refused(401, "UNAUTHORIZED");
        }
        assertThat(new Api(null).get("/actuator/health").ok().get("status").asString())
                .isEqualTo("UP");
    }

    @Test
    void eachRoleDoesItsOwnJobAlone() {
        OPERATOR.post("/users").refused(403, "FORBIDDEN");
        OPERATOR.post(FUND.path + "/days/2021-05-25/approval").refused(403, "FORBIDDEN");
        OPERATOR.get("/audit").refused(403, "FORBIDDEN");
        CONTROLLER.post(FUND.path + "/days/2021-05-25/calculation").refused(403, "FORBIDDEN");
        CONTROLLER.upload("/imports/parties", "code").refused(403, "FORBIDDEN");
        CONTROLLER.post("/funds").refused(403, "FORBIDDEN");
        ADMIN.get(FUND.path + "/nav").refused(403, "FORBIDDEN");
        ADMIN.post(FUND.path + "/days/2021-05-25/approval").refused(403, "FORBIDDEN");
        assertThat(ADMIN.get("/calendar/2024").ok().get("workingDays")).hasSize(248);
    }

    @Test
    void anOutsiderReadsItsOwnFundsAlone() {
        String name = TestFund.unique("auditor");
        Api auditor = Pifos.user(name, "AUDITOR");
        assertThat(auditor.items("/search?q=A-1")).isEmpty();

        ADMIN.send("PUT", "/users/" + name, Map.of("roles", List.of("AUDITOR"), "funds", List.of(FUND.code)))
                .ok();
        assertThat(Api.rows(auditor.items("/funds"), "code")).containsExactly(FUND.code);
        assertThat(Api.rows(auditor.items(FUND.path + "/nav"), "unitValue")).containsExactly("1000.00");
        assertThat(auditor.items("/search?q=A-1")).hasSize(1);
        auditor.get("/parties").refused(403, "FORBIDDEN");
        auditor.post(FUND.path + "/days/2021-05-25/calculation").refused(403, "FORBIDDEN");
    }

    @Test
    void aTokenIsStoredHashedAndStopsWorkingWhenRevokedOrItsUserIsDisabled() {
        String name = TestFund.unique("robot");
        Api first = Pifos.user(name, "OPERATOR");
        JsonNode issued = ADMIN.post("/users/" + name + "/tokens").ok();
        Api second = new Api(issued.get("token").asString());
        assertThat(Pifos.jdbc()
                        .sql("select t::text from api_token t")
                        .query(String.class)
                        .list())
                .noneMatch(row -> row.contains(first.token()))
                .anyMatch(row -> row.contains(Hashes.of(first.token())));

        ADMIN.send("DELETE", "/users/" + name + "/tokens/" + issued.get("id"), Map.of())
                .ok();
        second.get("/funds").refused(401, "UNAUTHORIZED");
        first.get("/funds").ok();

        ADMIN.send("PUT", "/users/" + name, Map.of("roles", List.of("OPERATOR"), "disabled", true))
                .ok();
        first.get("/funds").refused(401, "UNAUTHORIZED");
    }

    @Test
    void aTokenExpires() {
        String name = TestFund.unique("robot");
        Api robot = Pifos.user(name, "OPERATOR");
        ADMIN.post("/users/" + name + "/tokens", Map.of("days", 2)).ok();
        ADMIN.post("/users/" + name + "/tokens", Map.of("days", 367)).refused(422, "INVALID_INPUT");
        assertThat(Api.rows(ADMIN.items("/users/" + name + "/tokens"), "expiresAt"))
                .map(at -> at.substring(0, 10))
                .containsExactly("2025-09-09", "2025-06-13");

        Pifos.jdbc()
                .sql("update api_token set expires_at = expires_at - interval '90 days' where hash = ?")
                .param(Hashes.of(robot.token()))
                .update();
        robot.get("/funds").refused(401, "UNAUTHORIZED");
    }

    @Test
    void aUserNeedsAFreeNameAKnownRoleAndALongPassword() {
        ADMIN.post("/users", Map.of("username", "ADMIN", "roles", List.of("AUDITOR")))
                .refused(409, "ALREADY_EXISTS");
        assertThat(ADMIN.post("/users", Map.of("username", "a b", "roles", List.of("KING"), "password", "short"))
                        .refused(422, "INVALID_INPUT"))
                .contains("username:", "roles[0]:", "password:");
        ADMIN.send("PUT", "/users/admin", Map.of("roles", List.of("AUDITOR"))).refused(409, "OWN_ACCESS");
    }

    @Test
    void everyErrorIsAProblemInTheAskedLanguage() {
        assertThat(OPERATOR.send("GET", "/funds/none/nav", "text/plain", null, null)
                        .refused(404, "NOT_FOUND"))
                .isEqualTo("Фонда с кодом none нет.");
        assertThat(OPERATOR.send("GET", "/funds/none/nav", "text/plain", null, "de, en;q=0.8")
                        .refused(404, "NOT_FOUND"))
                .isEqualTo("There is no fund with the code none.");
        assertThat(OPERATOR.get(FUND.path + "/register/balances?date=soon").refused(400, "BAD_REQUEST"))
                .contains("date", "soon");
        OPERATOR.send("POST", "/funds", "application/json", "{".getBytes(StandardCharsets.UTF_8), "en")
                .refused(400, "BAD_REQUEST");
        OPERATOR.upload("/funds", "a=b").refused(415, "UNSUPPORTED_MEDIA_TYPE");
        OPERATOR.get("/nothing").refused(404, "NOT_FOUND");
        OPERATOR.upload("/imports/nothing", "a").refused(404, "NOT_FOUND");
    }

    @Test
    void theTrailHoldsEachChangeWithItsAuthor() {
        TestFund fund = TestFund.running();
        fund.applications("1,REDEMPTION,2021-05-25,NOBODY,A-1,OFFICE,1,").faults();

        assertThat(Api.rows(
                        CONTROLLER.items("/audit").stream()
                                .filter(event -> Api.row(event, "fund").equals(fund.code))
                                .toList(),
                        "user",
                        "action"))
                .containsExactly(
                        "test-operator FUND_CREATED",
                        "test-operator FILE_IMPORTED",
                        "test-operator FILE_IMPORTED",
                        "test-operator DAY_CALCULATED",
                        "test-controller BREACH_OPENED",
                        "test-controller DAY_APPROVED",
                        "test-operator FILE_REFUSED");
    }
}

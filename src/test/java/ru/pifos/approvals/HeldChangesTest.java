package ru.pifos.approvals;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.ADMIN;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** The rules that every table of facts shares. Claims and offices stand for them all: 24 May is approved, and 25 May is open. */
class HeldChangesTest {
    private static final Api ALONE = OPERATOR.alone();
    private static final String HEADER = "number,debtor,date,due_on,amount,currency,ground\n";

    private final TestFund fund = TestFund.running();
    private final String file = fund.path + "/imports/receivables";
    private final String offices = fund.path + "/imports/offices";

    @Test
    void aFileThatChangesARowOfAnApprovedDayWaitsWhole() {
        ALONE.upload(file, claims("1,FIRM,2021-05-25,500", "2,FIRM,2021-05-25,700"))
                .ok();
        fund.closeDay();
        String corrected = claims("1,FIRM,2021-05-25,550", "2,FIRM,2021-05-25,750", "3,FIRM,2021-05-26,900");

        assertThat(Api.row(ALONE.upload(file + "/preview", corrected).ok(), "secondPerson"))
                .contains("500.00 ₽ → 550.00 ₽", "700.00 ₽ → 750.00 ₽", "An approved day rests on the record");
        long first = ALONE.upload(file, corrected).held();
        long request = ALONE.upload(file, corrected).held();

        assertThat(stored()).containsExactly("1 FIRM 500.00", "2 FIRM 700.00");
        assertThat(waiting()).containsExactly(String.valueOf(request));
        CONTROLLER.post("/approvals/" + first).refused(409, "NOT_PENDING");
        JsonNode shown = CONTROLLER.get("/approvals/" + request).ok();
        assertThat(shown.get("lines")).hasSize(2);
        assertThat(Api.row(shown, "lines")).contains("500.00 ₽ → 550.00 ₽", "FIRM (Фирма для тестов)");

        CONTROLLER.post("/approvals/" + request).ok();

        assertThat(stored()).containsExactly("1 FIRM 550.00", "2 FIRM 750.00", "3 FIRM 900.00");
        assertThat(fund.closeDay().get("nav").asString()).isEqualTo("1002200.00");
    }

    @Test
    void whoseRecordItIsChangesOnlyWithASecondPersonAndSoDoesItsUndo() {
        ALONE.upload(offices, office("FIRM", 500)).ok();
        assertThat(ALONE.upload(offices, office("FIRM", 600)).status()).isEqualTo(200);

        CONTROLLER
                .post("/approvals/"
                        + ALONE.upload(offices, office("DEALER", 600)).held())
                .ok();
        assertThat(storedOffices()).containsExactly("DEALER дом 600");

        List<JsonNode> uploads = OPERATOR.items("/uploads").stream()
                .filter(upload -> fund.code.equals(upload.get("fund").asString(null)))
                .toList();
        long undo = ALONE.post("/uploads/" + uploads.get(uploads.size() - 1).get("id") + "/undo")
                .held();
        assertThat(storedOffices()).containsExactly("DEALER дом 600");
        CONTROLLER.post("/approvals/" + undo).ok();
        assertThat(storedOffices()).containsExactly("FIRM дом 600");
    }

    @Test
    void aLateRowIsItsAuthorsUntilADayIsApprovedWithIt() {
        fund.closeDay();
        ALONE.upload(file, claims("1,FIRM,2021-05-25,500", "2,FIRM,2021-05-25,700"))
                .ok();
        assertThat(removeLast().status()).isEqualTo(204);
        assertThat(fund.closeDay().get("nav").asString()).isEqualTo("1000500.00");

        long request = removeLast().held();
        assertThat(stored()).containsExactly("1 FIRM 500.00");
        CONTROLLER.post("/approvals/" + request).ok();

        assertThat(stored()).isEmpty();
        assertThat(fund.closeDay().get("nav").asString()).isEqualTo("1000000.00");
    }

    @Test
    void anApprovalMakesOnlyTheChangeThatItsApproverSaw() {
        ALONE.upload(offices, office("FIRM", 500)).ok();
        long request = ALONE.upload(offices, office("DEALER", 500)).held();
        ALONE.upload(offices, office("FIRM", 800)).ok();

        CONTROLLER.post("/approvals/" + request).refused(409, "REQUEST_STALE");

        assertThat(storedOffices()).containsExactly("FIRM дом 800");
    }

    @Test
    void aRequestIsWithdrawnByItsAuthorAndDecidedByAnotherController() {
        Api senior = Pifos.user(TestFund.unique("senior"), "OPERATOR", "CONTROLLER");
        ALONE.upload(offices, office("FIRM", 500)).ok();
        String other = office("DEALER", 500);

        String own = "/approvals/" + senior.upload(offices, other).held();
        senior.post(own).refused(409, "SAME_PERSON");
        ALONE.post(own).refused(403, "FORBIDDEN");
        ADMIN.post(own).refused(403, "FORBIDDEN");
        ADMIN.get(own).refused(404, "NOT_FOUND");
        ALONE.post(own + "/withdrawal").refused(409, "NOT_THE_AUTHOR");
        senior.post(own + "/withdrawal").ok();
        CONTROLLER.post(own).refused(409, "NOT_PENDING");

        String declined = "/approvals/" + ALONE.upload(offices, other).held();
        CONTROLLER
                .post(declined + "/decline", Map.of("reason", "Не тот должник"))
                .ok();
        assertThat(Api.row(ALONE.get(declined).ok(), "status", "reason")).isEqualTo("DECLINED Не тот должник");
        assertThat(storedOffices()).containsExactly("FIRM дом 500");
        assertThat(waiting()).isEmpty();
    }

    @Test
    void aRetryOfAHeldChangeGetsTheSameRequest() {
        ALONE.upload(offices, office("FIRM", 500)).ok();
        Api keyed = ALONE.with("Idempotency-Key", fund.code);
        long request = keyed.upload(offices, office("DEALER", 500)).held();

        Api.Reply again = keyed.upload(offices, office("DEALER", 500));

        assertThat(again.held()).isEqualTo(request);
        assertThat(again.header("Idempotent-Replayed")).isEqualTo("true");
        assertThat(storedOffices()).containsExactly("FIRM дом 500");
        CONTROLLER.post("/approvals/" + request).ok();
        assertThat(storedOffices()).containsExactly("DEALER дом 500");
    }

    /** Each is "number,debtor,date,amount". */
    private static String claims(String... rows) {
        return HEADER + String.join("\n", rows).replaceAll("(?m),(\\d+)$", ",2021-06-30,$1,RUB,Договор");
    }

    private static String office(String agent, int house) {
        return "code,agent,address,starts_on,ends_on\n1,%s,дом %d,2021-05-25,2021-12-31".formatted(agent, house);
    }

    private List<String> storedOffices() {
        return fund.rows("records/offices", "agent", "address");
    }

    private Api.Reply removeLast() {
        return ALONE.send("DELETE", fund.path + "/records/receivables/" + fund.lastId("records/receivables"), Map.of());
    }

    private List<String> stored() {
        return fund.rows("records/receivables", "number", "debtor", "amount");
    }

    private List<String> waiting() {
        return Api.rows(
                CONTROLLER.items("/approvals").stream()
                        .filter(request -> request.get("fund").asString().equals(fund.code))
                        .toList(),
                "id");
    }
}

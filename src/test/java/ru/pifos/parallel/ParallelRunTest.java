package ru.pifos.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.SETTLEMENT;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.TaskInstanceId;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.support.Together;
import tools.jackson.databind.JsonNode;

/** The other system has 26 May's share at 101 for 102, no 27 May, and a Saturday. */
class ParallelRunTest {
    private final String share = TestFund.instrument("SHARE", "RUB");

    @Test
    void aRehearsalFindsEachDifferenceAndApprovesNothing() {
        TestFund fund = moving();

        JsonNode run = finished(fund, start(fund, "REHEARSAL"));

        List<JsonNode> days = OPERATOR.items(fund.path + "/parallel-runs/" + Api.row(run, "id") + "/days");
        assertThat(Api.row(run, "status", "progress")).isEqualTo("DONE 100");
        assertThat(Api.rows(days, "date", "outcome"))
                .containsExactly(
                        "2021-05-24 RECONCILED",
                        "2021-05-25 RECONCILED",
                        "2021-05-26 BREAK",
                        "2021-05-27 NO_FIGURES",
                        "2021-05-28 BREAK",
                        "2021-05-29 NO_DAY");
        assertThat(differences(days.get(2))).containsExactly(share + " 1020000.00 1010000.00 10000.00");
        assertThat(differences(days.get(4)))
                .containsExactly("GONE - 5.00 -5.00", SETTLEMENT + " 1000000.00 999995.00 5.00");
        assertThat(fund.openDay()).isEqualTo("2021-05-24");
        assertThat(fund.rows("nav", "date")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"WHILE_AGREED,STOPPED,2021-05-26", "APPROVE_ALL,DONE,2021-05-31"})
    void aRunThatApprovesDaysWaitsForASecondPerson(String mode, String status, String openDay) {
        TestFund fund = moving();
        JsonNode asked = start(fund, mode);
        assertThat(Api.row(asked, "status")).isEqualTo("PENDING");

        CONTROLLER.post("/approvals/" + Api.row(asked, "approvalId")).ok();

        assertThat(Api.row(finished(fund, asked), "status")).isEqualTo(status);
        assertThat(fund.openDay()).isEqualTo(openDay);
        assertThat(Api.row(OPERATOR.get(fund.path + "/days/2021-05-25").ok(), "calculatedBy", "seal/approvedBy"))
                .isEqualTo("test-operator test-controller");
    }

    @Test
    void aDayThatCannotBeCalculatedStopsItWithTheCause() {
        TestFund fund = moving();
        String unpriced = TestFund.instrument("SHARE", "RUB");
        fund.trades("1,2021-05-26,2021-05-26,BUY,%s,1,100,0,%s".formatted(unpriced, TestFund.BROKER))
                .ok();

        assertThat(Api.row(finished(fund, start(fund, "REHEARSAL")), "status", "reachedOn", "fault"))
                .startsWith("STOPPED 2021-05-25")
                .contains(unpriced);
    }

    @Test
    void aRunWhoseFundIsBusyGivesUpItsThreadAndComesBack() throws SQLException {
        TestFund fund = moving();
        Scheduler scheduler = Pifos.bean(Scheduler.class);
        JsonNode run = start(fund, "APPROVE_ALL");
        String id = Api.row(run, "id");
        // As its approval would leave it, were the fund's lock not taken first by other work.
        fund.behindItsBack("update parallel_run set status = 'RUNNING' where fund_id = :fund");
        fund.behindItsBack(
                "update approval set status = 'APPROVED', decided_by = 'test-controller' where id in (select approval_id from parallel_run where fund_id = :fund)");
        TaskInstanceId job = TaskInstanceId.of("parallel-run", id);

        Together.despite(Together.busy(fund), () -> {
            scheduler.scheduleIfNotExists(new TaskInstance<>(job.getTaskName(), id), Instant.EPOCH);
            scheduler.triggerCheckForDueExecutions();
            await().forever()
                    .until(() -> scheduler
                            .getScheduledExecution(job)
                            .filter(next -> next.getExecutionTime().isAfter(Instant.EPOCH))
                            .isPresent());
        });

        assertThat(Api.row(finished(fund, run), "status")).isEqualTo("DONE");
        assertThat(fund.openDay()).isEqualTo("2021-05-31");
    }

    @Test
    void itNeedsTheOtherSystemsFigures() {
        assertThat(OPERATOR.post(
                                TestFund.running().path + "/parallel-runs",
                                fields("startsOn=2021-05-24;endsOn=2021-05-28;mode=REHEARSAL"))
                        .refused(422, "INVALID_INPUT"))
                .contains("No NAV of the other system");
    }

    private TestFund moving() {
        TestFund.quote(share, "2021-05-24,100", "2021-05-26,102");
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .create()
                .withMillion();
        fund.positions(share + ",10000").ok();
        fund.table(
                        "parallel-navs",
                        "date,nav,unit_value,units",
                        "2021-05-24,2000000,2000,1000",
                        "2021-05-25,2000000,2000,",
                        "2021-05-26,2010000,2010,",
                        "2021-05-28,2020000,2020,",
                        "2021-05-29,2020000,2020,")
                .ok();
        fund.table(
                        "parallel-positions",
                        "date,asset,quantity,fair_value",
                        "2021-05-26," + share + ",10000,1010000",
                        "2021-05-26," + SETTLEMENT + ",,1000000",
                        "2021-05-28,GONE,1,5",
                        "2021-05-28," + share + ",10000,1020000",
                        "2021-05-28," + SETTLEMENT + ",,999995")
                .ok();
        return fund;
    }

    private static JsonNode start(TestFund fund, String mode) {
        return OPERATOR.post(fund.path + "/parallel-runs", fields("startsOn=2021-05-24;endsOn=2021-05-30;mode=" + mode))
                .ok();
    }

    private static JsonNode finished(TestFund fund, JsonNode run) {
        return await().atMost(Duration.ofMinutes(2))
                .until(
                        () -> OPERATOR.get(fund.path + "/parallel-runs/" + Api.row(run, "id"))
                                .ok(),
                        now -> !Api.row(now, "status").equals("RUNNING"));
    }

    private static List<String> differences(JsonNode day) {
        return Api.rows(
                day.at("/comparison/differences").valueStream().toList(), "asset", "ourValue", "theirValue", "gap");
    }
}

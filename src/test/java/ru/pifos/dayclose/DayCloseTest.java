package ru.pifos.dayclose;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class DayCloseTest {

    private final TestFund fund = TestFund.running();
    private final String day = fund.path + "/days/2021-05-25";

    @Test
    void whoeverCalculatedTheDayCannotApproveIt() {
        Api both = Pifos.user(TestFund.unique("both"), "OPERATOR", "CONTROLLER");
        both.post(day + "/approval").refused(409, "NOT_CALCULATED");
        both.post(day + "/calculation").ok();

        both.post(day + "/approval").refused(409, "SAME_PERSON");
        assertThat(fund.rows("nav", "date")).containsExactly("2021-05-24");

        CONTROLLER.post(day + "/approval").ok();
        assertThat(fund.rows("nav", "date")).containsExactly("2021-05-24", "2021-05-25");
    }

    @Test
    void todayIsApprovedAndTomorrowIsNeitherApprovedNorSkipped() {
        TestFund current = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .opening(Pifos.TODAY.toString())
                .create()
                .withMillion();
        current.closeDay();
        current.calculate().ok();

        assertThat(current.approve().refused(409, "DAY_NOT_COME")).contains("16.06.2025", "today is 11.06.2025");
        CONTROLLER.post(current.path + "/days/2025-06-16/skip").refused(409, "DAY_NOT_COME");
        assertThat(current.rows("nav", "date")).containsExactly("2025-06-11");
    }

    @Test
    void aDraftIsWithdrawnOrDeclinedWithAReason() {
        fund.calculate().ok();
        OPERATOR.send("DELETE", day + "/calculation", Map.of()).ok();
        fund.approve().refused(409, "NOT_CALCULATED");
        assertThat(Api.rows(OPERATOR.items("/approvals"), "fund")).doesNotContain(fund.code);

        fund.calculate().ok();
        String request = "/approvals/"
                + Api.row(
                        OPERATOR.items("/approvals").stream()
                                .filter(item -> Api.row(item, "fund").equals(fund.code))
                                .findFirst()
                                .orElseThrow(),
                        "id");
        CONTROLLER.post(request + "/decline", Map.of("reason", "Нет выписки")).ok();

        assertThat(Api.row(OPERATOR.get(request).ok(), "reason")).isEqualTo("Нет выписки");
        assertThat(OPERATOR.get(day).status()).isEqualTo(404);
        assertThat(Api.row(fund.closeDay(), "nav")).isEqualTo("1000000.00");
    }

    @Test
    void onlyTheOpenDayIsCalculatedOrApproved() {
        OPERATOR.post(fund.path + "/days/2021-05-24/calculation").refused(409, "DAY_APPROVED");
        CONTROLLER.post(fund.path + "/days/2021-05-24/approval").refused(409, "DAY_APPROVED");
        assertThat(OPERATOR.post(fund.path + "/days/2021-05-26/calculation").refused(409, "NOT_THE_OPEN_DAY"))
                .contains("The open day is 25.05.2021");
    }

    @Test
    void aNewFactOfTheDayMakesTheDraftStaleAndALaterOneDoesNot() {
        fund.calculate().ok();
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,1,").ok();
        fund.approve().refused(409, "DRAFT_STALE");

        fund.calculate().ok();
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,1,", "2,REDEMPTION,2021-05-26,ANNA,A-1,OFFICE,1,")
                .ok();
        fund.approve().ok();
    }

    @Test
    void aChangedPriceMakesTheDraftStaleButNeverChangesAnApprovedDay() {
        String share = TestFund.instrument("SHARE", "RUB");
        String prices = "BOARDID,TRADEDATE,SECID,LEGALCLOSEPRICE\nMAIN,2021-05-25," + share + ",%s\n";
        fund.trades("1,2021-05-25,2021-05-27,BUY,%s,100,10000,0,BROKER-1".formatted(share))
                .ok();
        OPERATOR.upload("/imports/prices", prices.formatted("100")).ok();
        fund.calculate().ok();

        OPERATOR.upload("/imports/prices", prices.formatted("101")).ok();
        fund.approve().refused(409, "DRAFT_STALE");
        assertThat(Api.row(fund.closeDay(), "nav")).isEqualTo("1000100.00");

        OPERATOR.upload("/imports/prices", prices.formatted("150")).ok();
        assertThat(fund.rows("nav", "nav")).endsWith("1000100.00");
        assertThat(Api.row(fund.calculate().ok(), "warnings"))
                .contains(
                        share + ": exchange prices loaded or corrected after approval",
                        "On 25.05.2021 the correction is 4,900.00");
        assertThat(Api.row(OPERATOR.get(day + "/seal").ok(), "intact")).isEqualTo("true");
    }

    @Test
    void aLateTradeIsBookedInTheOpenDayWithANoteThatTheApprovalKeeps() {
        String share = TestFund.instrument("SHARE", "RUB");
        OPERATOR.upload(
                        "/imports/prices",
                        "BOARDID,TRADEDATE,SECID,LEGALCLOSEPRICE\nMAIN,2021-05-26," + share + ",110\n")
                .ok();
        fund.closeDay();

        fund.trades("7,2021-05-25,2021-05-25,BUY,%s,100,10000,0,%s".formatted(share, TestFund.SETTLEMENT))
                .ok();
        fund.closeDay();

        assertThat(fund.rows("nav", "nav")).containsExactly("1000000.00", "1000000.00", "1001000.00");
        assertThat(Api.row(OPERATOR.get(fund.path + "/days/2021-05-26").ok(), "notes"))
                .contains("trade 7” belongs to the approved day 25.05.2021");
    }

    @Test
    void anApproverCannotApproveADraftThatWasReplacedSinceTheyReadIt() {
        fund.calculate().ok();
        long read = OPERATOR.get(day).ok().get("approval").asLong();
        fund.calculate().ok();

        CONTROLLER.post("/approvals/" + read).refused(409, "NOT_PENDING");
        CONTROLLER.post("/approvals/" + OPERATOR.get(day).ok().get("approval")).ok();
        assertThat(fund.openDay()).isEqualTo("2021-05-26");
    }

    @Test
    void ofSeveralApprovalsAtOnceOneWins() {
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,1,").ok();
        fund.calculate().ok();

        List<CompletableFuture<Integer>> attempts = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> CONTROLLER.post(day + "/approval").status(), task -> new Thread(task).start()))
                .limit(4)
                .toList();

        assertThat(attempts).map(CompletableFuture::join).containsExactlyInAnyOrder(200, 409, 409, 409);
        assertThat(fund.dealt()).hasSize(1);
    }

    @Test
    void aFundMaySetMoreDecimalsAndKeepsItsLastValueWhenEveryUnitIsRedeemed() {
        TestFund precise = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")
                        .replace("ALL_PRESENTED, MOST_PRESENTED, ", "")
                        .replace("unitValueDecimals: {value: 2", "unitValueDecimals: {value: 4"))
                .create();
        precise.positions(TestFund.SETTLEMENT + ",2000").ok();
        precise.register("A-1,ANNA,OWNER,2015-01-12,3,1").ok();
        precise.applications("1,REDEMPTION,2021-05-24,ANNA,A-1,OFFICE,3,").ok();

        precise.closeThrough("2021-05-25");

        assertThat(precise.rows("nav", "nav", "units", "unitValue"))
                .containsExactly("2000.00 3.00000 666.6667", "0.00 0.00000 666.6667");
    }
}

package ru.pifos.termination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Packs;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class GroundsWithdrawalTest {

    @Test
    void theOpenDayCatchesUpTheFeesAndTheManagerIsPaidAtTheMonthsEnd() {
        TestFund fund = withFees();
        record(fund, "2021-05-25");
        fund.closeThrough("2021-05-27");

        String request = "/approvals/" + withdraw(fund).held();
        assertThat(CONTROLLER.get(request).text()).contains("194.29", "catches up the fees");
        assertThat(Api.row(fund.calculate().ok(), "nav")).isEqualTo("999720.71");
        CONTROLLER.post(request).ok();
        fund.approve().refused(409, "DRAFT_STALE");
        fund.closeThrough("2021-05-31");

        // 2.4% of the six days' NAVs over the year's 247 working days.
        BigDecimal navs =
                fund.rows("nav", "nav").stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
        String fee = fund.balance("MANAGER_FEE");
        assertThat(new BigDecimal(fee)).isCloseTo(feeOn(navs), within(new BigDecimal("0.01")));
        assertThat(fund.rows("payments", "status", "amount"))
                .filteredOn(row -> !row.startsWith("CANCELLED"))
                .singleElement()
                .asString()
                .endsWith(" " + fee);
        assertThat(fund.balance("MANAGER_FEE_PAYABLE")).isEqualTo("-" + fee);
        assertThat(fund.paymentDeadlines("kind")).containsExactly("MANAGER_FEE_PAYMENT");
        assertThat(fund.rows("notices", "kind")).doesNotContain("TERMINATION");
        assertThat(fund.deadlines("DISCLOSURE", "subject")).noneMatch(subject -> subject.contains("termination"));
        Packs.holdsTogether(fund.path);
    }

    @Test
    void dealingResumesAndTheExcessOverACeilingIsDropped() {
        TestFund fund = TestFund.running();
        fund.table("invoices", "number,supplier,date,item,amount,vat", "1,BANK,2021-05-25,BANKING,100,0")
                .ok();
        fund.applications("R-1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,").ok();
        record(fund, "2021-05-25");
        fund.closeThrough("2021-05-26");
        fund.applications("P-1,PURCHASE,2021-05-27,BORIS,B-1,OFFICE,,").ok();
        assertThat(fund.rows("applications", "status")).containsExactly("REFUSED", "REFUSED");
        assertThat(fund.balance("RECEIVABLES")).isNotEqualTo("0.00");
        ClosedFunds.enter(
                        fund,
                        "creditor-claims",
                        "number=1;creditor=FIRM;date=2021-05-27;amount=70;admitted=70;ground=Акт")
                .ok();
        fund.calculate().ok();
        assertThat(withdraw(fund).refused(409, "CANNOT_TAKE_BACK")).contains("Remove them first");
        OPERATOR.send(
                        "DELETE",
                        fund.path + "/records/creditor-claims/" + fund.lastId("records/creditor-claims"),
                        Map.of())
                .ok();

        String request = "/approvals/" + withdraw(fund).held();
        assertThat(CONTROLLER.get(request).text()).contains("R-1", "P-1", "A claim on the manager is dropped");
        assertThat(fund.rows("applications", "status")).containsExactly("REFUSED", "REFUSED");
        CONTROLLER.post(request).ok();
        fund.applications("P-2,PURCHASE,2021-05-27,BORIS,B-1,OFFICE,,").ok();
        fund.closeThrough("2021-05-28");

        assertThat(fund.rows("applications", "status")).containsExactly("REFUSED", "REFUSED", "ACCEPTED");
        assertThat(fund.balance("RECEIVABLES")).isEqualTo("0.00");
        assertThat(fund.balance("MANAGER_REFUND")).isEqualTo("0.00");
        assertThat(fund.balance("CREDITORS")).isEqualTo("0.00");
        Packs.holdsTogether(fund.path);
    }

    @Test
    void aRedemptionThatLapsedIsCarriedOut() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("rencap-high-yield")).create();
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register("D-1,DEALER,OWNER,2021-01-11,1000,1000000").ok();
        fund.closeDay();
        fund.applications("R-1,REDEMPTION,2021-05-25,DEALER,D-1,OFFICE,10,").ok();
        record(fund, "2021-05-26");
        fund.closeThrough("2021-05-27");
        long request = withdraw(fund).held();
        assertThat(fund.rows("applications", "status")).containsExactly("LAPSED");

        CONTROLLER.post("/approvals/" + request).ok();
        fund.closeDay();

        assertThat(fund.dealt()).singleElement().asString().startsWith("2021-05-28 REDEMPTION R-1 10.0");
        Packs.holdsTogether(fund.path);
    }

    @Test
    void groundsOfASaturdayAndGroundsRecordedLateLeaveDaysThatVerify() {
        TestFund fund = withFees();
        fund.closeThrough("2021-05-28");
        record(fund, "2021-05-29");
        fund.closeDay();
        CONTROLLER.post("/approvals/" + withdraw(fund).held()).ok();
        fund.closeThrough("2021-06-02");
        record(fund, "2021-05-25");
        fund.closeDay();
        CONTROLLER.post("/approvals/" + withdraw(fund).held()).ok();
        fund.closeDay();

        BigDecimal navs =
                fund.rows("nav", "nav").stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
        assertThat(new BigDecimal(fund.balance("MANAGER_FEE"))).isCloseTo(feeOn(navs), within(new BigDecimal("0.01")));
        Packs.holdsTogether(fund.path);
    }

    @Test
    void aClosedFundGoesOnUnlessTheNoticeStandsOrAYearHasEnded() {
        TestFund fund = ClosedFunds.running(ClosedFunds.SAVVINSKIE);
        record(fund, "2021-05-26");
        fund.closeDay();
        String notice = fund.path + "/notices/termination/publication";
        OPERATOR.post(notice, Map.of("date", "2021-05-26", "place", "Сайт")).ok();
        withdraw(fund).refused(409, "ALREADY_DISCLOSED");
        OPERATOR.send("DELETE", notice, Map.of()).ok();
        CONTROLLER.post("/approvals/" + withdraw(fund).held()).ok();
        assertThat(Api.row(fund.closeDay(), "date", "nav")).isEqualTo("2021-05-31 10000000.00");

        TestFund late = new TestFund(Rulebooks.yaml("raiffeisen-metals"))
                .opening("2021-12-30")
                .create()
                .withMillion();
        record(late, "2021-12-30");
        late.closeDay();
        assertThat(withdraw(late).refused(409, "CANNOT_TAKE_BACK")).contains("closed year");
    }

    private static TestFund withFees() {
        return new TestFund(Rulebooks.yaml("raiffeisen-metals")).create().withMillion();
    }

    private static void record(TestFund fund, String date) {
        OPERATOR.send("PUT", fund.path + "/termination", Map.of("date", date, "grounds", "Решение"))
                .ok();
    }

    private static Api.Reply withdraw(TestFund fund) {
        return OPERATOR.alone().send("DELETE", fund.path + "/termination", Map.of());
    }

    /** 2.4% a year of the sum of the days' NAVs, in a year of 247 working days. */
    private static BigDecimal feeOn(BigDecimal navs) {
        return navs.multiply(new BigDecimal("0.024")).divide(BigDecimal.valueOf(247), MathContext.DECIMAL64);
    }
}

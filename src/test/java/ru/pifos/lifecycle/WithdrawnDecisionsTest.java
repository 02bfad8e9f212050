package ru.pifos.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.RVM;
import static ru.pifos.support.ClosedFunds.SAVVINSKIE;
import static ru.pifos.support.ClosedFunds.decide;
import static ru.pifos.support.ClosedFunds.described;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.ClosedFunds.rules;
import static ru.pifos.support.ClosedFunds.running;
import static ru.pifos.support.ClosedFunds.withHolders;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.TestFund;

class WithdrawnDecisionsTest {
    private static final String PARTIAL = "listDate=2024-11-30;disclosedOn=2024-11-27;percent=";
    private static final String ROUND =
            "kind=ADDITIONAL;number=1;decidedOn=2021-05-25;disclosedOn=2021-05-25;startsOn=2021-05-25;units=1;holdersPayBy=2021-06-08;othersPayBy=2021-06-08";

    @Test
    void twentyPercentTypedForTwoIsTakenBackWithASecondPersonAndLeavesNothing() {
        TestFund fund = withDeposit("2024-11-29");
        String slip = fund.path + "/partial-redemptions/" + decide(fund, "partial-redemptions", PARTIAL + 20);

        String request = "/approvals/" + withdraw(slip).held();
        assertThat(CONTROLLER.get(request).text()).contains("20%", "block on accounts from 02.12.2024 is lifted");
        assertThat(fund.openDay()).isEqualTo("2024-12-02");
        CONTROLLER.post(request).ok();

        assertThat(fund.openDay()).isEqualTo("2024-12-28");
        assertThat(fund.rows("partial-redemptions", "status")).containsExactly("TAKEN_BACK");
        assertThat(fund.rows("notices", "kind")).doesNotContain("PARTIAL_REDEMPTION");
        assertThat(fund.rows("deadlines", "subject")).noneMatch(subject -> subject.matches("ЧП.*|partial.*"));
        withdraw(slip).refused(409, "NOTHING_TO_TAKE_BACK");

        String meant = fund.path + "/partial-redemptions/" + decide(fund, "partial-redemptions", PARTIAL + 2);
        fund.closeDay();

        assertThat(fund.rows("register/entries", "kind", "units"))
                .filteredOn(entry -> entry.startsWith("PARTIAL"))
                .containsExactlyInAnyOrder(
                        "PARTIAL_REDEMPTION 10.00000", "PARTIAL_REDEMPTION 6.00000", "PARTIAL_REDEMPTION 4.00000");
        withdraw(meant).refused(409, "HAS_TAKEN_EFFECT");
    }

    /** The deposit earns 3 660 000 × 10% / 366 = 1 000 a day, from 30 November. */
    @Test
    void aDraftOfTheMonthsEndBooksNothingAheadAndBarsNoDecision() {
        TestFund fund = withDeposit("2024-11-29");
        assertThat(Api.row(fund.calculate().ok(), "assets")).isEqualTo("10029000.00");
        OPERATOR.get(fund.path + "/checklist").ok();

        decide(fund, "partial-redemptions", PARTIAL + 2);

        assertThat(Api.row(fund.closeDay(), "date", "assets")).isEqualTo("2024-12-02 10003000.00");
        assertThat(Api.row(fund.closeDay(), "date", "assets")).isEqualTo("2024-12-28 10029000.00");
    }

    @Test
    void aDraftOfADayThatHasNotComeBooksThroughTodayAlone() {
        TestFund fund = withDeposit("2025-05-30");
        fund.calculate().ok();

        decide(
                fund,
                "rounds",
                ROUND.replace("2021-05-25", "2025-06-02").replace("2021-06-08", "2025-06-20") + ";startsOn=2025-06-05");

        assertThat(fund.openDay()).isEqualTo("2025-06-19");
        // 3 660 000 × 10% / 365 for the 12 days through 11 June.
        assertThat(fund.balance("INTEREST_INCOME")).isEqualTo("-12032.88");
    }

    @Test
    void aRoundIsTakenBackUntilItAcceptsAnApplication() {
        TestFund fund = running(SAVVINSKIE);
        OPERATOR.post(fund.path + "/rounds", fields(ROUND.replace("disclosedOn=2021-05-25", "disclosedOn=2025-06-12")))
                .refused(422, "INVALID_INPUT");
        String first =
                Api.row(OPERATOR.post(fund.path + "/rounds", fields(ROUND)).ok(), "id");
        assertThat(OPERATOR.post(fund.path + "/rounds", fields(ROUND)).refused(422, "INVALID_INPUT"))
                .contains("waits for approval under this number");
        CONTROLLER.post("/approvals/" + first).ok();

        CONTROLLER
                .post("/approvals/" + withdraw(fund.path + "/rounds/" + first).held())
                .ok();

        assertThat(fund.deadlines("ROUND.*", "kind")).isEmpty();
        fund.applications("1,PURCHASE,2021-05-26,FIRM,F-1,OFFICE,,").ok();
        assertThat(fund.rows("applications", "status")).containsExactly("REFUSED");
        String second = decide(fund, "rounds", ROUND);
        CONTROLLER
                .post("/approvals/" + withdraw(fund.path + "/rounds/" + second).held())
                .ok();
        fund.closeDay();
        assertThat(fund.openDay()).isEqualTo("2021-06-30");

        String third = decide(fund, "rounds", ROUND.replace("05-25", "06-01").replace("06-08", "06-18"));
        fund.applications("2,PURCHASE,2021-06-02,FIRM,F-1,OFFICE,,").ok();
        assertThat(withdraw(fund.path + "/rounds/" + third).refused(409, "HAS_TAKEN_EFFECT"))
                .contains("irrevocable: 2");
    }

    @Test
    void withdrawnGroundsLeaveNoNavDateButOneThatADecisionNeeds() {
        TestFund fund = withDeposit("2024-11-29");
        String grounds = fund.path + "/termination";
        OPERATOR.send("PUT", grounds, fields("date=2025-06-12;grounds=Решение")).refused(422, "INVALID_INPUT");
        OPERATOR.send("PUT", grounds, fields("date=2024-12-10;grounds=Решение")).ok();
        OPERATOR.send("PUT", grounds, fields("date=2024-12-12;grounds=Решение")).ok();
        assertThat(fund.openDay()).isEqualTo("2024-12-12");
        withdraw(grounds).ok();
        assertThat(fund.openDay()).isEqualTo("2024-12-28");

        OPERATOR.post(fund.path + "/partial-redemptions", fields(PARTIAL + "2;disclosedOn=2023-11-27"))
                .refused(409, "NEEDS_CONFIRMATION");
        decide(fund, "partial-redemptions", PARTIAL + 2);
        OPERATOR.send("PUT", grounds, fields("date=2024-12-02;grounds=Решение")).ok();
        withdraw(grounds).ok();
        assertThat(fund.openDay()).isEqualTo("2024-12-02");
    }

    private static Api.Reply withdraw(String address) {
        return OPERATOR.alone().send("DELETE", address, Map.of());
    }

    private static TestFund withDeposit(String opening) {
        TestFund fund = withHolders(described(rules(RVM)).opening(opening).with("formedOn", "2020-01-10"));
        fund.history("2023-12-29,10000000,10000", "2024-10-31,10000000,10000").ok();
        if (opening.startsWith("2025")) {
            fund.history("2024-12-28,10000000,10000", "2025-04-30,10000000,10000")
                    .ok();
        }
        fund.table("earlier-income", "date,item,amount", opening + ",RENT,0").ok();
        fund.positions(TestFund.SETTLEMENT + ",6340000").ok();
        fund.table(
                        "contracts",
                        "number,kind,counterparty,account,starts_on,ends_on,amount,annual_rate",
                        "1,DEPOSIT,BANK," + TestFund.SETTLEMENT + "," + opening + ",2025-10-01,3660000,10")
                .ok();
        fund.closeDay();
        return fund;
    }
}

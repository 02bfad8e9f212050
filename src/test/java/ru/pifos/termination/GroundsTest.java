package ru.pifos.termination;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.Winding.state;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.TestFund;
import ru.pifos.support.Winding;

class GroundsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            raiffeisen-metals | 749.99999 | 0   | -
            raiffeisen-metals | 750       | 0   | MOST_PRESENTED
            raiffeisen-metals | 650       | 100 | MOST_PRESENTED
            raiffeisen-metals | 900       | 100 | ALL_PRESENTED
            """)
    void threeQuartersOfTheUnitsInOneDayAreGrounds(String rulebook, String nominees, String annas, String ground) {
        TestFund fund = TestFund.running(rulebook);
        fund.applications("1,REDEMPTION,2021-05-25,NOMINEE,N-1,OFFICE," + nominees + ",INSURER")
                .ok();
        if (!annas.equals("0")) {
            fund.applications("2,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE," + annas + ",")
                    .ok();
        }
        fund.closeThrough("2021-05-26");

        assertThat(state(fund).at("/termination/ground").asString("-")).isEqualTo(ground);
        assertThat(fund.dealt()).hasSize(ground.equals("-") ? 1 : 0);
    }

    @Test
    void groundsForAnIssueOnThatDayKeepTheFundAlive() {
        TestFund fund = TestFund.running();
        fund.applications(
                        "1,REDEMPTION,2021-05-25,NOMINEE,N-1,OFFICE,800,INSURER",
                        "2,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,")
                .ok();
        ClosedFunds.pay(fund, "2,2021-05-25,15000," + TestFund.BORIS_INN);
        fund.closeThrough("2021-05-26");

        assertThat(Api.row(state(fund), "termination")).isEqualTo("-");
        assertThat(fund.dealt()).hasSize(2);
    }

    @Test
    void groundsThatPifosFoundGoWithTheirCause() {
        TestFund fund = TestFund.running();
        fund.applications("1,REDEMPTION,2021-05-25,NOMINEE,N-1,OFFICE,800,INSURER")
                .ok();
        fund.calculate().ok();
        assertThat(Api.row(state(fund), "termination/groundsOn", "termination/evidence/clauses"))
                .isEqualTo("2021-05-25 98");
        OPERATOR.send("DELETE", fund.path + "/termination", Map.of()).refused(409, "GROUNDS_FOUND");

        fund.applications("2,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,").ok();
        ClosedFunds.pay(fund, "2,2021-05-25,15000," + TestFund.BORIS_INN);
        fund.calculate().ok();
        assertThat(Api.row(state(fund), "termination")).isEqualTo("-");
    }

    @Test
    void fromThatDayApplicationsAreRefusedAndMoneyGoesBack() {
        TestFund fund = TestFund.running();
        Winding.begin(fund, "DECISION");
        fund.applications("1,REDEMPTION,2021-05-26,ANNA,A-1,OFFICE,1,", "2,PURCHASE,2021-05-26,BORIS,B-1,OFFICE,,")
                .ok();
        ClosedFunds.pay(fund, "2,2021-05-26,15000," + TestFund.BORIS_INN);
        fund.closeThrough("2021-05-27");

        assertThat(fund.rows("applications", "status", "clauses")).containsExactly("REFUSED 70", "REFUSED 49");
        assertThat(fund.rows("payments", "kind", "amount")).containsExactly("RETURN 15000.00");
    }

    @Test
    void aTermThatDoesNotRenewEndsTheFundOnItsLastDay() {
        TestFund fund = ClosedFunds.withHolders(
                ClosedFunds.described(ClosedFunds.rules(ClosedFunds.SAVVINSKIE).replace("2032-12-31", "2021-06-10")));
        fund.closeThrough("2021-06-30");

        assertThat(Api.row(state(fund), "termination/ground", "termination/groundsOn"))
                .isEqualTo("TERM_ENDED 2021-06-10");
        assertThat(fund.rows("nav", "date")).containsExactly("2021-05-24", "2021-05-31", "2021-06-10", "2021-06-30");
        assertThat(fund.rows("distributions", "id")).isEmpty();
    }

    @Test
    void soDoesAMeetingThatVotesForIt() {
        TestFund fund = ClosedFunds.running(ClosedFunds.RVM);
        ClosedFunds.enter(
                        fund,
                        "meetings",
                        "number=1;convener=MANAGER;format=ABSENTEE;postalAddress=а/я 7;materials=В офисе;chair=Председателев;secretary=Секретарёва;decidedOn=2021-05-25;ballotsBy=2021-06-21")
                .ok();
        ClosedFunds.enter(fund, "agenda", "meeting=1;question=1;topic=EARLY_TERMINATION;wording=Прекратить фонд")
                .ok();
        ClosedFunds.vote(fund, "ANNA,2021-06-10,1,", "BORIS,2021-06-10,1,", "FIRM,2021-06-10,1,")
                .ok();
        ClosedFunds.decide(fund, "meetings/" + fund.lastId("meetings") + "/minutes", "date=2021-06-22");
        fund.closeThrough("2021-06-30");

        // Every ballot was in by 10 June, which ends the voting early (45.30).
        assertThat(Api.row(state(fund), "termination/ground", "termination/groundsOn"))
                .isEqualTo("MEETING 2021-06-11");
    }

    @Test
    void aGroundMustBeOneOfTheFundsOwn() {
        TestFund fund = ClosedFunds.running(ClosedFunds.RVM);

        assertThat(OPERATOR.send(
                                "PUT",
                                fund.path + "/termination",
                                fields("date=2021-05-25;ground=DECISION;grounds=Решение"))
                        .refused(422, "INVALID_INPUT"))
                .contains("no such ground");
    }

    @Test
    void groundsThatItFindsReplaceLaterOnesAndAreNotReplacedByThem() {
        TestFund fund = TestFund.running();
        Map<String, String> later = fields("date=2021-05-31;ground=DECISION;grounds=Решение");
        OPERATOR.send("PUT", fund.path + "/termination", later).ok();
        fund.applications("1,REDEMPTION,2021-05-25,NOMINEE,N-1,OFFICE,800,INSURER")
                .ok();
        fund.calculate().ok();

        assertThat(Api.row(state(fund), "termination/ground", "termination/groundsOn"))
                .isEqualTo("MOST_PRESENTED 2021-05-25");
        OPERATOR.send("PUT", fund.path + "/termination", later).refused(409, "GROUNDS_FOUND");
    }

    @Test
    void anEarlierRedemptionIsOwedThoughTheLicenceIsGone() {
        TestFund fund = TestFund.running();
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,").ok();
        fund.table(
                        "suspensions",
                        "number,ground,scope,starts_on,learned_on",
                        "1,LICENCE_REVOKED,BOTH,2021-05-26,2021-05-25")
                .ok();
        OPERATOR.send(
                        "PUT",
                        fund.path + "/termination",
                        fields("date=2021-05-26;ground=MANAGER_LICENCE;grounds=Приказ"))
                .ok();
        fund.closeThrough("2021-05-27");

        assertThat(fund.dealt()).containsExactly("2021-05-27 REDEMPTION 1 10.00000 9700.00 300.00");
    }

    /** The firm votes against with so many units, gets more as a gift, and presents 800 of the 1000. */
    @ParameterizedTest
    @CsvSource({"800,MOST_PRESENTED", "200,-"})
    void aDissenterPresentsOnlyTheUnitsOnTheList(int listed, String ground) {
        TestFund fund = ClosedFunds.described(ClosedFunds.rules(ClosedFunds.SAVVINSKIE)
                        .replaceFirst("majority: \\{value: \\d+", "majority: {value: 20"))
                .create();
        fund.positions(TestFund.SETTLEMENT + ",10000000").ok();
        fund.register(
                        "A-1,DEALER,OWNER,2019-01-10," + (1000 - listed) + ",1",
                        "F-1,FIRM,OWNER,2019-01-10," + listed + ",1")
                .ok();
        fund.closeDay();
        String meeting = ClosedFunds.convene(fund, "2021-05-25", "2021-06-15");
        ClosedFunds.vote(fund, "DEALER,2021-06-10,1,", "FIRM,2021-06-10,,1").ok();
        fund.table(
                        "unit-transfers",
                        "number,date,kind,from_account,to_account,party,account_kind,units,ground",
                        "1,2021-05-26,GIFT,A-1,F-1,FIRM,OWNER," + (850 - listed) + ",Дар")
                .ok();
        ClosedFunds.decide(fund, meeting + "/minutes", "date=2021-06-16");
        // With the quarter's income entered, the formula does not give the holders all the money.
        fund.table("payouts", "number,party,date,amount,due_on", "2021-II,FIRM,2021-06-30,0.01,2021-07-30")
                .ok();
        String round = ClosedFunds.decide(fund, "rounds", "kind=DISSENT;number=1;meeting=1;disclosedOn=2021-07-01");
        fund.applications("Г-1,REDEMPTION,2021-07-01,FIRM,F-1,OFFICE,800,").ok();
        fund.closeThrough("2021-07-29");
        ClosedFunds.decide(fund, "rounds/" + round + "/allotment", "date=2021-07-30");
        fund.closeThrough("2021-08-31");

        assertThat(state(fund).at("/termination/ground").asString("-")).isEqualTo(ground);
    }
}

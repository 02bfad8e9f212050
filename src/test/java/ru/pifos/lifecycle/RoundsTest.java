package ru.pifos.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.RVM;
import static ru.pifos.support.ClosedFunds.SAVVINSKIE;
import static ru.pifos.support.ClosedFunds.SELLER_INN;
import static ru.pifos.support.ClosedFunds.appraise;
import static ru.pifos.support.ClosedFunds.building;
import static ru.pifos.support.ClosedFunds.convene;
import static ru.pifos.support.ClosedFunds.decide;
import static ru.pifos.support.ClosedFunds.described;
import static ru.pifos.support.ClosedFunds.enter;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.ClosedFunds.pay;
import static ru.pifos.support.ClosedFunds.rules;
import static ru.pifos.support.ClosedFunds.running;
import static ru.pifos.support.ClosedFunds.vote;
import static ru.pifos.support.ClosedFunds.withHolders;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.ANNA_INN;
import static ru.pifos.support.TestFund.BORIS_INN;
import static ru.pifos.support.TestFund.DEALER_INN;
import static ru.pifos.support.TestFund.person;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class RoundsTest {
    private static final String ISSUE =
            "kind=ADDITIONAL;number=1;decidedOn=2021-05-25;disclosedOn=2021-05-25;startsOn=2021-06-01;units=1000;holdersPayBy=2021-06-16;othersPayBy=2021-06-17;";
    private static final String HEADER = "number,kind,date,party,account,channel,units,stated_amount,qualification";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rvm-megapolis     | 700 | 450 | 614.28571,385.71428,0.00000,0.00000     | 857142.90,642857.20,3000000.00,2000000.00
            savvinskie-palaty | 500 | 100 | 500.00000,100.00000,240.00000,160.00000 | 0.00,0.00,600000.00,400000.00
            rvm-megapolis     | 500 | 100 | 500.00000,100.00000,300.00000,100.00000 | 0.00,0.00,0.00,1000000.00
            """)
    void threeQueuesShareAnAdditionalIssueAndTheRestGoesBack(
            String rulebook, int anna, int boris, String units, String returned) {
        TestFund fund = running(rulebook);
        String allotment = "rounds/" + decide(fund, "rounds", ISSUE) + "/allotment";
        fund.table(
                        "applications",
                        HEADER,
                        "П-4,PURCHASE,2021-06-03,SELLER,Y,OFFICE,,,",
                        "П-3,PURCHASE,2021-06-02,DEALER,X,OFFICE,,,",
                        "П-2,PURCHASE,2021-06-15,BORIS,B-1,OFFICE," + boris + ",,",
                        "П-1,PURCHASE,2021-06-15,ANNA,A-1,OFFICE," + anna + ",,")
                .ok();
        pay(
                fund,
                "П-1,2021-06-16," + anna * 10_000 + "," + ANNA_INN,
                "П-2,2021-06-15," + boris * 10_000 + "," + BORIS_INN,
                "П-3,2021-06-17,3000000," + DEALER_INN,
                "П-4,2021-06-03,2000000," + SELLER_INN);
        OPERATOR.get(fund.path + "/" + allotment).refused(409, "NOT_PRICED");
        fund.closeThrough("2021-06-15");

        List<JsonNode> preview = OPERATOR.get(fund.path + "/" + allotment)
                .ok()
                .get("purchases")
                .valueStream()
                .toList();
        assertThat(Api.rows(preview, "units")).containsExactly(units.split(","));
        assertThat(Api.rows(preview, "returned")).containsExactly(returned.split(","));
        assertThat(fund.dealt()).isEmpty();
        assertThat(OPERATOR.post(fund.path + "/" + allotment, fields("date=2021-06-17"))
                        .refused(409, "NOT_READY_TO_ISSUE"))
                .contains("Payment runs through 17.06.2021");
        decide(fund, allotment, "date=2021-06-18");

        assertThat(fund.rows("payments", "kind", "amount", "due"))
                .filteredOn(payment -> payment.startsWith("RETURN"))
                .containsExactly(Stream.of(returned.split(","))
                        .filter(amount -> !amount.equals("0.00"))
                        .map(amount -> "RETURN " + amount + " 2021-06-25")
                        .toArray(String[]::new));
        assertThat(Api.row(fund.calculate().ok(), "units")).isEqualTo(anna == 700 ? "1999.99999" : "2000.00000");
        assertThat(fund.rows("nav", "date")).containsExactly("2021-05-24", "2021-05-31", "2021-06-15");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rvm-megapolis     | units=299120.00001                        | units: The rules allow only 299,120.00000
            rvm-megapolis     | disclosedOn=2021-05-28                    | disclosedOn: The decision is disclosed from 25.05.2021 through 27.05.2021
            savvinskie-palaty | disclosedOn=2021-06-02                    | disclosedOn: The decision is disclosed from 25.05.2021 through 01.06.2021
            savvinskie-palaty | takesProperty=да;holdersPayBy=2021-09-14  | holdersPayBy: The date must be 15.09.2021
            raiffeisen-metals | units=1                                   | has no section
            """)
    void aDecisionIsHeldAgainstTheRules(String rulebook, String changed, String fault) {
        assertThat(OPERATOR.post(running(rulebook).path + "/rounds", fields(ISSUE + changed))
                        .refused(422, "INVALID_INPUT"))
                .contains(fault);
    }

    @Test
    void aRemedyNeedsRulesThatAskForATest() {
        String remedy =
                "kind=REMEDY;number=1;party=ANNA;demandedOn=2021-05-25;units=1000;amount=1;paidOn=2021-05-01;startsOn=2021-06-01";

        assertThat(OPERATOR.post(running("savvinskie-palaty").path + "/rounds", fields(remedy))
                        .refused(422, "INVALID_INPUT"))
                .contains("ask for no test");
    }

    @Test
    void whoMayApplyAndWhen() {
        TestFund fund = running(RVM);
        decide(fund, "rounds", ISSUE);
        String stranger = ",PURCHASE,2021-06-01," + person() + ",S-1,OFFICE,,";
        fund.table(
                        "applications",
                        HEADER,
                        "1,PURCHASE,2021-05-31,FIRM,F-1,OFFICE,,,",
                        "2,PURCHASE,2021-06-16,FIRM,F-1,OFFICE,,,",
                        "3,REDEMPTION,2021-06-01,ANNA,A-1,OFFICE,1,,",
                        "4,PURCHASE,2021-06-01,ANNA,A-1,OFFICE,1,,",
                        "5" + stranger + ",",
                        "6" + stranger + "100000,FAILED",
                        "7" + stranger + "100000.01,RISK_ACCEPTED",
                        "8" + stranger + "100000,RISK_ACCEPTED",
                        "9" + stranger + ",PASSED")
                .ok();

        assertThat(fund.rows("applications", "status", "clauses"))
                .containsExactly(
                        "REFUSED 73,74,56",
                        "REFUSED 73,74,56",
                        "REFUSED 94,97,98",
                        "ACCEPTED",
                        "REFUSED 51,106,56",
                        "REFUSED 51,106,56",
                        "REFUSED 51,106,56",
                        "ACCEPTED",
                        "ACCEPTED");
        assertThat(OPERATOR.post(fund.path + "/rounds", fields(ISSUE + "number=2;units=298121"))
                        .refused(422, "INVALID_INPUT"))
                .contains("298,120.00000");
        assertThat(OPERATOR.post(fund.path + "/rounds", fields(ISSUE + "number=2"))
                        .refused(422, "INVALID_INPUT"))
                .contains("overlap");
    }

    @Test
    void lateAndSmallPaymentsGoBackAndAChangedAllotmentIsNotApproved() {
        TestFund fund = running(SAVVINSKIE);
        String allotment = "rounds/" + decide(fund, "rounds", ISSUE) + "/allotment";
        fund.applications("П-1,PURCHASE,2021-06-01,ANNA,A-1,OFFICE,10,", "П-2,PURCHASE,2021-06-01,DEALER,X,OFFICE,,")
                .ok();
        pay(fund, "П-1,2021-06-17,70000," + ANNA_INN, "П-2,2021-06-17,999999.99," + DEALER_INN);
        fund.closeThrough("2021-06-15");
        String stale = OPERATOR.post(fund.path + "/" + allotment, fields("date=2021-06-18"))
                .ok()
                .get("id")
                .asString();
        pay(fund, "П-1,2021-06-16,30000," + ANNA_INN);

        CONTROLLER.post("/approvals/" + stale).refused(409, "DRAFT_STALE");
        decide(fund, allotment, "date=2021-06-18");

        assertThat(fund.dealt()).containsExactly("2021-06-18 ISSUE П-1 3.00000 30000.00 0.00");
        assertThat(fund.rows("receipts", "status", "clauses"))
                .containsExactly("TO_RETURN 84,85", "TO_RETURN 76,85", "ISSUED");
        OPERATOR.post(fund.path + "/" + allotment, fields("date=2021-06-18")).refused(409, "ALREADY_DEALT");
    }

    @ParameterizedTest
    @CsvSource({"4000000,нет,400.00000", "10000001,нет,0.00000", "4000000,да,0.00000"})
    void realEstateIsTakenWholeOrGoesBack(String worth, String mortgaged, String issued) {
        TestFund fund = running(RVM);
        String allotment = "rounds/"
                + decide(fund, "rounds", ISSUE + "takesProperty=да;holdersPayBy=2021-09-15;othersPayBy=2021-09-15")
                + "/allotment";
        fund.table(
                        "applications",
                        HEADER,
                        "П-1,PURCHASE,2021-06-01,DEALER,X,OFFICE,," + (mortgaged.equals("да") ? "" : worth) + ",")
                .ok();
        building(fund, "ЗД", "");
        enter(
                        fund,
                        "property-deals",
                        "number=Акт-1;kind=CONTRIBUTION;property=ЗД;signedOn=2021-06-10;date=2021-06-10;application=П-1;mortgaged="
                                + mortgaged)
                .ok();
        appraise(fund, "ЗД,2021-03-09," + worth).ok();
        fund.closeThrough("2021-08-31");
        assertThat(Api.row(OPERATOR.get(fund.path + "/" + allotment).ok(), "holdUps"))
                .matches(
                        mortgaged.equals("да")
                                ? ""
                                : ".*needs an appraisal at most 3 month.*10.06.2021.*has not consented.*");
        appraise(fund, "ЗД,2021-06-01," + worth).ok();
        fund.table("consents", "deal,number,date,document", "APPLICATION,П-1,2021-06-10,СД-1")
                .ok();
        decide(fund, allotment, "date=2021-09-16");

        assertThat(fund.rows("rounds", "issued")).containsExactly(issued);
        assertThat(Api.row(fund.closeDay(), "nav", "unitValue"))
                .isEqualTo((issued.equals("0.00000") ? "10000000.00" : "14000000.00") + " 10000.00");
        assertThat(fund.paymentDeadlines("kind", "due").contains("PROPERTY_RETURN 2021-12-16"))
                .isEqualTo(issued.equals("0.00000"));
    }

    @Test
    void ofTwoBuildingsFiledTogetherTheLaterNumberGoesBack() {
        TestFund fund = running(SAVVINSKIE);
        String allotment = "/rounds/"
                + decide(fund, "rounds", ISSUE + "takesProperty=да;holdersPayBy=2021-09-15;othersPayBy=2021-09-15")
                + "/allotment";
        fund.table(
                        "applications",
                        HEADER,
                        "9,PURCHASE,2021-06-01,DEALER,X,OFFICE,,,",
                        "10,PURCHASE,2021-06-01,SELLER,Y,OFFICE,,,")
                .ok();
        for (String number : List.of("9", "10")) {
            building(fund, number, "");
            enter(
                            fund,
                            "property-deals",
                            "kind=CONTRIBUTION;signedOn=2021-06-10;date=2021-06-10;number=%s;property=%1$s;application=%1$s"
                                    .formatted(number))
                    .ok();
            appraise(fund, number + ",2021-06-01,6000000").ok();
        }
        fund.closeThrough("2021-06-15");

        assertThat(Api.rows(
                        OPERATOR.get(fund.path + allotment)
                                .ok()
                                .get("purchases")
                                .valueStream()
                                .toList(),
                        "application",
                        "units"))
                .containsExactlyInAnyOrder("9 600.00000", "10 0.00000");
    }

    @Test
    void theAllotmentWarnsOfUnitsThatANomineeHasNotDisclosed() {
        TestFund fund = described(rules(RVM)).create();
        fund.positions(TestFund.SETTLEMENT + ",10000000").ok();
        fund.register("A-1,ANNA,OWNER,2019-01-10,700,1", "N-1,NOMINEE,NOMINEE,2019-01-10,300,1")
                .ok();
        fund.closeDay();
        String allotment = "/rounds/" + decide(fund, "rounds", ISSUE) + "/allotment";
        fund.closeThrough("2021-06-15");

        assertThat(OPERATOR.get(fund.path + allotment).text()).contains("owners of 300.00000 units are not disclosed");
    }

    @Test
    void oneWhoFailedTheTestCannotMeetTheFormationsMinimum() {
        TestFund fund = described(rules(RVM))
                .with("formedOn", null)
                .with("openingDate", null)
                .with("registeredOn", "2021-05-11")
                .create();
        fund.table(
                        "applications",
                        HEADER,
                        "1,PURCHASE,2021-05-26,ANNA,A-1,OFFICE,,100000,RISK_ACCEPTED",
                        "2,PURCHASE,2021-05-26,BORIS,B-1,OFFICE,,,PASSED")
                .ok();

        assertThat(fund.rows("applications", "status", "clauses")).containsExactly("REFUSED 51,106,56", "ACCEPTED");
    }

    @Test
    void onlyADissenterRedeemsAndOnlyTheUnitsOnTheList() {
        TestFund fund = running(SAVVINSKIE);
        String meeting = convene(fund, "2021-05-25", "2021-06-15");
        vote(fund, "ANNA,2021-06-10,1,", "BORIS,2021-06-10,1,", "FIRM,2021-06-10,,1")
                .ok();
        fund.table(
                        "unit-transfers",
                        "number,date,kind,from_account,to_account,party,account_kind,units,ground",
                        "1,2021-05-26,GIFT,A-1,F-1,FIRM,OWNER,100,Дар")
                .ok();
        OPERATOR.post(fund.path + "/rounds", fields("kind=DISSENT;number=1;meeting=1;disclosedOn=2021-07-01"))
                .refused(422, "INVALID_INPUT");
        decide(fund, meeting + "/minutes", "date=2021-06-16");
        fund.table("payouts", "number,party,date,amount,due_on", "2021-II,FIRM,2021-06-30,0.01,2021-07-30")
                .ok();
        String allotment = "rounds/" + decide(fund, "rounds", "kind=DISSENT;number=1;meeting=1;disclosedOn=2021-07-01")
                + "/allotment";
        fund.applications(
                        "Г-1,REDEMPTION,2021-07-01,FIRM,F-1,OFFICE,150,",
                        "Г-2,REDEMPTION,2021-07-15,FIRM,F-1,OFFICE,150,",
                        "Г-3,REDEMPTION,2021-07-15,ANNA,A-1,OFFICE,1,",
                        "Г-4,REDEMPTION,2021-07-16,FIRM,F-1,OFFICE,1,",
                        "П-5,PURCHASE,2021-07-16,ANNA,A-1,OFFICE,,",
                        "П-6,PURCHASE,2021-07-29,BORIS,B-1,OFFICE,,")
                .ok();
        pay(fund, "П-5,2021-07-16,3000000," + ANNA_INN, "П-6,2021-07-29,1000000," + BORIS_INN);
        fund.closeThrough("2021-07-29");
        decide(fund, allotment, "date=2021-07-30");

        // Of 200 units the first queue takes 100 and 60, and the other 40 go by the payments, three to one.
        assertThat(fund.dealt())
                .endsWith(
                        "2021-07-30 REDEMPTION Г-1 150.00000 1500000.00 0.00",
                        "2021-07-30 REDEMPTION Г-2 50.00000 500000.00 0.00",
                        "2021-07-30 ISSUE П-5 130.00000 1300000.00 0.00",
                        "2021-07-30 ISSUE П-6 70.00000 700000.00 0.00");
        assertThat(fund.rows("applications", "status", "clauses")).contains("REFUSED 93,101,99", "REFUSED 93,96,99");
        assertThat(fund.paymentDeadlines("kind", "subject", "due")).contains("REDEMPTION_PAYMENT Г-1 2021-08-16");
    }

    @Test
    void aRemedyRedeemsAndSaysWhatTheManagerOwes() {
        TestFund fund = withHolders(described(rules(RVM)).opening("2019-05-24"));
        fund.closeDay();
        OPERATOR.upload("/imports/interest-rates", "benchmark,date,annual_rate\nKEY_RATE,2019-01-01,7.3\n")
                .ok();
        String allotment = "rounds/"
                + decide(
                        fund,
                        "rounds",
                        "kind=REMEDY;number=1;party=BORIS;demandedOn=2019-05-27;units=100;amount=1200000;paidOn=2019-03-11;startsOn=2019-06-05")
                + "/allotment";
        TestFund other = TestFund.running();
        other.applications("П-7,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,").ok();
        fund.table(
                        "applications",
                        "number,kind,date,party,account,channel,units,target_fund,target_application",
                        "Г-1,REDEMPTION,2019-05-27,BORIS,B-1,OFFICE,300," + other.code + ",П-7")
                .ok();
        fund.closeThrough("2019-06-18");
        decide(fund, allotment, "date=2019-06-19");

        // 100 days at 7.3% are 2%: 1 200 000 + 24 000 − 1 000 000.
        assertThat(Api.row(OPERATOR.get(fund.path + "/" + allotment).ok(), "remedy/result", "unitsAfter"))
                .isEqualTo("224,000.00 ₽ 900.00000");
        // Clause 107 lets the compensation pay for another fund's units.
        assertThat(fund.rows("payments", "reference", "payee/account")).contains("Г-1 / П-7 " + TestFund.TRANSIT);
    }
}

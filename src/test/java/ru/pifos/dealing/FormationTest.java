package ru.pifos.dealing;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.ANNA_INN;
import static ru.pifos.support.TestFund.BORIS_INN;
import static ru.pifos.support.TestFund.DEALER_INN;
import static ru.pifos.support.TestFund.FIRM_INN;
import static ru.pifos.support.TestFund.MANAGER_INN;
import static ru.pifos.support.TestFund.SETTLEMENT;
import static ru.pifos.support.TestFund.TRANSIT;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

class FormationTest {

    /** NAV is less one day of 247 of the fees, by the formula of the manual. */
    @ParameterizedTest
    @CsvSource({
        "raiffeisen-metals, 2021-05-26 2021-08-26, 15000000.00,  1500.00000,   14997905.15,  9998.60, 96986.42",
        "sber-index,        2021-05-19 2021-08-19, 200000000.00, 200000.00000, 199992307.99, 999.96,  9999.60",
        "rencap-high-yield, 2021-05-19 2021-11-19, 25000000.00,  25000.00000,  24999038.49,  999.96,  9999.60"
    })
    void aFundGoesFromRegistrationToAPaidRedemption(
            String rulebook,
            String period,
            String paid,
            String units,
            String nav,
            String unitValue,
            String compensation) {
        TestFund fund = TestFund.registered(Rulebooks.yaml(rulebook));
        assertThat(Api.row(OPERATOR.get(fund.path + "/formation").ok(), "startsOn", "endsOn"))
                .isEqualTo(period);
        fund.applications("П-1,PURCHASE,2021-05-26,NOMINEE,N-1,OFFICE,,DEALER").ok();
        Statement transit = Statement.transit().credit("1", "2021-05-27", paid, DEALER_INN, "П-1");
        fund.load(transit).ok();
        fund.calculate().refused(409, "STILL_FORMING");
        fund.formation("COMPLETE", "2021-05-26").refused(409, "WRONG_FORMATION_PHASE");
        fund.formation("ISSUE", "2021-05-26").refused(409, "NOT_READY_TO_ISSUE");

        assertThat(Api.row(fund.formation("ISSUE", "2021-05-28").ok(), "reachedOn", "issuedOn", "collected"))
                .isEqualTo("2021-05-27 2021-05-28 " + paid);
        fund.applications("Г-2,REDEMPTION,2021-05-28,NOMINEE,N-1,OFFICE,10,DEALER")
                .ok();
        fund.load(transit.debit("2", "2021-05-28", paid, MANAGER_INN, SETTLEMENT, "В фонд"))
                .ok();
        fund.formation("COMPLETE", "2021-06-01").ok();
        fund.applications("Г-3,REDEMPTION,2021-06-01,NOMINEE,N-1,OFFICE,10,DEALER")
                .ok();

        assertThat(Api.row(fund.closeDay(), "date", "nav", "units", "unitValue"))
                .isEqualTo(String.join(" ", "2021-06-01", nav, units, unitValue));
        assertThat(fund.dealt().get(0)).isEqualTo("2021-05-28 ISSUE П-1 " + units + " " + paid + " 0.00");
        fund.load(new Statement(SETTLEMENT, "2021-05-28", "2021-06-30", "0")
                        .credit("2", "2021-05-28", paid, MANAGER_INN, TRANSIT, "В фонд")
                        .debit("3", "2021-06-03", compensation, "", "1", "По заявке Г-3"))
                .ok();
        fund.closeThrough("2021-06-03");

        assertThat(fund.rows("applications", "status")).containsExactly("ISSUED", "REFUSED", "PAID");
        assertThat(fund.rows("bank-lines", "status")).containsOnly("RECEIPT", "MATCHED");
        assertThat(Api.row(OPERATOR.get(fund.path).ok(), "formedOn", "formation/phase"))
                .isEqualTo("2021-06-01 COMPLETED");
        assertThat(OPERATOR.get(fund.path + "/days/2021-06-01/seal")
                        .ok()
                        .get("intact")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void paymentsAddUpByApplicationAndLateOrShortOnesGoBack() {
        TestFund fund = TestFund.registered(Rulebooks.withoutFees("raiffeisen-metals"));
        fund.applications(
                        "1,PURCHASE,2021-05-25,ANNA,A-1,OFFICE,,",
                        "2,PURCHASE,2021-05-26,ANNA,A-1,POST,,",
                        "3,PURCHASE,2021-05-26,ANNA,A-1,AGENT,,",
                        "4,PURCHASE,2021-05-26,BORIS,B-1,OFFICE,,",
                        "5,PURCHASE,2021-05-26,FIRM,F-1,OFFICE,,")
                .ok();
        assertThat(fund.rows("applications", "status", "clauses"))
                .startsWith("REFUSED 18,49", "REFUSED 47,48,49", "ACCEPTED");
        fund.load(Statement.transit()
                        .credit("a1", "2021-05-26", "300000", ANNA_INN, "заявка 3")
                        .credit("b", "2021-05-26", "499999.99", BORIS_INN, "заявка 4")
                        .credit("f1", "2021-05-27", "14500000", FIRM_INN, "заявка 5")
                        .credit("a2", "2021-05-28", "200000", ANNA_INN, "заявка 3")
                        .credit("f2", "2021-05-31", "1000000", FIRM_INN, "заявка 5")
                        .credit("f3", "2021-06-02", "2000000", FIRM_INN, "заявка 5"))
                .ok();

        assertThat(Api.row(fund.formation("ADVANCE", "2021-05-27").ok(), "reachedOn", "collected", "share"))
                .isEqualTo("- 14500000.00 96.67");
        fund.formation("ADVANCE", "2021-05-26").refused(422, "INVALID_INPUT");
        fund.formation("ISSUE", "2021-06-01").ok();
        fund.formation("COMPLETE", "2021-06-02").ok();
        fund.closeDay();

        assertThat(fund.dealt())
                .containsExactly(
                        "2021-06-01 ISSUE 3 50.00000 500000.00 0.00",
                        "2021-06-01 ISSUE 5 1450.00000 14500000.00 0.00",
                        "2021-06-03 ISSUE 5 200.00000 2000000.00 0.00");
        assertThat(fund.paymentDeadlines("kind", "subject", "due"))
                .contains("RETURN_PAYMENT f2 2021-06-07", "RETURN_PAYMENT b 2021-06-04");
        assertThat(fund.positions(SETTLEMENT + ",1").faults()).hasSize(1);
    }

    @Test
    void applicationsEndWithTheThresholdWhereTheRulesSaySo() {
        TestFund fund = TestFund.registered(Rulebooks.withoutFees("rencap-high-yield"));
        fund.applications(
                        "1,PURCHASE,2021-05-19,NOMINEE,N-1,OFFICE,,DEALER",
                        "2,PURCHASE,2021-05-20,NOMINEE,N-1,OFFICE,,DEALER",
                        "3,PURCHASE,2021-05-24,NOMINEE,N-1,OFFICE,,DEALER",
                        "4,REDEMPTION,2021-05-21,NOMINEE,N-1,OFFICE,1,DEALER",
                        "5,REDEMPTION,2021-05-24,NOMINEE,N-1,OFFICE,1,DEALER")
                .ok();
        fund.load(Statement.transit().credit("1", "2021-05-19", "25000000", DEALER_INN, "заявка 1"))
                .ok();
        fund.formation("ISSUE", "2021-05-20").ok();
        fund.formation("COMPLETE", "2021-05-24").ok();

        assertThat(fund.rows("applications", "status", "clauses"))
                .containsExactly("ISSUED", "REFUSED 57,60", "ACCEPTED", "REFUSED 82", "ACCEPTED");
    }

    @Test
    void aFailedFormationReturnsEverythingWithItsInterest() {
        TestFund fund = TestFund.registered(Rulebooks.withoutFees("raiffeisen-metals"));
        fund.applications("1,PURCHASE,2021-05-26,ANNA,A-1,OFFICE,,", "2,PURCHASE,2021-05-26,FIRM,F-1,OFFICE,,")
                .ok();
        Statement statement = new Statement(TRANSIT, "2021-05-01", "2021-09-30", "0")
                .credit("a", "2021-05-27", "1000000", ANNA_INN, "заявка 1")
                .credit("f", "2021-07-28", "3000000", FIRM_INN, "заявка 2")
                .credit("x", "2021-08-26", "1000", "", "без заявки")
                .credit("i", "2021-08-27", "18200.10", "", "Проценты на остаток");
        fund.load(statement).ok();
        fund.formation("FAIL", "2021-08-26").refused(409, "NOT_FAILED");
        fund.formation("FAIL", "2021-08-27").ok();
        OPERATOR.post(
                        fund.path + "/receipts/" + fund.lastId("receipts") + "/resolution",
                        Map.of("outcome", "INCOME", "note", "выписка"))
                .ok();

        // Rouble-days: 92 000 000, 90 000 000 and 1000, so a kopeck for each hundred.
        assertThat(fund.rows("payments", "kind", "amount", "due"))
                .containsExactly(
                        "RETURN 1000000.00 2021-09-02",
                        "RETURN 3000000.00 2021-09-02",
                        "RETURN 1000.00 2021-09-02",
                        "RETURN 9200.00 2021-09-03",
                        "RETURN 9000.00 2021-09-03",
                        "RETURN 0.10 2021-09-03");
        fund.load(statement
                        .debit("1", "2021-08-30", "1000000", ANNA_INN, "1", "Возврат")
                        .debit("2", "2021-08-30", "9200", ANNA_INN, "1", "Доход"))
                .ok();
        fund.formation("ADVANCE", "2021-08-30").ok();
        assertThat(fund.rows("receipts", "status")).containsExactly("RETURNED", "TO_RETURN", "TO_RETURN", "INCOME");
        assertThat(fund.balance("TRANSIT_CASH")).isEqualTo("3010000.10");
        fund.formation("ISSUE", "2021-08-30").refused(409, "WRONG_FORMATION_PHASE");
    }

    @Test
    void issuingAndCompletingNeedASecondPersonAndEveryOtherStepCanBeTakenBack() {
        TestFund fund = TestFund.registered(Rulebooks.withoutFees("raiffeisen-metals"));
        fund.applications("1,PURCHASE,2021-05-26,ANNA,A-1,OFFICE,,", "2,PURCHASE,2021-05-26,FIRM,F-1,OFFICE,,")
                .ok();
        Statement statement = Statement.transit().credit("a", "2021-05-27", "1000000", ANNA_INN, "заявка 1");
        fund.load(statement).ok();

        alone(fund, "", "ADVANCE", "2022-05-27").refused(409, "NEEDS_CONFIRMATION");
        alone(fund, "?confirm=true", "FAIL", "2022-05-27").ok();
        assertThat(fund.rows("payments", "kind", "status")).hasSize(1).doesNotContain("RETURN CANCELLED");
        alone(fund, "", "TAKE_BACK", "2022-05-27").ok();
        assertThat(fund.rows("payments", "kind", "status")).containsExactly("RETURN CANCELLED");
        assertThat(fund.rows("receipts", "status", "application")).containsExactly("MATCHED 1");
        alone(fund, "", "ADVANCE", "2021-05-27").ok();
        fund.load(statement.credit("f", "2021-05-28", "14000000", FIRM_INN, "заявка 2"))
                .ok();

        long issue = alone(fund, "", "ISSUE", "2021-05-28").held();
        assertThat(fund.dealt()).isEmpty();
        assertThat(CONTROLLER.get("/approvals/" + issue).ok().get("lines").toString())
                .contains("Анна Тестовая", "Фирма для тестов", "F-1", TestFund.SETTLEMENT);
        CONTROLLER.post("/approvals/" + issue).ok();
        assertThat(fund.rows("register/entries", "date", "units"))
                .containsExactly("2021-05-28 100.00000", "2021-05-28 1400.00000");
        alone(fund, "", "TAKE_BACK", "2021-05-28").refused(409, "WRONG_FORMATION_PHASE");

        long completion = alone(fund, "", "COMPLETE", "2021-06-10").held();
        assertThat(Api.row(OPERATOR.get(fund.path + "/formation").ok(), "phase"))
                .isEqualTo("ISSUED");
        CONTROLLER.post("/approvals/" + completion).ok();
        fund.calculate().ok();
        CONTROLLER
                .post("/approvals/" + alone(fund, "", "TAKE_BACK", "2021-06-10").held())
                .ok();
        fund.formation("COMPLETE", "2021-06-01").ok();
        assertThat(Api.row(fund.closeDay(), "date", "nav")).isEqualTo("2021-06-01 15000000.00");
        alone(fund, "", "TAKE_BACK", "2021-06-01").refused(409, "OPENING_SEALED");
    }

    private static Api.Reply alone(TestFund fund, String query, String step, String date) {
        return OPERATOR.alone().post(fund.path + "/formation/steps" + query, Map.of("step", step, "date", date));
    }

    @Test
    void interestOnIncludedMoneyIsTheFunds() {
        TestFund fund = TestFund.running();
        fund.applications("1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,").ok();
        fund.load(Statement.transit()
                        .credit("b", "2021-05-25", "30000", BORIS_INN, "заявка 1")
                        .credit("s", "2021-05-25", "5000", BORIS_INN, "заявка 1")
                        .credit("i", "2021-05-27", "4", "", "Проценты"))
                .ok();
        fund.closeThrough("2021-05-26");
        OPERATOR.post(
                        fund.path + "/receipts/" + fund.lastId("receipts") + "/resolution",
                        Map.of("outcome", "INCOME", "note", "выписка"))
                .ok();

        // 30 000 lay there for a day, and the 5000 that goes back for two.
        assertThat(fund.rows("payments", "kind", "amount")).endsWith("RETURN 1.00", "TRANSFER 3.00");
        assertThat(fund.navOn("2021-05-27")).isEqualTo("1030003.00");
    }

    @ParameterizedTest
    @CsvSource({"savvinskie-palaty,240550000,2021-05-27,24055.00000", "rvm-megapolis,4100000000,2021-06-15,41000.00000"
    })
    void aClosedFundIsFormedOnTheDayThatItsRulesName(String rulebook, String paid, String formedOn, String units) {
        TestFund fund = TestFund.registered(Rulebooks.withoutFees(rulebook)
                .replace("2007-03-05", "2021-05-26")
                .replace("2007-05-31", "2021-08-31"));
        fund.applications("1,PURCHASE,2021-05-26,FIRM,F-1,OFFICE,,").ok();
        fund.load(Statement.transit().credit("1", "2021-05-27", paid, FIRM_INN, "заявка 1"))
                .ok();
        fund.formation("ISSUE", "2021-05-27").ok();
        fund.formation("COMPLETE", formedOn).ok();

        assertThat(Api.row(fund.closeDay(), "date", "units")).isEqualTo(formedOn + " " + units);
    }

    @Test
    void anApplicationNotPaidInSixtyDaysGetsNoUnits() {
        TestFund fund = TestFund.registered(Rulebooks.withoutFees("savvinskie-palaty")
                .replace("2007-03-05", "2021-05-26")
                .replace("2007-05-31", "2021-08-31"));
        fund.applications("1,PURCHASE,2021-05-28,FIRM,F-1,OFFICE,,").ok();
        fund.load(new Statement(TRANSIT, "2021-05-01", "2021-09-30", "0")
                        .credit("1", "2021-07-27", "1000000", FIRM_INN, "заявка 1")
                        .credit("2", "2021-07-28", "1000000", FIRM_INN, "заявка 1"))
                .ok();
        fund.formation("ADVANCE", "2021-07-28").ok();

        assertThat(fund.rows("receipts", "status", "clauses")).containsExactly("MATCHED", "TO_RETURN 59,85");
        CONTROLLER
                .post(fund.path + "/formation/steps", Map.of("step", "ADVANCE", "date", "2021-07-29"))
                .refused(403, "FORBIDDEN");
    }
}

package ru.pifos.dealing;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.BORIS_INN;
import static ru.pifos.support.TestFund.DEALER_INN;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

class SuspensionTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DECISION,ISSUE,2021-05-26,2021-05-27,             | REFUSED 80,49 | ACCEPTED
            REGISTRAR_CHANGE,BOTH,2021-05-26,2021-05-26,      | REFUSED 81,49 | REFUSED 81,70
            NO_REGISTRAR,BOTH,2021-05-26,2021-05-27,2021-05-25 | REFUSED 82,49 | REFUSED 82,70
            BAN,REDEMPTION,2021-05-26,2021-05-27,             | ACCEPTED      | REFUSED 70
            BAN,BOTH,2021-05-27,2021-05-28,                   | ACCEPTED      | ACCEPTED
            BAN,BOTH,2021-05-25,2021-05-25,                   | ACCEPTED      | ACCEPTED
            """)
    void applicationsOfItsDaysAreRefused(String suspension, String purchase, String redemption) {
        TestFund fund = TestFund.running();
        suspend(fund, suspension).ok();
        fund.applications("1,PURCHASE,2021-05-26,BORIS,B-1,OFFICE,,", "2,REDEMPTION,2021-05-26,ANNA,A-1,OFFICE,1,")
                .ok();

        assertThat(fund.rows("applications", "status", "clauses")).containsExactly(purchase, redemption);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            raiffeisen-metals | DECISION,BOTH,2021-05-26,,             | scope This ground suspends only: Issue
            raiffeisen-metals | LICENCE_REVOKED,BOTH,2021-05-26,,      | learned_on This ground compels
            raiffeisen-metals | LARGE_MOVE,BOTH,2021-05-26,2021-05-28, | starts_on The unit value did not move by more than 10%
            raiffeisen-metals | LARGE_MOVE,BOTH,2021-05-26,2021-05-29, | ends_on This ground needs a last day, no later than 28.05.2021
            sber-index        | LARGE_MOVE,BOTH,2021-05-26,2021-05-28, | ground The fund’s rules do not have the ground
            rvm-megapolis     | DECISION,ISSUE,2021-05-26,,            | ground The fund’s rules do not have the ground
            """)
    void aGroundMustBeOneOfTheFundsOwn(String rulebook, String suspension, String fault) {
        assertThat(suspend(TestFund.running(rulebook), suspension).faults())
                .singleElement()
                .asString()
                .startsWith("2 " + fault);
    }

    @Test
    void whatWasAcceptedWaitsAndIsDealtAtTheValueBeforeResumption() {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100", "2021-05-27,300");
        TestFund fund = TestFund.holding(share + ",10000,");
        fund.applications(
                        "1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,",
                        "2,REDEMPTION,2021-05-25,NOMINEE,N-1,OFFICE,10,INSURER",
                        "3,REDEMPTION,2021-05-27,ANNA,A-1,OFFICE,1,",
                        "4,PURCHASE,2021-05-28,ANNA,A-1,OFFICE,,")
                .ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "20000", BORIS_INN, "заявка 1"))
                .ok();
        suspend(fund, "REGISTRAR_CHANGE,BOTH,2021-05-26,,").ok();
        fund.closeThrough("2021-05-27");
        assertThat(fund.dealt()).isEmpty();

        assertThat(suspend(fund, "REGISTRAR_CHANGE,BOTH,2021-05-26,2021-05-26,").faults())
                .hasSize(1);
        suspend(fund, "REGISTRAR_CHANGE,BOTH,2021-05-26,2021-05-27,").ok();

        assertThat(Api.row(fund.closeDay(), "warnings")).doesNotContain("belongs to the approved day");
        assertThat(fund.dealt())
                .containsExactly(
                        "2021-05-28 ISSUE 1 5.00000 20000.00 0.00", "2021-05-28 REDEMPTION 2 10.00000 40000.00 0.00");
        assertThat(fund.rows("applications", "status")).containsExactly("ISSUED", "REDEEMED", "REFUSED", "ACCEPTED");
    }

    @Test
    void moneyOfAOneDayWindowGoesBackWhileRedemptionGoesOn() {
        TestFund fund = TestFund.running("sber-index");
        fund.applications(
                        "1,PURCHASE,2021-05-25,NOMINEE,N-1,OFFICE,,DEALER",
                        "2,REDEMPTION,2021-05-25,NOMINEE,N-1,OFFICE,10,DEALER")
                .ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "2000000", DEALER_INN, "заявка 1"))
                .ok();
        suspend(fund, "DECISION,ISSUE,2021-05-26,,").ok();
        fund.closeDay();

        assertThat(fund.rows("receipts", "status", "clauses")).containsExactly("TO_RETURN 93,65,68");
        assertThat(fund.dealt()).containsExactly("2021-05-26 REDEMPTION 2 10.00000 10000.00 0.00");
    }

    @ParameterizedTest
    @CsvSource({"120.002,true", "120,false", "79.998,true", "80,false"})
    void threeDaysAreOfferedAfterAMoveOfMoreThanTenPercent(String price, boolean offered) {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.shared(
                        "prices",
                        share,
                        "SECID;BOARDID;TRADEDATE;LEGALCLOSEPRICE",
                        "*;MAIN;2021-05-24;100",
                        "*;MAIN;2021-05-25;" + price)
                .ok();
        TestFund fund = TestFund.holding(share + ",10000,");

        assertThat(Api.row(fund.calculate().ok(), "warnings")
                        .contains("may be suspended from 26.05.2021 through 28.05.2021"))
                .isEqualTo(offered);
        assertThat(suspend(fund, "LARGE_MOVE,BOTH,2021-05-26,2021-05-28,").status())
                .isEqualTo(offered ? 200 : 422);
    }

    @Test
    void daysWithNoNavAreSkippedAndDealingWaitsForAFreshValue() {
        TestFund fund = TestFund.running();
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,").ok();
        CONTROLLER.post(fund.path + "/days/2021-05-25/skip").refused(409, "NAV_IS_DUE");
        suspend(fund, "NO_VALUATION,BOTH,2021-05-26,2021-05-27,2021-05-26").ok();
        fund.closeDay();
        fund.calculate().ok();
        OPERATOR.post(fund.path + "/days/2021-05-26/skip").refused(403, "FORBIDDEN");
        CONTROLLER.post(fund.path + "/days/2021-05-26/skip").ok();
        CONTROLLER.post(fund.path + "/days/2021-05-27/skip").ok();

        // Five working days at a million, of 247.
        assertThat(Api.row(fund.closeDay(), "date", "averageAnnualNav")).isEqualTo("2021-05-28 20242.91");
        assertThat(fund.rows("nav", "date")).containsExactly("2021-05-24", "2021-05-25", "2021-05-28");
        assertThat(fund.dealt()).containsExactly("2021-05-31 REDEMPTION 1 10.00000 9700.00 300.00");
        assertThat(OPERATOR.get(fund.path + "/days/2021-05-28/seal")
                        .ok()
                        .get("intact")
                        .asBoolean())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"sber-index,REDEEMED,60,83", "rencap-high-yield,ACCEPTED,60,82"})
    void groundsForTerminationStopApplicationsAndSendMoneyBack(
            String rulebook, String redemption, String purchaseClause, String redemptionClause) {
        TestFund fund = TestFund.running(rulebook);
        fund.applications(
                        "1,PURCHASE,2021-05-25,NOMINEE,N-1,OFFICE,,DEALER",
                        "2,REDEMPTION,2021-05-25,NOMINEE,N-1,OFFICE,10,DEALER")
                .ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "2000000", DEALER_INN, "заявка 1"))
                .ok();
        OPERATOR.send("PUT", fund.path + "/termination", Map.of("date", "2021-05-26", "grounds", "Решение"))
                .ok();
        fund.applications(
                        "3,PURCHASE,2021-05-26,NOMINEE,N-1,OFFICE,,DEALER",
                        "4,REDEMPTION,2021-05-26,NOMINEE,N-1,OFFICE,10,DEALER")
                .ok();
        fund.closeDay();

        assertThat(fund.rows("applications", "status", "clauses"))
                .containsExactly("ACCEPTED", redemption, "REFUSED " + purchaseClause, "REFUSED " + redemptionClause);
        assertThat(fund.rows("receipts", "status")).containsExactly("TO_RETURN");
    }

    @Test
    void whatAMistypedSuspensionRefusedIsAcceptedByACorrection() {
        TestFund fund = TestFund.running();
        suspend(fund, "BAN,BOTH,2021-05-25,,").ok();
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,").ok();
        suspend(fund, "BAN,BOTH,2021-05-26,,").ok();
        CONTROLLER
                .post("/approvals/"
                        + OPERATOR.post(
                                        fund.path + "/applications/" + fund.lastId("applications") + "/corrections",
                                        Map.of(
                                                "date",
                                                "2021-05-25",
                                                "party",
                                                "ANNA",
                                                "account",
                                                "A-1",
                                                "channel",
                                                "OFFICE",
                                                "units",
                                                "10",
                                                "note",
                                                "Не та дата запрета"))
                                .ok()
                                .get("id"))
                .ok();

        assertThat(fund.rows("applications", "status")).containsExactly("ACCEPTED");
    }

    @Test
    void aSplitNeedsItsDaysNavAndASkippedDayKeepsItsGround() {
        TestFund fund = TestFund.running();
        String splits = fund.path + "/register/splits";
        OPERATOR.post(splits, Map.of("date", "2021-05-29", "split", "10", "document", "1"))
                .refused(422, "INVALID_INPUT");
        OPERATOR.post(splits, Map.of("date", "2021-05-25", "split", "1001", "document", "1"))
                .refused(422, "INVALID_INPUT");
        String id = OPERATOR.post(splits, Map.of("date", "2021-05-25", "split", "10", "document", "1"))
                .ok()
                .get("id")
                .asString();
        CONTROLLER.post("/approvals/" + id).ok();
        suspend(fund, "NO_VALUATION,BOTH,2021-05-25,,2021-05-25").ok();
        CONTROLLER.post(fund.path + "/days/2021-05-25/skip").refused(409, "NAV_IS_DUE");
        OPERATOR.alone().post(splits + "/" + id + "/withdrawal").held();
        assertThat(fund.rows("register/splits", "status")).containsExactly("APPROVED");
        CONTROLLER.post(splits + "/" + id + "/withdrawal").ok();
        CONTROLLER.post(fund.path + "/days/2021-05-25/skip").ok();

        assertThat(suspend(fund, "NO_VALUATION,BOTH,2021-05-25,2021-05-24,2021-05-25")
                        .faults())
                .hasSize(1);
        suspend(fund, "NO_VALUATION,BOTH,2021-05-25,2021-05-25,2021-05-25").ok();
        assertThat(Api.row(fund.closeDay(), "date", "units")).isEqualTo("2021-05-26 1000.00000");
        OPERATOR.send("DELETE", fund.path + "/records/suspensions/" + fund.lastId("records/suspensions"), Map.of())
                .refused(409, "CANNOT_UNDO");
    }

    @Test
    void oneThatAnApprovedDayLivedUnderIsRemovedOnlyWithASecondPerson() {
        TestFund fund = TestFund.running();
        suspend(fund, "DECISION,ISSUE,2021-05-25,,").ok();
        fund.closeDay();

        long request = OPERATOR.alone()
                .send("DELETE", fund.path + "/records/suspensions/" + fund.lastId("records/suspensions"), Map.of())
                .held();

        assertThat(fund.rows("records/suspensions", "number")).containsExactly("17");
        CONTROLLER.post("/approvals/" + request).ok();
        assertThat(fund.rows("records/suspensions", "number")).isEmpty();
    }

    @Test
    void anOfficeStaysWhileAnApplicationNamesIt() {
        TestFund fund = TestFund.running();
        fund.table("offices", "code,address,starts_on", "M,Первая улица,2021-05-25")
                .ok();
        fund.table(
                        "applications",
                        "number,kind,date,party,account,channel,units,office",
                        "7,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,1,M")
                .ok();

        assertThat(OPERATOR.send("DELETE", fund.path + "/records/offices/" + fund.lastId("records/offices"), Map.of())
                        .refused(409, "CANNOT_UNDO"))
                .contains("Application no. 7");
    }

    private static Api.Reply suspend(TestFund fund, String row) {
        return fund.table("suspensions", "number,ground,scope,starts_on,ends_on,learned_on", "17," + row);
    }
}

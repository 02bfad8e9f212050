package ru.pifos.property;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.RVM;
import static ru.pifos.support.ClosedFunds.TENANT_INN;
import static ru.pifos.support.ClosedFunds.appraise;
import static ru.pifos.support.ClosedFunds.building;
import static ru.pifos.support.ClosedFunds.enter;
import static ru.pifos.support.ClosedFunds.payAll;
import static ru.pifos.support.ClosedFunds.receive;
import static ru.pifos.support.ClosedFunds.running;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.FIRM_INN;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Invariants;
import ru.pifos.support.Packs;
import ru.pifos.support.Pifos;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** The rent is 30 000 a month and 6 000 of VAT, from 1 June 2021. The fund is worth 10 000 000 before it. */
class AdvancesTest {
    static final String LEASE =
            "number=1;property=ЗД;tenant=TENANT;signedOn=2021-05-26;startsOn=2021-06-01;endsOn=2023-05-31;area=800;rent=30000;withVat=YES;payDay=10;";
    static final String CLAIMS = "number,debtor,date,due_on,amount,currency,ground";

    @Test
    void aQuarterPaidAheadIsALiabilityThatEachMonthUsesUpAndCountsAsIncomeOnce() {
        TestFund fund = let();
        receive(fund, "2021-06-07", "108000", TENANT_INN);

        // June's 30 000 is earned, and the holders get 90% of the 90 000 received.
        assertThat(fund.navOn("2021-06-30")).isEqualTo("9949000.00");
        assertThat(balances(fund)).isEqualTo("0.00 -60000.00 -18000.00");
        assertThat(fund.rows("advances", "amount", "outstanding")).containsExactly("72000.00 72000.00");
        assertThat(OPERATOR.get(fund.path + "/cash-forecast?days=70").text())
                .contains("for 09.2021")
                .doesNotContain("for 07.2021", "for 08.2021");

        fund.closeThrough("2021-09-30");
        assertThat(fund.rows("receivables", "status")).containsExactly("SETTLED", "SETTLED", "SETTLED", "OVERDUE");
        assertThat(balances(fund)).isEqualTo("36000.00 0.00 -24000.00");
        assertThat(fund.rows("distributions", "total")).containsExactly("81000.00", "0.00");
        Invariants.check(Pifos.jdbc(), fund.code);
        Packs.holdsTogether(fund.path);
    }

    /** July's rent was due and paid in June, and the holders have had their share of it. */
    @Test
    void aPaidMonthThatIsWithdrawnNextQuarterIsRefundedAndComesOffThatQuarter() {
        TestFund fund = let();
        enter(fund, "leases", LEASE + "inAdvance=да").ok();
        enter(fund, "leases", LEASE + "number=2;tenant=FIRM;area=1;startsOn=2021-07-01;rent=50000;withVat=NO")
                .ok();
        fund.closeDay();
        receive(fund, "2021-06-07", "72000", TENANT_INN);
        fund.closeDay();

        enter(fund, "leases", LEASE + "inAdvance=да;endsOn=2021-06-30").ok();
        receive(fund, "2021-07-07", "50000", FIRM_INN);
        fund.closeThrough("2021-09-30");

        assertThat(fund.rows("payments", "kind", "amount", "vat")).contains("OVERPAYMENT 36000.00 6000.00");
        assertThat(balances(fund)).isEqualTo("100000.00 0.00 -6000.00");
        assertThat(fund.rows("distributions", "total")).containsExactly("54000.00", "18000.00");
    }

    @Test
    void aMonthPaidEarlyIsBookedAndCanBeUndoneOnceUsed() {
        TestFund fund = let();
        fund.closeDay();
        receive(fund, "2021-06-10", "36000", TENANT_INN);
        fund.closeDay();
        JsonNode loaded = fund.load(new Statement(TestFund.SETTLEMENT, "2021-06-29", "2021-06-29", "0")
                        .credit("9", "2021-06-29", "36000", TENANT_INN, "За июль"))
                .ok();
        fund.calculate().ok();
        assertThat(balances(fund)).isEqualTo("0.00 0.00 -12000.00");

        OPERATOR.post("/uploads/" + loaded.get("id") + "/undo").ok();

        assertThat(balances(fund)).isEqualTo("36000.00 0.00 -12000.00");
        assertThat(fund.rows("advances", "id")).isEmpty();
        fund.closeThrough("2021-09-30");
        assertThat(fund.rows("distributions", "total")).containsExactly("27000.00", "0.00");
    }

    /** The fund keeps 10 of June's 30 days, 12 000 with VAT, out of the 108 000 paid. */
    @ParameterizedTest
    @CsvSource({
        "leases," + LEASE + "endsOn=2021-06-10",
        "property-deals,number=2;kind=SALE;property=ЗД;counterparty=SELLER;signedOn=2021-06-11;date=2021-06-11;amount=5000000;vat=0;dueOn=2021-07-30"
    })
    void rentOverpaidBeforeTheEndGoesBackThroughTheQueue(String kind, String end) {
        TestFund fund = let();
        fund.closeDay();
        receive(fund, "2021-06-07", "72000", TENANT_INN);
        enter(fund, kind, end).ok();
        receive(fund, "2021-06-08", "36000", TENANT_INN);

        assertThat(fund.navOn("2021-06-30")).isEqualTo("10001000.00");
        assertThat(fund.rows("payments", "kind", "amount", "vat")).contains("OVERPAYMENT 96000.00 16000.00");
        assertThat(fund.rows("distributions", "total")).containsExactly("9000.00");
        assertThat(fund.lines("2021-06-30", "value")).noneMatch(value -> value.startsWith("-"));
        OPERATOR.post(
                        fund.path + "/receivables/"
                                + fund.rows("receivables", "id").get(0) + "/write-off",
                        Map.of("reason", "?"))
                .refused(409, "ALREADY_PAID");

        payAll(fund, "2021-07-01");
        assertThat(fund.rows("payments", "kind", "status")).contains("OVERPAYMENT PAID");
        assertThat(List.of(fund.balance("ADVANCES_RECEIVED"), fund.balance("VAT_PAYABLE"), fund.balance("DEBTS_DUE")))
                .containsExactly("0.00", "-2000.00", "0.00");
    }

    @Test
    void moreThanTheWholeLeaseAndAYearWaitsForStaff() {
        TestFund fund = let();
        fund.closeDay();
        receive(fund, "2021-06-07", "1296000.01", TENANT_INN);
        assertThat(fund.rows("bank-lines", "status")).endsWith("UNMATCHED");

        classify(fund, Map.of("kind", "ADVANCE", "party", "TENANT")).ok();

        assertThat(fund.rows("advances", "outstanding")).containsExactly("1260000.01");
    }

    @Test
    void monthsPaidAheadBeforeTheOpeningAreOwedAsRentAndNotClaimed() {
        TestFund fund = ClosedFunds.withHolders(
                ClosedFunds.described(ClosedFunds.rules(RVM)).opening("2021-05-31"));
        building(fund, "ЗД", "");
        enter(fund, "property-deals", "number=1;kind=OPENING;property=ЗД;signedOn=2015-01-01;date=2015-01-01;amount=1")
                .ok();
        appraise(fund, "ЗД,2021-05-24,5000000").ok();
        enter(fund, "leases", LEASE + "unpaidFrom=2021-08-01").ok();

        assertThat(fund.navOn("2021-05-31")).isEqualTo("14940000.00");
        assertThat(fund.navOn("2021-06-30")).isEqualTo("14970000.00");
        assertThat(fund.rows("receivables", "id")).isEmpty();
    }

    @Test
    void oneLineSettlesSeveralClaimsByItselfOrByHand() {
        TestFund fund = owed("1,100", "2,20", "3,3", "4,4000", "5,50000");
        receive(fund, "2021-05-25", "103", FIRM_INN);
        assertThat(fund.rows("receivables", "status")).containsExactly("SETTLED", "DUE", "SETTLED", "DUE", "DUE");

        List<String> ids = fund.rows("receivables", "id");
        fund.load(Statement.settlement().credit("77", "2021-05-25", "1020", "", "?"))
                .ok();
        classify(fund, Map.of("kind", "RECEIVABLE", "receivables", List.of(ids.get(1), ids.get(3), ids.get(4))))
                .refused(422, "INVALID_INPUT");
        classify(fund, Map.of("kind", "RECEIVABLE", "receivables", List.of(ids.get(3), ids.get(1))))
                .ok();

        assertThat(fund.rows("receivables", "settled")).containsExactly("100.00", "20.00", "3.00", "1000.00", "0.00");
    }

    @Test
    void aClaimLoweredBelowWhatWasPaidLeavesAnAdvanceThatStaffRefund() {
        TestFund fund = owed("1,1000");
        receive(fund, "2021-05-25", "1000", FIRM_INN);
        fund.table("receivables", CLAIMS, claim("1,600")).ok();
        assertThat(Api.row(fund.closeDay(), "assets", "liabilities")).isEqualTo("1001000.00 400.00");
        String refund = fund.path + "/advances/" + fund.lastId("advances") + "/refund";

        assertThat(CONTROLLER.post(refund).status()).isEqualTo(403);
        OPERATOR.post(refund).ok();
        OPERATOR.post(refund).refused(409, "ALREADY_PAID");
        fund.table("receivables", CLAIMS, claim("2,150")).ok();
        fund.calculate().ok();
        OPERATOR.send("DELETE", refund, Map.of()).ok();
        assertThat(fund.rows("advances", "outstanding")).containsExactly("250.00");

        fund.load(new Statement(TestFund.SETTLEMENT, "2021-05-26", "2021-05-26", "1001000")
                        .debit("8", "2021-05-26", "250", FIRM_INN, "1", "?"))
                .ok();
        classify(fund, Map.of("kind", "ADVANCE_RETURNED", "party", "ANNA")).refused(422, "INVALID_INPUT");
        classify(fund, Map.of("kind", "ADVANCE_RETURNED", "party", "FIRM")).ok();
        assertThat(Api.row(fund.closeDay(), "assets", "liabilities")).isEqualTo("1000750.00 0.00");
    }

    @Test
    void aWrittenOffClaimSaysSoAndWhatWasPaidBeyondItIsStillOwedBack() {
        TestFund fund = owed("1,1000");
        receive(fund, "2021-05-25", "600", FIRM_INN);
        classify(fund, Map.of("kind", "RECEIVABLE", "receivable", fund.lastId("receivables")))
                .ok();
        OPERATOR.post(
                        fund.path + "/receivables/" + fund.lastId("receivables") + "/write-off",
                        Map.of("reason", "Банкротство"))
                .ok();
        assertThat(fund.rows("receivables", "status", "settled", "writtenOff"))
                .containsExactly("WRITTEN_OFF 600.00 400.00");

        fund.table("receivables", CLAIMS, claim("1,500")).ok();

        assertThat(Api.row(fund.closeDay(), "assets", "liabilities")).isEqualTo("1000600.00 100.00");
        assertThat(fund.rows("receivables", "status", "writtenOff")).containsExactly("SETTLED 0.00");
    }

    @Test
    void aDepositThatWasWrittenOffIsNotPaidBack() {
        TestFund fund = let();
        enter(fund, "leases", LEASE + "securityDeposit=60000;endsOn=2021-06-10;rent=0")
                .ok();
        fund.closeDay();
        OPERATOR.post(
                        fund.path + "/receivables/" + fund.lastId("receivables") + "/write-off",
                        Map.of("reason", "Не внесён"))
                .ok();

        assertThat(fund.navOn("2021-06-30")).isEqualTo("10000000.00");
        assertThat(fund.rows("payments", "kind")).doesNotContain("LEASE_DEPOSIT");
    }

    static TestFund let() {
        TestFund fund = running(RVM);
        building(fund, "ЗД", "");
        enter(
                        fund,
                        "property-deals",
                        "number=1;kind=PURCHASE;property=ЗД;counterparty=SELLER;signedOn=2021-05-25;date=2021-05-26;amount=5000000;vat=0;dueOn=2021-05-28")
                .ok();
        appraise(fund, "ЗД,2021-05-24,5000000").ok();
        payAll(fund, "2021-05-28");
        enter(fund, "leases", LEASE).ok();
        return fund;
    }

    private static TestFund owed(String... claims) {
        TestFund fund = TestFund.running();
        fund.table(
                        "receivables",
                        CLAIMS,
                        Stream.of(claims).map(AdvancesTest::claim).toArray(String[]::new))
                .ok();
        fund.calculate().ok();
        return fund;
    }

    /** From "number,amount". A higher number is due later. */
    private static String claim(String given) {
        return given.replaceFirst("(.),(.*)", "$1,FIRM,2021-05-25,2021-06-0$1,$2,RUB,Долг");
    }

    private static Api.Reply classify(TestFund fund, Map<String, Object> decision) {
        return OPERATOR.post(fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification", decision);
    }

    static String balances(TestFund fund) {
        return Stream.of("RECEIVABLES", "ADVANCES_RECEIVED", "VAT_PAYABLE")
                .map(fund::balance)
                .collect(Collectors.joining(" "));
    }
}

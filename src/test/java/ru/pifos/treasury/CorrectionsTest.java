package ru.pifos.treasury;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.SETTLEMENT;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.support.Api;
import ru.pifos.support.Payees;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** Facts that are corrected, late or out of order are neither booked nor paid twice. */
class CorrectionsTest {

    private static final String INVOICES = "number,supplier,date,item,amount,vat";
    private static final String SCHEDULE = "instrument,kind,date,starts_on,record_date,amount,currency,initial_face";

    @Test
    void anInvoiceCanBeCorrectedOrCancelledUntilItsPaymentLeaves() {
        TestFund fund = TestFund.running();
        fund.table("invoices", INVOICES, "1,FIRM,2021-05-25,COURT,120000,0", "2,FIRM,2021-05-25,COURT,500,0")
                .ok();
        fund.closeDay();

        fund.table("invoices", INVOICES, "1,FIRM,2021-05-25,COURT,12000,0", "2,FIRM,2021-05-25,COURT,0,0")
                .ok();

        assertThat(fund.rows("payments", "amount", "status"))
                .containsExactly("120000.00 CANCELLED", "500.00 CANCELLED", "12000.00 NO_DETAILS");
        assertThat(fund.navOn("2021-05-26")).isEqualTo("988000.00");
        fund.load(Statement.settlement().debit("1", "2021-05-27", "12000.00", TestFund.FIRM_INN, "1", "Оплата"))
                .ok();
        assertThat(fund.table("invoices", INVOICES, "1,FIRM,2021-05-25,COURT,1,0")
                        .faults())
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"4417.0", "4 417", "\"4,417\""})
    void aNumberThatASpreadsheetHasDressedUpIsTheSameDocument(String number) {
        TestFund fund = TestFund.running();
        fund.table("invoices", INVOICES, "4417,FIRM,2021-05-25,COURT,500,0").ok();

        assertThat(fund.table("invoices", INVOICES, number + ",FIRM,2021-05-25,COURT,500,0")
                        .counts())
                .containsExactly(0, 0, 1, 0);
    }

    @Test
    void aContractsRateIsCorrectedInPlaceAndItsAmountByReversal() {
        TestFund fund = TestFund.running();
        deposit(fund, "2021-05-25", "365000,100");
        fund.closeThrough("2021-05-26");

        deposit(fund, "2021-05-25", "365000,10");
        assertThat(fund.navOn("2021-05-27")).isEqualTo("1000200.00");
        deposit(fund, "2021-05-25", "730000,10");
        assertThat(fund.navOn("2021-05-28")).isEqualTo("1000600.00");
        assertThat(fund.balance("CASH")).isEqualTo("270000.00");
        deposit(fund, "2021-05-25", "0,10");

        assertThat(fund.navOn("2021-05-31")).isEqualTo("1000000.00");
        assertThat(fund.rows("payments", "status")).containsExactly("CANCELLED", "CANCELLED");
    }

    @Test
    void aPlacementThatLeftEarlyIsPaidAndAStrangersDebitIsNotIt() {
        TestFund fund = TestFund.running();
        deposit(fund, "2021-05-26", "365000,10");
        fund.closeDay();

        fund.load(Statement.settlement()
                        .debit("1", "2021-05-25", "365000.00", TestFund.BORIS_INN, "1", "?")
                        .debit("2", "2021-05-25", "365000.00", "", "42001", "Депозит")
                        .debit("3", "2021-05-26", "365000.00", "", "42001", "Ещё раз"))
                .ok();

        assertThat(fund.rows("bank-lines", "status")).containsExactly("UNMATCHED", "MATCHED", "UNMATCHED");
        assertThat(fund.rows("payments", "status")).containsExactly("PAID");
    }

    @Test
    void aPaymentThatALaterStatementHasDebitedIsNotOrdered() {
        TestFund fund = TestFund.running();
        fund.table("invoices", INVOICES, "1,FIRM,2021-05-25,COURT,1200,0").ok();
        Payees.give(
                fund.path + "/payments/" + fund.lastId("payments"), TestFund.Accounts.of("40702810", 5), "2021-05-25");
        String batch =
                OPERATOR.post(fund.path + "/payment-batches").ok().get("id").asString();
        CONTROLLER.post("/approvals/" + batch).ok();

        fund.load(Statement.settlement().debit("1", "2021-05-26", "1200.00", TestFund.FIRM_INN, "1", "Оплата"))
                .ok();

        OPERATOR.post(fund.path + "/payment-batches/" + batch + "/orders").refused(409, "ALREADY_PAID");
    }

    @Test
    void aReversalConfirmsNoLineAndALineCanBeClosedWithNothingBooked() {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-25,100");
        TestFund fund = TestFund.running();
        String cash = "account,date,direction,amount,number,purpose";
        fund.trades(
                        "1,2021-05-25,2021-05-25,BUY,%s,10,1000,2,BROKER-1".formatted(share),
                        "2,2021-05-25,2021-05-25,BUY,%s,20,2000,3,BROKER-1".formatted(share))
                .ok();
        fund.table(
                        "cash-movements",
                        cash,
                        "BROKER-1,2021-05-25,DEBIT,1002,1,Сделка 1",
                        "BROKER-1,2021-05-25,DEBIT,2003,2,Сделка 2")
                .ok();
        fund.closeDay();
        fund.trades("1,2021-05-25,2021-05-25,BUY,%s,10,1000,4,BROKER-1".formatted(share))
                .ok();
        fund.calculate().ok();

        fund.table("cash-movements", cash, "BROKER-1,2021-05-26,CREDIT,1000,3,?", "BROKER-1,2021-05-26,DEBIT,1000,4,?")
                .ok();
        OPERATOR.post(
                        fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification",
                        Map.of("kind", "ALREADY_BOOKED", "note", "Дубль"))
                .ok();

        assertThat(fund.rows("bank-lines", "status")).containsExactly("MATCHED", "MATCHED", "UNMATCHED", "CLASSIFIED");
        assertThat(fund.navOn("2021-05-26")).isEqualTo("999993.00");
    }

    @Test
    void aClosedClaimStaysClosedWhenItsAmountIsCorrected() {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100");
        TestFund fund = TestFund.holding(share + ",100,");
        String header = "instrument,kind,date,amount,currency,tax";
        TestFund.shared("corporate-actions", share, header, "*,DIVIDEND,2021-05-25,10,RUB,")
                .ok();
        fund.closeDay();
        fund.load(Statement.settlement().credit("1", "2021-05-26", "850.00", "", "Дивиденды"))
                .ok();
        OPERATOR.post(
                        fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification",
                        Map.of("kind", "RECEIVABLE", "receivable", fund.lastId("receivables"), "closes", true))
                .ok();

        TestFund.shared("corporate-actions", share, header, "*,DIVIDEND,2021-05-25,10,RUB,15")
                .ok();

        assertThat(fund.navOn("2021-05-26")).isEqualTo("1010850.00");
        assertThat(fund.rows("receivables", "amount", "settled")).containsExactly("850.00 850.00");
        assertThat(fund.balance("OTHER_INCOME")).isEqualTo("0.00");
    }

    @Test
    void aPaidCouponWhoseDateMovesIsNotClaimedAgain() {
        String bond =
                bond("*,COUPON,2021-05-26,2021-02-24,,36.40,RUB,1000", "*,COUPON,2021-08-25,2021-05-26,,0,RUB,1000");
        TestFund fund = TestFund.holding(bond + ",100,");
        fund.load(Statement.settlement().credit("1", "2021-05-26", "3640.00", "", "Купон"))
                .ok();
        fund.closeThrough("2021-05-26");

        TestFund.shared("bond-schedules", bond, SCHEDULE, "*,COUPON,2021-05-27,2021-02-24,,36.40,RUB,1000")
                .ok();

        assertThat(fund.navOn("2021-05-28")).isEqualTo("1103640.00");
        assertThat(fund.rows("receivables", "amount", "settled", "dueOn"))
                .containsExactly("3640.00 3640.00 2021-05-27");
    }

    @Test
    void principalFollowsItsCouponsRecordDateAndComesOffAnOldFace() {
        String bond = bond(
                "*,COUPON,2021-05-28,2021-02-26,2021-05-25,0,RUB,1000",
                "*,AMORTISATION,2021-05-28,,,250,RUB,1000",
                "*,COUPON,2021-08-27,2021-05-28,,0,RUB,1000");
        TestFund fund = TestFund.holding(bond + ",100,");
        fund.trades("1,2021-05-25,2021-05-26,BUY,%s,40,30000,0,BROKER-1".formatted(bond))
                .ok();
        fund.closeThrough("2021-05-31");

        assertThat(fund.rows("nav", "nav")).containsOnly("1100000.00");
        assertThat(fund.rows("realised", "proceeds", "cost")).containsExactly("25000.00 25000.00");
    }

    @Test
    void aStrangersMoneySettlesNoClaimAndAHopelessOneIsWrittenOff() {
        TestFund fund = TestFund.running();
        fund.table(
                        "receivables",
                        "number,debtor,date,due_on,amount,currency,ground",
                        "1,FIRM,2021-05-25,2021-06-25,800,RUB,Аванс")
                .ok();
        fund.load(Statement.settlement().credit("1", "2021-05-25", "800.00", TestFund.BORIS_INN, "За паи"))
                .ok();
        fund.closeDay();
        String address = fund.path + "/receivables/" + fund.lastId("receivables") + "/write-off";

        OPERATOR.post(address, Map.of("reason", "Должник ликвидирован")).ok();

        OPERATOR.post(address, Map.of("reason", "Ещё раз")).refused(409, "ALREADY_PAID");
        assertThat(Api.row(fund.closeDay(), "nav", "warnings"))
                .startsWith("1000000.00")
                .contains("Должник ликвидирован");
    }

    @Test
    void lastYearsBillCountsAgainstLastYearsCeilingAndReserve() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .with("formedOn", "2021-12-30")
                .with("openingDate", "2021-12-30")
                .create()
                .opened();
        fund.closeDay();
        assertThat(fund.table("invoices", INVOICES, "0,FIRM,2021-12-31,PROVIDER_FEE,1,0")
                        .faults())
                .singleElement()
                .asString()
                .contains("only to a party that the fund has appointed");

        fund.table("invoices", INVOICES, "1,BANK,2021-12-31,BANKING,100,0", "2,DEPOSITORY,2021-12-31,PROVIDER_FEE,30,0")
                .ok();

        // The fund bears 0.6% of 4048.58, which is 24.29, and under this rulebook no provider's fee.
        assertThat(fund.navOn("2022-01-11")).isEqualTo("999975.71");
        assertThat(fund.rows("ceilings", "toDate/used")).containsOnly("0.00");
    }

    private static String bond(String... events) {
        String bond = TestFund.instrument("BOND", "RUB");
        TestFund.quote(bond, "2021-05-24,100");
        TestFund.shared("bond-schedules", bond, SCHEDULE, events).ok();
        return bond;
    }

    private static void deposit(TestFund fund, String from, String amountAndRate) {
        fund.table(
                        "contracts",
                        "number,kind,counterparty,account,starts_on,ends_on,amount,annual_rate",
                        "D1,DEPOSIT,BANK,%s,%s,2021-08-25,%s".formatted(SETTLEMENT, from, amountAndRate))
                .ok();
    }
}

package ru.pifos.dealing;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.MANAGER_INN;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** Interval funds, and what passes between two funds of one manager. */
class OtherFundsTest {

    private static final String SETTLEMENT = TestFund.Accounts.of("40701810", 31);
    private static final String TRANSIT = TestFund.Accounts.of("40701810", 32);

    @Test
    void anIntervalFundDealsOnceAtItsWindowsLastValue() {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100", "2021-06-11,150", "2021-06-30,200");
        TestFund fund = new TestFund(Rulebooks.withoutFees("template-interval"))
                .create()
                .opened(share + ",10000,");
        fund.applications(
                        "1,PURCHASE,2021-05-31,BORIS,B-1,OFFICE,,",
                        "2,PURCHASE,2021-06-01,BORIS,B-1,OFFICE,,",
                        "3,REDEMPTION,2021-06-11,ANNA,A-1,OFFICE,10,",
                        "4,REDEMPTION,2021-06-05,ANNA,A-1,OFFICE,10,",
                        "5,REDEMPTION,2021-06-15,ANNA,A-1,OFFICE,10,")
                .ok();
        fund.load(Statement.transit()
                        .credit("1", "2021-06-11", "101000", TestFund.BORIS_INN, "заявка 2")
                        .credit("2", "2021-06-15", "101000", TestFund.BORIS_INN, "заявка 2"))
                .ok();
        fund.closeThrough("2021-06-30");

        // 14 June 2021 was a day off, so the window closed on Friday the 11th, at 2500.
        assertThat(fund.rows("nav", "date")).containsExactly("2021-05-24", "2021-05-31", "2021-06-11", "2021-06-30");
        assertThat(fund.rows("applications", "status"))
                .containsExactly("REFUSED", "ISSUED", "REDEEMED", "REFUSED", "REFUSED");
        assertThat(fund.dealt())
                .containsExactly(
                        "2021-06-15 ISSUE 2 40.00000 101000.00 1000.00",
                        "2021-06-15 REDEMPTION 3 10.00000 24500.00 500.00");
        assertThat(fund.rows("receipts", "status")).containsExactly("ISSUED", "TO_RETURN");
    }

    @Test
    void anExchangeIsNotTaxedAndCarriesItsCostAndDates() {
        String person = TestFund.person();
        TestFund from = new TestFund(Rulebooks.withoutFees("template-open")).create();
        from.positions(TestFund.SETTLEMENT + ",1000000").ok();
        from.register("P-1," + person + ",OWNER,2017-01-10,100,20000", "P-1," + person + ",OWNER,2021-01-11,900,450000")
                .ok();
        from.closeDay();
        TestFund into = other("template-open", "4000000");
        exchange(from, person, "P-1", into.code).ok();

        from.closeDay();
        assertThat(into.dealt()).isEmpty();
        assertThat(Api.row(into.closeThrough("2021-05-26"), "assets", "units", "unitValue"))
                .isEqualTo("4300000.00 1075.00000 4000.00");
        assertThat(from.rows("register/entries", "kind", "units", "amount", "charge", "tax"))
                .endsWith("EXCHANGE_OUT 300.00000 300000.00 0.00 -");

        from.load(Statement.settlement()
                        .debit("1", "2021-05-27", "300000", MANAGER_INN, SETTLEMENT, "Обмен по заявке О-1"))
                .ok();
        into.load(new Statement(SETTLEMENT, "2021-05-27", "2021-05-27", "4000000")
                        .credit("1", "2021-05-27", "300000", MANAGER_INN, TestFund.SETTLEMENT, "Обмен по заявке О-1"))
                .ok();
        into.applications("1,REDEMPTION,2021-05-27,%s,Q-1,OFFICE,75,".formatted(person))
                .ok();
        into.closeDay();

        assertThat(Api.row(from.closeThrough("2021-05-27"), "assets", "liabilities"))
                .isEqualTo("700000.00 0.00");
        assertThat(into.balance("RECEIVABLES")).isEqualTo("0.00");
        // Both lots are two days old here and lose 2%. The one of 2017 is deducted; the other gains 196 000 − 100 000.
        assertThat(into.rows("register/entries", "amount", "tax")).endsWith("294000.00 12480.00");
    }

    @Test
    void anExchangeNeedsAListedFundThatIsOpenThatDay() {
        TestFund from = TestFund.running("template-open");
        TestFund into = TestFund.running("template-open");
        into.table("suspensions", "number,ground,scope,starts_on", "1,DECISION,ISSUE,2021-05-25")
                .ok();

        assertThat(exchange(from, "ANNA", "A-1", into.code).text()).contains("takes no applications on this day");
        assertThat(exchange(TestFund.running("template-open"), "ANNA", "A-1", TestFund.running().code)
                        .text())
                .contains("cannot be exchanged into");
    }

    @Test
    void compensationPaysAnApplicationInAnotherFund() {
        TestFund from = TestFund.running("rencap-high-yield");
        TestFund into = other("rencap-high-yield", "2000000");
        into.applications("П-7,PURCHASE,2021-05-25,NOMINEE,N-1,OFFICE,,DEALER").ok();
        from.table(
                        "applications",
                        "number,kind,date,party,account,channel,units,beneficiary,target_fund,target_application",
                        "Г-1,REDEMPTION,2021-05-25,NOMINEE,N-1,OFFICE,50,DEALER," + into.code + ",П-7")
                .ok();
        from.closeDay();
        assertThat(from.rows("payments", "reference", "payee/account", "amount"))
                .containsExactly("Г-1 / П-7 " + TRANSIT + " 50000.00");

        String purpose = "Денежная компенсация за погашенные паи по заявке № Г-1 / П-7. НДС не облагается";
        from.load(Statement.settlement().debit("1", "2021-05-26", "50000", MANAGER_INN, TRANSIT, purpose))
                .ok();
        into.load(new Statement(TRANSIT, "2021-05-26", "2021-05-26", "0")
                        .credit("1", "2021-05-26", "50000", MANAGER_INN, TestFund.SETTLEMENT, purpose)
                        .credit("2", "2021-05-26", "7000", MANAGER_INN, TestFund.SETTLEMENT, "По заявке П-7"))
                .ok();
        from.closeDay();
        into.closeThrough("2021-05-26");

        assertThat(from.rows("applications", "status")).containsExactly("PAID");
        assertThat(into.dealt()).containsExactly("2021-05-27 ISSUE П-7 25.00000 50000.00 0.00");
    }

    @Test
    void unitsDoNotLeaveForAFundThatIsToBeTerminated() {
        TestFund from = TestFund.running("template-open");
        TestFund into = TestFund.running("template-open");
        from.table(
                        "applications",
                        "number,kind,date,party,account,channel,units,target_fund,target_account",
                        "О-1,EXCHANGE,2021-05-25,ANNA,A-1,OFFICE,10," + into.code + ",Q-1")
                .ok();
        OPERATOR.send("PUT", into.path + "/termination", Map.of("date", "2021-05-26", "grounds", "Решение"))
                .ok();
        from.closeDay();

        assertThat(from.rows("applications", "status")).containsExactly("REFUSED");
        assertThat(from.dealt()).isEmpty();
    }

    @Test
    void anIntervalFundDealsAsSoonAsASuspensionEnds() {
        TestFund fund = TestFund.running("template-interval");
        fund.applications("1,REDEMPTION,2021-06-07,ANNA,A-1,OFFICE,10,").ok();
        fund.table("suspensions", "number,ground,scope,starts_on,ends_on", "1,BAN,BOTH,2021-06-15,2021-06-15")
                .ok();
        fund.closeThrough("2021-06-11");

        assertThat(fund.rows("register/entries", "date", "kind")).endsWith("2021-06-16 REDEMPTION");
    }

    @Test
    void aTransferTakesNeitherLaterUnitsNorThoseAskedToBeRedeemed() {
        TestFund fund = TestFund.running("template-interval");
        fund.closeDay();
        fund.applications("1,REDEMPTION,2021-06-01,ANNA,A-1,OFFICE,40,").ok();
        for (String row : List.of(
                "1,2021-06-09,GIFT,A-1,B-1,BORIS,OWNER,60",
                "2,2021-06-02,GIFT,B-1,F-1,FIRM,OWNER,60",
                "3,2021-06-09,GIFT,A-1,B-1,BORIS,OWNER,1")) {
            fund.table(
                            "unit-transfers",
                            "number,date,kind,from_account,to_account,party,account_kind,units,ground",
                            row + ",Договор")
                    .ok();
        }

        assertThat(fund.rows("register/transfers", "status")).containsExactly("DONE", "DONE", "REFUSED");
        assertThat(fund.rows("register/balances?date=2021-06-03", "account")).containsExactly("A-1", "N-1");
    }

    private static TestFund other(String rulebook, String cash) {
        TestFund fund = new TestFund(Rulebooks.withoutFees(rulebook))
                .atAccounts(SETTLEMENT, TRANSIT)
                .create();
        fund.positions(SETTLEMENT + "," + cash).ok();
        fund.register("N-1,NOMINEE,NOMINEE,2021-01-11,1000,1").ok();
        fund.closeDay();
        return fund;
    }

    private static Api.Reply exchange(TestFund from, String party, String account, String into) {
        return OPERATOR.post(
                from.path + "/applications",
                Map.of(
                        "number",
                        "О-1",
                        "kind",
                        "EXCHANGE",
                        "date",
                        "2021-05-25",
                        "party",
                        party,
                        "account",
                        account,
                        "channel",
                        "OFFICE",
                        "units",
                        "300",
                        "targetFund",
                        into,
                        "targetAccount",
                        "Q-1"));
    }
}

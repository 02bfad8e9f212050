package ru.pifos.treasury;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.SETTLEMENT;

import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** 365 000 roubles earn 100 a day at 10%. */
class ContractsTest {

    @Test
    void aDepositAccruesDailyAndComesBackAsAClaim() {
        TestFund fund = TestFund.running();
        contracts(fund, "D1,DEPOSIT,BANK," + SETTLEMENT + ",2021-05-25,2021-05-28,365000,10,,")
                .ok();
        assertThat(fund.rows("payments", "kind", "amount")).containsExactly("PLACEMENT 365000.00");
        fund.load(Statement.settlement()
                        .debit("1", "2021-05-25", "365000.00", TestFund.MANAGER_INN, "42001", "Размещение")
                        .credit("2", "2021-05-31", "365300.00", "", "Возврат"))
                .ok();
        fund.closeThrough("2021-05-31");

        assertThat(fund.rows("nav", "nav"))
                .containsExactly("1000000.00", "1000000.00", "1000100.00", "1000200.00", "1000300.00", "1000300.00");
        assertThat(fund.rows("payments", "status")).containsExactly("PAID");
        assertThat(fund.rows("bank-lines", "status")).containsOnly("MATCHED");
        assertThat(fund.balance("CASH")).isEqualTo("1000300.00");
    }

    @Test
    void anEarlyWithdrawalTakesBackTheInterestAccrued() {
        TestFund fund = TestFund.running();
        contracts(fund, "D1,DEPOSIT,BANK," + SETTLEMENT + ",2021-05-25,2021-08-25,365000,10,,")
                .ok();
        fund.closeThrough("2021-05-26");
        assertThat(fund.table("contract-ends", "number,ended_on,early_rate", "D1,2021-08-25,1", "D2,2021-05-27,1")
                        .faults())
                .containsExactly(
                        "2 ended_on An early end must be from 25.05.2021 and before 25.08.2021.",
                        "3 number The fund has no contract D2.");

        fund.table("contract-ends", "number,ended_on,early_rate", "D1,2021-05-27,1")
                .ok();

        assertThat(fund.navOn("2021-05-27")).isEqualTo("1000020.00");
        assertThat(fund.rows("receivables", "kind", "amount")).containsExactly("DEPOSIT 365020.00");
    }

    @Test
    void aDepositFromBeforeTheOpeningIsCapitalWithItsInterest() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .with("formedOn", "2021-05-21")
                .create()
                .withMillion();
        fund.history("2021-05-21,1365000,1365").ok();
        contracts(fund, "D1,DEPOSIT,BANK," + SETTLEMENT + ",2021-05-21,2021-08-25,365000,10,,")
                .ok();

        assertThat(fund.navOn("2021-05-24")).isEqualTo("1365300.00");
        assertThat(fund.navOn("2021-05-25")).isEqualTo("1365400.00");
        assertThat(fund.rows("payments", "kind")).isEmpty();
    }

    @Test
    void aLoanAndAnAdvanceAreLiabilitiesAndJoinTheQueueWhenDue() {
        TestFund fund = TestFund.running();
        assertThat(contracts(fund, "A0,ADVANCE,FIRM," + SETTLEMENT + ",2021-05-25,2021-05-27,1000,1,,")
                        .faults())
                .hasSize(2);
        contracts(
                        fund,
                        "L1,LOAN,BANK," + SETTLEMENT + ",2021-05-25,2021-05-27,365000,20,,",
                        "A1,ADVANCE,MANAGER," + SETTLEMENT + ",2021-05-25,2021-05-27,1000,0,,")
                .ok();
        fund.closeThrough("2021-05-27");

        assertThat(fund.rows("nav", "assets", "liabilities"))
                .endsWith("1366000.00 366000.00", "1366000.00 366200.00", "1366000.00 366400.00");
        assertThat(fund.rows("payments", "kind", "reference", "amount", "due"))
                .containsExactly("REPAYMENT L1 365400.00 2021-05-27", "REPAYMENT A1 1000.00 2021-05-27");
    }

    @Test
    void reposMoveMoneyButNotTheBooksSecuritiesAndTheCustodianIsComparedWithThem() {
        String ours = TestFund.instrument("SHARE", "RUB");
        String theirs = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(ours, "2021-05-24,100");
        TestFund fund = TestFund.holding(ours + ",5000,");
        contracts(
                        fund,
                        "R1,REPO,BANK,BROKER-1,2021-05-25,2021-05-27,365000,10," + ours + ",4000",
                        "R2,REVERSE_REPO,BANK,BROKER-1,2021-05-25,2021-05-27,365000,15," + theirs + ",70")
                .ok();
        fund.table(
                        "custody-positions",
                        "date,custodian,instrument,quantity",
                        "2021-05-25,DEPOSITORY," + ours + ",1000",
                        "2021-05-25,BANK," + theirs + ",60",
                        "2021-05-25,BANK,STRAY,1")
                .ok();

        assertThat(fund.rows("custody-reconciliation", "instrument", "books", "difference", "status"))
                .containsExactlyInAnyOrder("STRAY 0 1 BREAK", theirs + " 70 -10 BREAK", ours + " 1000 0 RECONCILED");
        assertThat(Api.row(fund.closeThrough("2021-05-26"), "assets", "liabilities"))
                .isEqualTo("1865150.00 365100.00");
        assertThat(Api.row(fund.closeDay(), "assets", "liabilities")).isEqualTo("1500100.00 0.00");
    }

    @Test
    void currencyAndMetalAreBoughtAndSoldAgainstTheOfficialRates() {
        String dollars = TestFund.Accounts.of("40701840", 3);
        String metal = TestFund.Accounts.of("40701959", 4);
        OPERATOR.upload("/imports/rates", "date,code,rate\n2021-05-22,QBC,73\n2021-05-22,XPT,2800\n")
                .ok();
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .account(dollars, "SETTLEMENT", "QBC")
                .account(metal, "METAL", "XPT")
                .create()
                .opened();
        String header = "number,date,from_account,to_account,amount,received";
        assertThat(fund.table(
                                "transfers",
                                header,
                                "0,2021-05-25,%s,%s,1,".formatted(SETTLEMENT, dollars),
                                "9,2021-05-25,%s,%s,1,".formatted(SETTLEMENT, TestFund.TRANSIT))
                        .faults())
                .hasSize(2);

        fund.table(
                        "transfers",
                        header,
                        "1,2021-05-25,%s,%s,73500,1000".formatted(SETTLEMENT, dollars),
                        "2,2021-05-25,%s,%s,28100,10".formatted(SETTLEMENT, metal),
                        "3,2021-05-26,%s,%s,2.5,7020".formatted(metal, SETTLEMENT),
                        "4,2021-05-26,%s,BROKER-1,50000,".formatted(SETTLEMENT))
                .ok();
        fund.load(Statement.settlement()
                        .debit("1", "2021-05-25", "73500.00", "", dollars, "Покупка валюты")
                        .debit("2", "2021-05-26", "50000.00", "", "30601", "Брокеру"))
                .ok();

        assertThat(fund.navOn("2021-05-26")).isEqualTo("999420.00");
        assertThat(fund.balance("CURRENCY_RESULT")).isEqualTo("500.00");
        assertThat(fund.rows("bank-lines", "status")).containsOnly("MATCHED");
        assertThat(fund.rows("payments", "reference", "status")).containsExactly("4 PAID");
    }

    @Test
    void theForecastNamesTheFirstDayThatRunsShort() {
        TestFund fund = TestFund.running();
        contracts(fund, "D1,DEPOSIT,BANK," + SETTLEMENT + ",2021-05-26,2021-06-05,730000,10,,")
                .ok();
        fund.table(
                        "invoices",
                        "number,supplier,date,item,amount,vat,due_on",
                        "1,FIRM,2021-05-25,COURT,270000,0,2021-05-28",
                        "2,FIRM,2021-05-27,COURT,0.01,0,2021-05-31")
                .ok();

        JsonNode outlook = OPERATOR.items(fund.path + "/cash-forecast").get(0);

        assertThat(Api.row(outlook, "currency", "opening", "shortOn")).isEqualTo("RUB 1000000.00 2021-05-31");
        assertThat(Api.rows(outlook.get("days").valueStream().toList(), "date", "balance"))
                .containsExactly(
                        "2021-05-25 1000000.00",
                        "2021-05-26 270000.00",
                        "2021-05-28 0.00",
                        "2021-05-31 -0.01",
                        "2021-06-05 731999.99");
        assertThat(fund.rows("checklist", "name", "state")).contains("Cash forecast ATTENTION");
    }

    private static Api.Reply contracts(TestFund fund, String... rows) {
        return fund.table(
                "contracts",
                "number,kind,counterparty,account,starts_on,ends_on,amount,annual_rate,instrument,quantity",
                rows);
    }
}

package ru.pifos.distributions;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.RVM;
import static ru.pifos.support.ClosedFunds.SAVVINSKIE;
import static ru.pifos.support.ClosedFunds.SELLER_INN;
import static ru.pifos.support.ClosedFunds.TENANT_INN;
import static ru.pifos.support.ClosedFunds.appraise;
import static ru.pifos.support.ClosedFunds.building;
import static ru.pifos.support.ClosedFunds.described;
import static ru.pifos.support.ClosedFunds.enter;
import static ru.pifos.support.ClosedFunds.payAll;
import static ru.pifos.support.ClosedFunds.receive;
import static ru.pifos.support.ClosedFunds.rules;
import static ru.pifos.support.ClosedFunds.running;
import static ru.pifos.support.ClosedFunds.withHolders;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.SETTLEMENT;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Payees;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class DistributionsTest {
    @Test
    void theCashResultIsWorkedFromTheBooksAndSharedWithItsTax() {
        String person = TestFund.person();
        TestFund fund = withThreeBuildingsAndALease(person);
        fund.table(
                        "property-deals",
                        "number,kind,property,counterparty,signed_on,date,amount,vat,due_on",
                        "1,SALE,1,SELLER,2024-10-21,2024-10-22,1116000000,186000000,2024-10-23",
                        "2,SALE,2,SELLER,2024-10-21,2024-10-22,895000000,0,2024-10-23")
                .ok();
        fund.table(
                        "invoices",
                        "number,supplier,date,item,amount,vat",
                        "1,SELLER,2024-10-02,PROPERTY_UPKEEP,30000000,5000000",
                        "2,DEALER,2024-10-02,PROVIDER_FEE,43200000,7200000",
                        "3,SELLER,2024-12-02,COURT,777,0")
                .ok();
        payAll(fund, "2024-10-03");
        receive(fund, "2024-10-23", "1116000000", SELLER_INN);
        receive(fund, "2024-10-24", "895000000", SELLER_INN);
        receive(fund, "2024-10-31", "2000000", TestFund.BANK_INN);
        OPERATOR.post(
                        fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification",
                        Map.of("kind", "INTEREST"))
                .ok();
        fund.closeThrough("2024-11-29");
        receive(fund, "2024-12-10", "144000000", TENANT_INN);
        fund.closeDay();

        assertThat(fund.rows("distributions", "number", "date", "total", "accrued", "payFrom", "payBy"))
                .containsExactly("2024-IV 2024-12-28 77850000.00 77849999.99 2025-01-15 2025-01-31");
        // 13% of 201 342.51 is 26 174.53.
        assertThat(fund.rows("distributions/" + fund.lastId("distributions") + "/shares", "party", "amount", "tax"))
                .containsExactly("NOMINEE 77648657.48 0.00", person + " 201342.51 26175.00");
        assertThat(fund.lines("2024-12-28", "account", "value")).contains("INCOME_PAYABLE 77849999.99");
        String payment = fund.path + "/payments/"
                + fund.rows("payments", "id", "amount").stream()
                        .filter(row -> row.endsWith(" 175167.51"))
                        .findFirst()
                        .orElseThrow()
                        .split(" ")[0];
        Payees.give(payment, TestFund.Accounts.of("40817810", 9), "2025-02-10");
        assertThat(fund.rows("payments", "amount", "status", "due")).contains("175167.51 DUE 2025-02-17");
    }

    @Test
    void incomeIsNotPaidBeforeItsWindowOpens() {
        TestFund fund = withHolders(
                described(rules(SAVVINSKIE).replace("payFrom: {value: 5 working days", "payFrom: {value: 3 months"))
                        .opening("2025-03-28"));
        fund.closeThrough("2025-03-31");
        String payment = fund.lastId("payments");
        Payees.give(fund.path + "/payments/" + payment, TestFund.Accounts.of("40702810", 9), "2025-04-01");

        assertThat(OPERATOR.post(fund.path + "/payment-batches", Map.of("payments", List.of(payment)))
                        .refused(409, "NOTHING_DUE"))
                .contains("only from 30.06.2025");
    }

    @Test
    void aBalanceIsPaidAsItStandsWithAWarningOfEarlierIncome() {
        TestFund fund = running(SAVVINSKIE);

        assertThat(fund.navOn("2021-06-30")).isEqualTo("0.00");
        assertThat(fund.rows("distributions", "accrued", "payFrom", "payBy"))
                .containsExactly("10000000.00 2021-07-07 2021-10-07");
        assertThat(fund.table("payouts", "number,party,date,amount,due_on", "2021-II,FIRM,2021-06-30,1,2021-10-07")
                        .faults())
                .hasSize(1);
        assertThat(Api.row(fund.closeThrough("2021-09-30"), "warnings"))
                .contains("still holds earlier income that is not paid, 10,000,000.00");
    }

    @Test
    void couponsCountLessThoseBoughtAndASecuritysLossCountsButNotItsGain() {
        String bond = TestFund.instrument("BOND", "RUB");
        TestFund.shared(
                        "prices",
                        bond,
                        "SECID,BOARDID,TRADEDATE,LEGALCLOSEPRICE,FACEVALUE,ACCINT",
                        "*,MAIN,2021-05-24,100,1000,10",
                        "*,MAIN,2021-05-31,100,1000,10",
                        "*,MAIN,2021-06-30,100,1000,10")
                .ok();
        TestFund fund = described(rules(RVM)).create();
        fund.withMillion()
                .table("opening-positions", "asset,quantity,cost", bond + ",100,50000")
                .ok();
        enter(fund, "earlier-income", "date=2021-05-24;item=RENT;amount=10000").ok();
        fund.closeDay();
        fund.table(
                        "trades",
                        "number,trade_date,settlement_date,side,instrument,quantity,amount,commission,accrued_coupon,account",
                        Stream.of(
                                        "1,2021-06-01,2021-06-02,SELL,%s,10,9600,30,100,%s",
                                        "2,2021-06-01,2021-06-02,SELL,%s,10,11100,0,100,%s",
                                        "3,2021-06-03,2021-06-04,BUY,%s,5,5050,0,50,%s",
                                        "4,2021-06-07,2021-06-08,SELL,%s,82,81000,0,0,%s")
                                .map(row -> row.formatted(bond, SETTLEMENT))
                                .toArray(String[]::new))
                .ok();
        fund.closeThrough("2021-06-30");

        // 90% of 10 000 + (100 + 100 − 50) − 30 − 500 − 1 000. The last sale takes 80 old bonds worth 80 000
        // and 2 new ones that cost 2 000.
        assertThat(fund.rows("distributions", "total")).containsExactly("7758.00");
    }

    @Test
    void nothingAccruesOnALossOrOnTermination() {
        TestFund loss = running(RVM);
        enter(loss, "earlier-income", "date=2021-05-24;item=FEES;amount=1").ok();
        assertThat(loss.navOn("2021-06-30")).isEqualTo("10000000.00");
        assertThat(loss.rows("distributions", "total")).containsExactly("0.00");

        TestFund ending = running(RVM);
        enter(ending, "earlier-income", "date=2021-05-24;item=RENT;amount=1000").ok();
        OPERATOR.send("PUT", ending.path + "/termination", Map.of("date", "2021-06-30", "grounds", "Решение"))
                .ok();
        assertThat(ending.navOn("2021-06-30")).isEqualTo("10000000.00");
    }

    @Test
    void aFundOpenedInMidQuarterStopsUntilTheQuartersEarlierPartIsEntered() {
        TestFund older = withHolders(described(rules(RVM)).with("formedOn", "2021-04-30"));
        older.history("2021-04-30,10000000,10000").ok();
        older.closeThrough("2021-05-31");
        assertThat(older.calculate().refused(422, "MISSING_INPUTS"))
                .contains("receipts and payments from 01.04.2021 through 24.05.2021");
        assertThat(older.table("earlier-income", "date,item,amount", "2021-03-31,RENT,1000")
                        .text())
                .contains("in an earlier quarter", "from 01.04.2021 through 24.05.2021");
        enter(older, "earlier-income", "date=2021-05-24;item=RENT;amount=1000").ok();
        older.closeDay();
        assertThat(older.rows("distributions", "total")).containsExactly("900.00");
    }

    /** The manager's share of gain adds back the income accrued, so it is the same with a distribution as without. */
    @Test
    void theYearsLastDistributionCountsInTheShareOfGain() {
        List<String> fees = Stream.of("0", "500000")
                .map(rent -> {
                    TestFund fund =
                            withHolders(described(Rulebooks.withoutFees(RVM)).opening("2021-11-30"));
                    enter(fund, "earlier-income", "date=2021-11-30;item=RENT;amount=" + rent)
                            .ok();
                    fund.closeDay();
                    fund.table(
                                    "receivables",
                                    "number,debtor,date,due_on,amount,currency,ground",
                                    "1,FIRM,2021-12-01,2022-06-01,110000,RUB,Доход")
                            .ok();
                    fund.closeDay();
                    return fund.balance("GAIN_FEE") + " " + fund.balance("INCOME_DISTRIBUTED");
                })
                .toList();

        assertThat(fees).containsExactly("10000.00 0.00", "10000.00 450000.00");
    }

    private static TestFund withThreeBuildingsAndALease(String person) {
        TestFund fund = described(rules(RVM))
                .role("AUDITOR", "SELLER")
                .role("REGISTRAR", "DEALER")
                .opening("2024-10-01")
                .create();
        fund.positions(SETTLEMENT + ",100000000").ok();
        fund.register("P-1," + person + ",OWNER,2020-01-10,100,1", "N-1,NOMINEE,NOMINEE,2020-01-10,38565.45601,1")
                .ok();
        for (String code : List.of("1", "2", "3")) {
            building(fund, code, "");
            enter(
                            fund,
                            "property-deals",
                            "kind=OPENING;signedOn=2020-01-10;date=2020-01-10;amount=1;number=0" + code + ";property="
                                    + code)
                    .ok();
            appraise(fund, code + ",2024-09-30,900000000", code + ",2024-10-20,990000000")
                    .ok();
        }
        enter(
                        fund,
                        "leases",
                        "number=1;property=3;tenant=TENANT;signedOn=2024-09-01;startsOn=2024-10-01;endsOn=2025-09-30;area=900;rent=40000000;withVat=YES;payDay=10")
                .ok();
        enter(fund, "earlier-income", "date=2024-10-01;item=COUPONS;amount=500000")
                .ok();
        fund.closeDay();
        return fund;
    }
}

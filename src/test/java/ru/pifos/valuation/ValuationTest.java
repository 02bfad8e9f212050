package ru.pifos.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class ValuationTest {

    private final TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MAIN,2021-05-24,101,102;MAIN,2021-05-21,90,90     | 1010.00
            MAIN,2021-05-24,,102;MAIN,2021-05-21,90,90        | 1020.00
            MAIN,2021-05-24,0,102                             | 1020.00
            MAIN,2021-05-24,,;MAIN,2021-05-21,,91;MAIN,2021-05-20,80,80 | 910.00
            OTHER,2021-05-24,500,500;MAIN,2021-04-26,70,71    | 700.00
            MAIN,2021-05-25,500,500;MAIN,2021-05-21,0.0105,   | 0.11
            """)
    void theLadderTakesTheDaysCloseThenItsAverageThenAnEarlierDay(String rows, String value) {
        String share = TestFund.instrument("SHARE", "RUB");
        prices(share, "LEGALCLOSEPRICE,WAPRICE", rows.split(";"));

        assertThat(Api.row(open(share + ",10").calculate().ok(), "assets")).isEqualTo(value);
    }

    @Test
    void aPriceServesForThirtyCalendarDays() {
        String share = TestFund.instrument("SHARE", "RUB");
        prices(share, "LEGALCLOSEPRICE", "MAIN,2021-04-26,70");
        open(share + ",10").closeThrough("2021-05-26");

        assertThat(fund.calculate().refused(422, "MISSING_INPUTS")).contains("no price for " + share);
    }

    @Test
    void everythingMissingIsListedAndNothingBecomesZero() {
        String share = TestFund.instrument("SHARE", "RUB");
        String bond = TestFund.instrument("BOND", "RUB");
        prices(share, "LEGALCLOSEPRICE", "MAIN,2021-04-23,70", "OTHER,2021-05-24,70", "MAIN,2021-05-25,70");
        prices(bond, "LEGALCLOSEPRICE,ACCINT,FACEVALUE", "MAIN,2021-05-21,100,5,1000");
        String account = TestFund.Accounts.of("40701756", 3);
        OPERATOR.upload("/imports/rates", "date,code,rate\n2021-05-25,QAA,80\n").ok();
        fund.account(account, "SETTLEMENT", "QAA");

        Api.Reply reply = open(share + ",1", bond + ",1", account + ",1").calculate();

        assertThat(reply.refused(422, "MISSING_INPUTS"))
                .contains(
                        "no QAA rate for 24.05.2021",
                        "no price for " + share + " on board MAIN from 24.04.2021 to 24.05.2021",
                        "no accrued coupon for " + bond);
        OPERATOR.get(fund.path + "/days/2021-05-24").refused(404, "NOT_FOUND");
        assertThat(fund.rows("checklist", "name", "state"))
                .contains("Exchange prices MISSING", "Currency and metal rates MISSING", "Opening register READY");
    }

    @Test
    void aBondIsItsPercentOfTheCurrentFacePlusTheDaysCoupon() {
        String bond = TestFund.instrument("BOND", "RUB");
        prices(
                bond,
                "LEGALCLOSEPRICE,ACCINT,FACEVALUE",
                "MAIN,2021-05-24,99.995,1.11,750",
                "MAIN,2021-05-25,,1.31,500");
        TestFund.shared(
                        "bond-schedules",
                        bond,
                        "instrument,kind,date,amount,currency,initial_face",
                        "*,AMORTISATION,2021-05-25,250,RUB,1000")
                .ok();
        open(bond + ",3");

        // 3 × 99.995% × 750 = 2249.8875, and 3 × 1.11 = 3.33. Then the old price on the new face: 1499.925,
        // and 3.93, with a claim for the 3 × 250 repaid.
        assertThat(Api.row(fund.closeDay(), "assets")).isEqualTo("2253.22");
        assertThat(Api.row(fund.closeDay(), "assets")).isEqualTo("2253.86");
    }

    @Test
    void currencyMetalAndForeignSecuritiesTakeTheLatestRateAndEachResultIsItsOwn() {
        String dollars = TestFund.Accounts.of("40701840", 3);
        String metal = TestFund.Accounts.of("40701959", 4);
        String share = TestFund.instrument("SHARE", "QAB");
        prices(share, "LEGALCLOSEPRICE", "MAIN,2021-05-24,12.67");
        OPERATOR.upload(
                        "/imports/rates",
                        "date,code,rate\n2021-05-22,QAB,73.5803\n2021-05-25,QAB,74\n2021-05-22,XPD,6000.5\n2021-05-25,XPD,6010.5\n")
                .ok();
        fund.account(dollars, "SETTLEMENT", "QAB").account(metal, "METAL", "XPD");
        open(dollars + ",100.05", metal + ",2.5", share + ",3");

        // 7361.709015 + 15001.25 + 2796.787203, each rounded by itself.
        assertThat(Api.row(fund.closeDay(), "assets")).isEqualTo("25159.75");
        assertThat(Api.row(fund.closeDay(), "assets")).isEqualTo("25242.69");
        assertThat(changes("2021-05-25")).containsExactly("MARKET 40.95", "CURRENCY 41.99");
    }

    @Test
    void aTradeCountsFromItsDateAndStaysGrossUntilItSettles() {
        String share = TestFund.instrument("SHARE", "RUB");
        prices(share, "LEGALCLOSEPRICE", "MAIN,2021-05-24,100", "MAIN,2021-05-25,110");
        open(share + ",100", TestFund.BROKER + ",50000");
        fund.trades(
                        "1,2021-05-25,2021-05-27,BUY,%s,50,5400,2.16,BROKER-1".formatted(share),
                        "2,2021-05-25,2021-05-27,SELL,%s,20,2240,0.90,BROKER-1".formatted(share))
                .ok();

        fund.closeThrough("2021-05-27");

        assertThat(fund.rows("nav", "assets", "liabilities"))
                .containsExactly("60000.00 0.00", "66536.94 5400.00", "66536.94 5400.00", "61136.94 0.00");
        assertThat(changes("2021-05-25")).containsExactly("MARKET 1140.00", "COSTS -3.06");
        assertThat(fund.rows("trades", "number", "status")).containsExactly("1 SETTLED", "2 SETTLED");
    }

    @Test
    void aTradeFromTheOpeningDayAddsOnlyItsUnsettledAmount() {
        String share = TestFund.instrument("SHARE", "RUB");
        prices(share, "LEGALCLOSEPRICE", "MAIN,2021-05-24,100");
        open(share + ",100", TestFund.BROKER + ",50000");
        fund.trades(
                        "1,2021-05-24,2021-05-25,BUY,%s,50,5000,2,BROKER-1".formatted(share),
                        "2,2021-05-24,2021-05-24,BUY,%s,10,1000,1,BROKER-1".formatted(share))
                .ok();

        fund.closeThrough("2021-05-25");

        assertThat(fund.rows("nav", "assets", "liabilities")).containsExactly("60000.00 5000.00", "55000.00 0.00");
    }

    @Test
    void aTradeMustNameAKnownInstrumentAndAnAccountInItsCurrency() {
        String foreign = TestFund.instrument("SHARE", "USD");
        fund.create();

        assertThat(fund.trades(
                                "1,2021-05-25,2021-05-24,BUY,%s,1,1,0,BROKER-1".formatted(foreign),
                                "2,2021-05-25,2021-05-27,BUY,NOTHING,1,1,0," + TestFund.TRANSIT,
                                "3,2021-05-25,2021-05-27,BUY,%s,1,1,0,BROKER-1".formatted(foreign))
                        .faults())
                .map(fault -> fault.replaceFirst("^(\\S+ \\S+) .*", "$1"))
                .containsExactly("2 settlement_date", "2 account", "3 instrument", "3 account", "4 account");
    }

    private List<String> changes(String date) {
        return Api.rows(
                OPERATOR.get(fund.path + "/days/" + date)
                        .ok()
                        .at("/statement/changes")
                        .valueStream()
                        .toList(),
                "effect",
                "amount");
    }

    private TestFund open(String... positions) {
        fund.create().positions(positions).ok();
        fund.register("A-1,ANNA,OWNER,2021-01-11,1,1").ok();
        return fund;
    }

    private static void prices(String instrument, String columns, String... rows) {
        OPERATOR.upload(
                        "/imports/prices",
                        Stream.of(rows)
                                .map(row -> instrument + "," + row + "\n")
                                .collect(Collectors.joining("", "SECID,BOARDID,TRADEDATE," + columns + "\n", "")))
                .ok();
    }
}

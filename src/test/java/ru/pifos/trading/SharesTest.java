package ru.pifos.trading;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** The fund holds a million roubles and 100 shares, worth 100 each and bought for 9000. */
class SharesTest {

    private static final String ACTIONS = "instrument,kind,date,amount,currency,tax,old_count,new_count,target";

    private final String share = TestFund.instrument("SHARE", "RUB");
    private TestFund fund;

    @BeforeEach
    void open() {
        TestFund.quote(share, "2021-05-24,100");
        fund = TestFund.holding(share + ",100,9000");
    }

    @Test
    void aSaleTakesTheOldestLotsAndTheRestOfTheResultIsUnrealised() {
        TestFund.quote(share, "2021-05-26,110");
        fund.trades(
                        "1,2021-05-25,2021-05-25,BUY,%s,50,5400,2,BROKER-1".formatted(share),
                        "2,2021-05-26,2021-05-26,SELL,%s,120,13200,3,BROKER-1".formatted(share))
                .ok();
        fund.closeThrough("2021-05-26");

        assertThat(fund.rows("realised", "proceeds", "cost", "result")).containsExactly("13200.00 11160.00 2040.00");
        assertThat(fund.lines("2021-05-26", "subject", "value", "cost", "unrealised", "level"))
                .contains(share + " 3300.00 3240.00 60.00 1");
        assertThat(fund.balance("REALISED_RESULT")).isEqualTo("-2040.00");
    }

    @Test
    void aDividendIsOwedFromItsRecordDateOnSettledSharesLessTax() {
        TestFund.shared(
                        "corporate-actions",
                        share,
                        ACTIONS,
                        "*,DIVIDEND,2021-05-26,18.70,RUB,15,,,",
                        "*,DIVIDEND,2021-05-24,5,RUB,,,,")
                .ok();
        fund.trades("1,2021-05-25,2021-05-27,BUY,%s,50,5000,0,BROKER-1".formatted(share))
                .ok();

        assertThat(fund.navOn("2021-05-25")).isEqualTo("1010000.00");
        assertThat(fund.navOn("2021-05-26")).isEqualTo("1011589.50");
        // The exchange's reply knows no tax, and must not erase it.
        assertThat(OPERATOR.upload("/imports/corporate-actions", """
            {"dividends": {"columns": ["secid", "registryclosedate", "value", "currencyid"], "data": [["%s", "2021-05-26", 18.7, "RUB"]]}}""".formatted(share))
                        .counts())
                .containsExactly(0, 0, 1, 0);
        assertThat(fund.navOn("2021-05-27")).isEqualTo("1011589.50");
        assertThat(fund.rows("receivables", "kind", "amount", "dueOn")).containsExactly("DIVIDEND 1589.50 2021-06-30");
    }

    @Test
    void aSplitAndAConversionKeepValueAndCost() {
        String receipt = TestFund.instrument("DEPOSITARY_RECEIPT", "RUB");
        TestFund.quote(receipt, "2021-05-27,40");
        TestFund.shared(
                        "corporate-actions",
                        share,
                        ACTIONS,
                        "*,SPLIT,2021-05-26,,,,1,10,",
                        "*,CONVERSION,2021-05-27,,,,4,1," + receipt)
                .ok();
        fund.closeThrough("2021-05-27");

        assertThat(fund.rows("nav", "nav")).containsOnly("1010000.00");
        assertThat(fund.lines("2021-05-26", "subject", "quantity", "price", "cost", "level"))
                .contains(share + " 1000 10 9000.00 2");
        assertThat(fund.lines("2021-05-27", "subject", "quantity", "cost"))
                .contains(receipt + " 250 9000.00")
                .noneMatch(line -> line.startsWith(share + " "));
    }

    @Test
    void aFinalReportCorrectsAPreliminaryOneAndBooksNothingTwice() {
        String row = "1,2021-05-25,2021-05-25,BUY," + share + ",10,%s,BROKER-1";
        fund.trades(row.formatted("1000,0")).ok();
        fund.closeDay();

        assertThat(fund.trades(row.formatted("1010,5")).counts()).containsExactly(0, 1, 0, 0);
        assertThat(fund.trades(row.formatted("1010,5")).counts()).containsExactly(0, 0, 1, 0);
        assertThat(fund.trades(row.formatted("1010,5").replace("BUY", "SELL")).faults())
                .singleElement()
                .asString()
                .contains("already there with other data");

        assertThat(fund.navOn("2021-05-26")).isEqualTo("1009985.00");
        assertThat(fund.lines("2021-05-26", "subject", "quantity", "cost")).contains(share + " 110 10010.00");
    }

    @Test
    void tradesOffTheExchangeSettleThroughTheQueueAndTheClaims() {
        fund.table(
                        "trades",
                        "number,trade_date,settlement_date,side,instrument,quantity,amount,commission,account,counterparty",
                        "1,2021-05-25,2021-05-27,BUY,%s,30,3000,0,%s,FIRM".formatted(share, TestFund.SETTLEMENT),
                        "2,2021-05-25,2021-05-28,SELL,%s,20,2100,0,%s,DEALER".formatted(share, TestFund.SETTLEMENT))
                .ok();
        // Clause 21: three working days to settlement make a forward.
        assertThat(fund.rows("trades", "number", "forward")).containsExactly("1 false", "2 true");
        assertThat(Api.row(fund.closeDay(), "assets", "liabilities")).isEqualTo("1013100.00 3000.00");

        fund.load(Statement.settlement()
                        .debit("1", "2021-05-27", "3000.00", TestFund.FIRM_INN, "1", "Оплата")
                        .credit("2", "2021-05-28", "2100.00", TestFund.DEALER_INN, "Оплата"))
                .ok();

        assertThat(Api.row(fund.closeThrough("2021-05-28"), "assets", "liabilities"))
                .isEqualTo("1010100.00 0.00");
        assertThat(fund.balance("CASH")).isEqualTo("999100.00");
        assertThat(fund.rows("payments", "kind", "status")).containsExactly("TRADE PAID");
    }

    @Test
    void twoDividendsOfOneDateAreTwoClaimsAndAPaidOneKeepsItsMoneyWhenItsDateIsCorrected() {
        TestFund.shared(
                        "corporate-actions",
                        share,
                        ACTIONS,
                        "*,DIVIDEND,2021-05-25,31.40,RUB,,,,",
                        "*,DIVIDEND,2021-05-25,12.25,RUB,,,,")
                .ok();
        assertThat(fund.navOn("2021-05-25")).isEqualTo("1014365.00");
        fund.load(Statement.settlement().credit("1", "2021-05-26", "1225.00", "7700000000", "Дивиденды"))
                .ok();
        fund.closeDay();

        TestFund.shared(
                        "corporate-actions",
                        share,
                        ACTIONS,
                        "*,DIVIDEND,2021-05-26,12.25,RUB,,,,",
                        "*,DIVIDEND,2021-05-26,31.40,RUB,,,,")
                .ok();

        assertThat(fund.navOn("2021-05-28")).isEqualTo("1014365.00");
        assertThat(fund.rows("receivables", "amount", "settled", "dueOn"))
                .containsExactly("3140.00 0.00 2021-06-30", "1225.00 1225.00 2021-06-30");
    }

    /** One new share for five old. By market values the new take 20 × 100 / (100 × 80 + 20 × 100) of the cost. */
    @ParameterizedTest
    @CsvSource({"'',7200.00,1800.00", "12.5,7875.00,1125.00"})
    void aSpinOffKeepsTheOldSharesAndSharesTheirCost(String stated, String oldCost, String newCost) {
        String given = TestFund.instrument("SHARE", "RUB");
        TestFund.shared(
                        "corporate-actions",
                        share,
                        ACTIONS + ",cost_share",
                        "*,SPIN_OFF,2021-05-25,,,,5,1," + given + "," + stated)
                .ok();
        TestFund.quote(given, "2021-05-25,100");
        assertThat(fund.calculate().refused(422, "MISSING_INPUTS"))
                .contains("no price for " + share + " since its spin-off");
        TestFund.quote(share, "2021-05-25,80");

        assertThat(fund.navOn("2021-05-25")).isEqualTo("1010000.00");
        assertThat(fund.lines("2021-05-25", "subject", "quantity", "cost"))
                .contains(share + " 100 " + oldCost, given + " 20 " + newCost);
    }

    @Test
    void conversionsCarryTheLastPriceUntilTheNewSecurityTrades() {
        String next = TestFund.instrument("SHARE", "RUB");
        String last = TestFund.instrument("DEPOSITARY_RECEIPT", "QSB");
        OPERATOR.upload("/imports/rates", "date,code,rate\n2021-05-22,QSB,70\n").ok();
        TestFund.shared(
                        "corporate-actions",
                        share,
                        ACTIONS,
                        "*,CONVERSION,2021-05-25,,,,4,1," + next,
                        next + ",SPLIT,2021-05-26,,,,1,2,",
                        next + ",CONVERSION,2021-05-27,,,,5,1," + last)
                .ok();
        TestFund.quote(last, "2021-05-28,15");
        fund.closeThrough("2021-05-28");

        assertThat(fund.rows("nav", "nav"))
                .containsExactly("1010000.00", "1010000.00", "1010000.00", "1010000.00", "1010500.00");
        assertThat(fund.lines("2021-05-25", "subject", "quantity", "price", "level"))
                .contains(next + " 25 400 2");
    }
}

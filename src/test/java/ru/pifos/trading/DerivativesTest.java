package ru.pifos.trading;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class DerivativesTest {

    @Test
    void aFutureIsSettledDailyAndClosedAtItsLastPrice() {
        String future = contract("FUTURE", "RUB", "2021-05-28", "25,101", "26,99", "27,103");
        TestFund fund = TestFund.running();
        fund.trades(
                        "1,2021-05-25,2021-05-25,BUY,%s,2,2000,0,BROKER-1".formatted(future),
                        "2,2021-05-27,2021-05-27,SELL,%s,1,1020,0,BROKER-1".formatted(future))
                .ok();
        fund.closeThrough("2021-05-28");
        assertThat(fund.calculate().refused(422, "MISSING_INPUTS")).contains("no settlement price for " + future);

        settle(future, "28,104");
        fund.calculate().ok();
        fund.closeDay();

        assertThat(fund.rows("nav", "nav"))
                .containsExactly("1000000.00", "1000020.00", "999980.00", "1000050.00", "1000050.00", "1000060.00");
        assertThat(fund.balance("VARIATION_MARGIN")).isEqualTo("-60.00");
        assertThat(fund.lines("2021-05-31", "subject")).doesNotContain(future);
    }

    @Test
    void aShortFutureQuotedInCurrencyIsMarkedAtTheDaysRate() {
        OPERATOR.upload("/imports/rates", "date,code,rate\n2021-05-22,QBB,70\n2021-05-26,QBB,80\n")
                .ok();
        String future = contract("FUTURE", "QBB", "2021-06-18", "24,1900", "25,1901.5", "26,1899.5");
        TestFund fund = TestFund.holding(future + ",-3,");
        fund.closeThrough("2021-05-26");

        // −3 × 10 × 1.5 × 70, and then 3 × 10 × 2 × 80.
        assertThat(fund.rows("nav", "nav")).containsExactly("1000000.00", "996850.00", "1001650.00");
    }

    @Test
    void aClosedFundBooksEachDaysMarginOnItsOwnDayAndTakesACorrectedLastPrice() {
        String future = contract("FUTURE", "RUB", "2021-05-27", "25,101", "26,99", "27,103");
        TestFund fund = new TestFund(Rulebooks.withoutFees("savvinskie-palaty"))
                .with("formedOn", "2021-04-30")
                .with("openingDate", "2021-04-30")
                .create()
                .opened();
        fund.trades("1,2021-05-25,2021-05-25,BUY,%s,2,2000,0,BROKER-1".formatted(future))
                .ok();
        // Money on the transit account brings the books to the month's end, so the draft books the margin for good.
        ClosedFunds.pay(fund, "1,2021-05-31,100," + TestFund.ANNA_INN);
        fund.calculate().ok();
        settle(future, "27,104");

        assertThat(fund.navOn("2021-05-31")).isEqualTo("1000080.00");
        assertThat(fund.rows("account-card?account=VARIATION_MARGIN", "date", "balance"))
                .containsExactly("2021-05-25 -20.00", "2021-05-26 20.00", "2021-05-27 -60.00", "2021-05-27 -80.00");
    }

    @Test
    void aWrittenOptionIsALiabilityUntilItLapses() {
        String option = contract("OPTION", "RUB", "2021-05-26", "25,4");
        TestFund fund = TestFund.running();
        fund.trades("1,2021-05-25,2021-05-25,SELL,%s,5,150,0,BROKER-1".formatted(option))
                .ok();
        assertThat(fund.trades("2,2021-05-27,2021-05-27,BUY,%s,5,0,0,BROKER-1".formatted(option))
                        .faults())
                .containsExactly("2 trade_date The contract expired on 26.05.2021.");
        fund.closeThrough("2021-05-26");

        assertThat(fund.rows("nav", "assets", "liabilities")).endsWith("1000150.00 200.00", "1000150.00 0.00");
        assertThat(fund.rows("realised", "result")).containsExactly("150.00");
    }

    /** Two contracts of ten points were bought at 100, and the 26th is the last day. */
    @ParameterizedTest
    @CsvSource({"FUTURE,1000020.00", "MARGINED_OPTION,998000.00"})
    void aSettlementPriceOfZeroIsNoneButForAnOptionOnItsLastDay(String kind, String nav) {
        String code = contract(kind, "RUB", "2021-05-26", "24,101", "25,0", "26,0");
        TestFund fund = TestFund.running();
        fund.trades("1,2021-05-25,2021-05-25,BUY,%s,2,2000,0,BROKER-1".formatted(code))
                .ok();

        assertThat(fund.navOn("2021-05-25")).isEqualTo("1000020.00");
        assertThat(fund.navOn("2021-05-26")).isEqualTo(nav);
    }

    private static String contract(String kind, String currency, String expiry, String... prices) {
        String code = TestFund.unique("TD");
        TestFund.shared(
                        "instruments",
                        code,
                        "code,kind,name,issuer,board,currency,multiplier,expires_on",
                        "*,%s,*,FIRM,MAIN,%s,10,%s".formatted(kind, currency, expiry))
                .ok();
        settle(code, prices);
        return code;
    }

    private static void settle(String code, String... prices) {
        TestFund.shared(
                        "prices",
                        code,
                        "SECID,BOARDID,TRADEDATE,SETTLEPRICE",
                        Stream.of(prices)
                                .map(price -> "*,MAIN,2021-05-" + price)
                                .toArray(String[]::new))
                .ok();
    }
}

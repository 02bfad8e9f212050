package ru.pifos.listing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.support.Winding;

class ListingTest {

    private static final String DEALS = "number,party,units,date,side,price,tick,delivered_on,settled_on";
    private static final String DAYS = "date,spread,minutes,session_minutes,volume";

    @Test
    void theRulesPriceIsTheIndicativeOneWithItsOffsetHeldInsideTheBand() {
        TestFund fund =
                new TestFund(Rulebooks.withoutFees("sber-index")).create().withMillion();
        fund.positions(TestFund.SETTLEMENT + ",1830000").ok();
        fund.closeDay();
        fund.table("indicative-prices", "date,price", "2021-05-24,1800.30").ok();
        deals(
                fund,
                "2021-05-24,BUY,1738.50,0.5,,2021-06-07",
                "2021-05-24,SELL,1872.50,0.5,,2021-06-08",
                "2021-05-24,BUY,1738.49,0.5,,",
                "2021-05-24,SELL,1921.50,0.5,,",
                "2021-05-24,SELL,1921.51,0.5,,",
                "2021-05-24,SELL,1872.50,,,",
                "2021-05-25,SELL,1872.50,0.5,,");

        assertThat(fund.rows("authorised-deals", "setPrice", "status"))
                .containsExactly(
                        "1738.50 OK",
                        "1872.50 OVERDUE",
                        "1738.50 BREACHED",
                        "1872.50 WRONG_PRICE",
                        "1872.50 BREACHED",
                        "- UNCHECKED",
                        "- UNCHECKED");
    }

    @Test
    void aBandAloneIsMeasuredFromTheDayOfDelivery() {
        TestFund fund = TestFund.running("rencap-high-yield");
        fund.closeThrough("2021-05-26");
        deals(
                fund,
                "2021-05-24,BUY,950,,2021-05-26,2021-06-09",
                "2021-05-24,BUY,949.99,,2021-05-26,",
                "2021-05-24,SELL,1000,,,");

        assertThat(fund.rows("authorised-deals", "dueOn", "status"))
                .containsExactly("2021-06-09 OK", "2021-06-09 BREACHED", "- UNCHECKED");
    }

    @Test
    void twoPersonsAndTwoYearsMayUseOneNumber() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("sber-index"))
                .role("AUTHORISED_PERSON", "FIRM")
                .create()
                .withMillion();
        fund.closeDay();
        for (String deal :
                List.of("DEALER,10,2021-05-24", "FIRM,20,2021-05-25", "DEALER,30,2022-05-24", "FIRM,21,2021-05-25")) {
            fund.table("authorised-deals", DEALS, "1," + deal + ",BUY,1000,,,").ok();
        }

        assertThat(fund.rows("records/authorised-deals", "party", "units"))
                .containsExactly("DEALER 10.00000", "FIRM 21.00000", "DEALER 30.00000");
        assertThat(fund.deadlines("AUTHORISED_SETTLEMENT", "subject", "due"))
                .contains("1 2021-06-07", "1 (FIRM) 2021-06-08");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sber-index        | 0.5,405,,0            | OK
            sber-index        | 0.51,520,,0           | BREACHED
            sber-index        | 0.5,404,,49999999.99  | BREACHED
            sber-index        | 3,10,,50000000        | OK
            rencap-high-yield | 5,390,520,0           | OK
            rencap-high-yield | 5,389,520,0           | BREACHED
            rencap-high-yield | 5,500,,0              | UNCHECKED
            """)
    void theMarketMakersDay(String rulebook, String record, String status) {
        TestFund fund = TestFund.running(rulebook);
        fund.table("market-making", DAYS, "2021-05-24," + record).ok();

        assertThat(fund.rows("market-making", "status")).containsExactly(status);
    }

    @Test
    void fifteenDaysInARowAreGroundsForTermination() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("sber-index"))
                .with("formedOn", "2021-04-01")
                .create()
                .withMillion();
        fund.history("2021-04-01,1000000,1000").ok();
        fund.closeDay();
        WorkingDays calendar = WorkingDays.shipped();
        LocalDate last = LocalDate.of(2021, 5, 24);
        // A good day, then fourteen bad ones with one gap among them, and the last is good but for a deal outside the
        // band.
        fund.table(
                        "market-making",
                        DAYS,
                        IntStream.rangeClosed(0, 17)
                                .filter(back -> back != 7)
                                .mapToObj(back -> calendar.minus(last, back)
                                        + (back == 16 || back == 0 ? ",0.1,500,,0" : ",0.9,500,,0"))
                                .toArray(String[]::new))
                .ok();
        assertThat(fund.rows("market-making", "run")).startsWith("1", "0", "1").endsWith("13", "14", "0");

        assertThat(Api.row(fund.calculate().ok(), "warnings")).contains("the market maker is not checked: 1");
        deals(fund, "2021-05-24,BUY,900,0.5,,2021-05-24");
        fund.calculate().ok();
        assertThat(Api.row(Winding.state(fund), "termination/ground", "termination/groundsOn"))
                .isEqualTo("MARKET_MAKER 2021-05-24");
        assertThat(TestFund.running()
                        .table("market-making", DAYS, "2021-05-24,1,1,,0")
                        .faults())
                .singleElement()
                .asString()
                .contains("no section");
    }

    private static void deals(TestFund fund, String... rows) {
        fund.table(
                        "authorised-deals",
                        DEALS,
                        IntStream.range(0, rows.length)
                                .mapToObj(i -> i + ",DEALER,10," + rows[i])
                                .toArray(String[]::new))
                .ok();
    }
}

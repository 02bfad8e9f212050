package ru.pifos.market;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** A share is on the board MAIN, and the fund holds a million roubles and 100 of it. */
class BoardsTest {

    private final String share = TestFund.instrument("SHARE", "RUB");

    @Test
    void pricesThatArriveOnAnotherBoardArePointedOutAndAMoveLeavesEarlierDaysAlone() {
        prices("MAIN,24,100", "MAIN,25,101").ok();
        TestFund fund = TestFund.holding(share + ",100,");
        fund.closeDay();

        assertThat(Api.row(prices("NEXT,26,70").ok(), "warnings")).contains("on board NEXT, and none on MAIN");
        assertThat(Api.row(fund.calculate().ok(), "warnings")).contains("on board NEXT, and none on MAIN");

        move("NEXT,RUB,").ok();
        assertThat(fund.navOn("2021-05-26")).isEqualTo("1007000.00");
        assertThat(boards()).isEqualTo("NEXT 26;MAIN 25;MAIN 24");

        prices("MAIN,25,130").ok();
        OPERATOR.post(fund.path + "/restatements", Map.of("startsOn", "2021-05-25", "reason", "Цена"))
                .ok();
    }

    @Test
    void aDayWithNoPriceNamesTheBoardThatHasOne() {
        prices("NEXT,24,70").ok();
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .create()
                .withMillion();
        fund.positions(share + ",100").ok();

        assertThat(fund.calculate().refused(422, "MISSING_INPUTS")).contains("on board NEXT, and none on MAIN");
    }

    /** Nothing is approved. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MAIN,24 NEXT,26                 |            | NEXT 26;MAIN 24
            MAIN,24 MAIN,25 NEXT,25 NEXT,26 |            | NEXT 26;NEXT 25;MAIN 24
            MAIN,24 NEXT,24 MAIN,25 NEXT,25 |            | NEXT 25;NEXT 24
            MAIN,24 NEXT,24 MAIN,25 NEXT,25 | 2021-05-25 | NEXT 25;MAIN 24
            """)
    void aMoveIsDatedByStaffOrElseByThePrices(String rows, String from, String boards) {
        prices(Stream.of(rows.split(" +")).map(row -> row + ",100").toArray(String[]::new))
                .ok();
        move("NEXT,RUB," + Objects.toString(from, "")).ok();

        assertThat(boards()).isEqualTo(boards);
        assertThat(move("NEXT,RUB," + Objects.toString(from, "")).counts()).containsExactly(0, 0, 1, 0);
    }

    @Test
    void approvedDaysKeepTheirBoardUntilStaffDateTheMoveEarlierAndThatCanBeUndone() {
        prices("MAIN,24,100", "NEXT,24,90", "MAIN,25,100", "NEXT,25,90").ok();
        TestFund.holding(share + ",100,");
        move("NEXT,RUB,").ok();
        assertThat(boards()).isEqualTo("NEXT 25;MAIN 24");

        JsonNode earlier = move("NEXT,RUB,2021-05-01").ok();
        assertThat(boards()).isEqualTo("NEXT 25;NEXT 24");

        OPERATOR.post("/uploads/" + earlier.get("id") + "/undo").ok();
        OPERATOR.send(
                        "PUT",
                        "/instruments/" + share,
                        OPERATOR.get("/instruments/" + share).ok())
                .ok();
        assertThat(boards()).isEqualTo("NEXT 25;MAIN 24");
    }

    @Test
    void turnoverAndPricesAreInTheCurrencyOfTheDaysBoardAndEarlierTradesKeepTheirCost() {
        OPERATOR.upload("/imports/rates", "date,code,rate\n2021-05-22,QSA,70\n").ok();
        move("MAIN,QSA,").ok();
        // 8000 × 70 is over the 500 000 roubles of an active market.
        TestFund.shared(
                        "prices",
                        share,
                        "SECID,BOARDID,TRADEDATE,LEGALCLOSEPRICE,NUMTRADES,VALUE",
                        "*,MAIN,2021-05-25,2,50,8000",
                        "*,NEXT,2021-05-26,150,1,150")
                .ok();
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"));
        fund.brokerAccount("BROKER-Q", "QSA");
        fund.create().opened("BROKER-Q,200,");
        fund.trades("1,2021-05-25,2021-05-25,BUY,%s,100,200,0,BROKER-Q".formatted(share))
                .ok();
        assertThat(fund.navOn("2021-05-25")).isEqualTo("1014000.00");

        move("NEXT,RUB,").ok();
        fund.closeDay();

        assertThat(fund.lines("2021-05-26", "subject", "value", "cost", "level"))
                .contains(share + " 15000.00 14000.00 1");
    }

    @Test
    void aWeekendSessionGivesNoPrice() {
        assertThat(TestFund.shared(
                                "prices",
                                share,
                                "SECID,BOARDID,LEGALCLOSEPRICE,TRADEDATE,TRADINGSESSION,TRADE_SESSION_DATE",
                                "*,MAIN,100,2021-05-21,3,2021-05-21",
                                "*,MAIN,90,2025-03-01,,",
                                "*,MAIN,90,2021-05-22,,",
                                "*,MAIN,90,2021-05-23,3,",
                                // A weekday off on which the exchange traded.
                                "*,MAIN,95,2024-01-03,,",
                                "*,MAIN,90,2021-05-24,5,",
                                "*,MAIN,90,2021-05-10,3,2021-05-11",
                                // A working Saturday.
                                "*,MAIN,95,2025-11-01,3,")
                        .counts())
                .containsExactly(3, 0, 5, 0);

        assertThat(TestFund.holding(share + ",100,").rows("nav", "nav")).containsExactly("1010000.00");
    }

    /** Each is "board,day of May 2021,price". */
    private Api.Reply prices(String... rows) {
        return TestFund.shared(
                "prices",
                share,
                "SECID,NUMTRADES,VALUE,BOARDID,TRADEDATE,LEGALCLOSEPRICE",
                Stream.of(rows)
                        .map(row -> "*,50,900000," + row.replaceFirst(",", ",2021-05-"))
                        .toArray(String[]::new));
    }

    private Api.Reply move(String to) {
        return TestFund.shared(
                "instruments", share, "code,kind,name,issuer,board,currency,board_from", "*,SHARE,*,FIRM," + to);
    }

    private String boards() {
        return String.join(
                        ";",
                        Api.rows(
                                OPERATOR.items("/instruments/" + share + "/prices?from=2021-05-01&to=2021-05-31"),
                                "board",
                                "date"))
                .replace("2021-05-", "");
    }
}

package ru.pifos.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

class PricePolicyTest {

    private static final String HISTORY = "SECID,BOARDID,TRADEDATE,LEGALCLOSEPRICE,NUMTRADES,VALUE";

    private final String share = TestFund.instrument("SHARE", "RUB");
    private final TestFund fund =
            new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create().withMillion();

    @ParameterizedTest
    @CsvSource({"5,250000,true", "4,250000,false", "5,249999.99,false"})
    void aMarketIsActiveFromTenTradesAndHalfAMillion(int trades, String turnover, boolean active) {
        TestFund.shared(
                        "prices",
                        share,
                        HISTORY,
                        "*,MAIN,2021-05-21,100,5,250000",
                        "*,MAIN,2021-05-24,100," + trades + "," + turnover)
                .ok();
        fund.positions(share + ",10").ok();

        assertThat(fund.calculate().status()).isEqualTo(active ? 200 : 422);
    }

    @Test
    void theEleventhTradingDayBackDoesNotCount() {
        TestFund.shared(
                        "prices",
                        share,
                        HISTORY,
                        IntStream.of(7, 21, 24)
                                .mapToObj(day ->
                                        "*,MAIN,2021-05-%02d,100,%s".formatted(day, day == 7 ? "900,9000000" : "1,100"))
                                .toArray(String[]::new))
                .ok();
        fund.positions(share + ",10").ok();

        assertThat(fund.calculate().refused(422, "MISSING_INPUTS")).contains(share + " has no active market (trades 2");
    }

    @Test
    void aManualPriceNeedsItsDocumentAndASecondPersonAndLastsSixMonths() {
        fund.positions(share + ",10").ok();
        Api both = Pifos.user(TestFund.unique("both"), "OPERATOR", "CONTROLLER");
        both.post(
                        fund.path + "/records/manual-prices",
                        Map.of(
                                "instrument",
                                share,
                                "date",
                                "2020-11-24",
                                "price",
                                "87.5",
                                "origin",
                                "APPRAISER",
                                "ground",
                                "Отчёт 14"))
                .ok();
        String document = fund.path + "/manual-prices/" + fund.lastId("records/manual-prices") + "/document";
        String approval = "/approvals/"
                + OPERATOR.send(
                                "PUT",
                                document,
                                "application/octet-stream",
                                "report".getBytes(StandardCharsets.UTF_8),
                                "en")
                        .ok()
                        .get("approvalId")
                        .asString();
        fund.calculate().refused(422, "MISSING_INPUTS");
        both.post(approval).refused(409, "SAME_PERSON");

        CONTROLLER.post(approval).ok();

        assertThat(fund.navOn("2021-05-24")).isEqualTo("1000875.00");
        assertThat(fund.lines("2021-05-24", "subject", "level", "source"))
                .contains(share + " 3 Appraiser, as of 24.11.2020: Отчёт 14");
        assertThat(CONTROLLER.get(document).text()).isEqualTo("report");
        long request = OPERATOR.alone()
                .upload(
                        fund.path + "/imports/manual-prices",
                        "instrument,date,price,origin,ground\n" + share + ",2020-11-24,90,APPRAISER,Отчёт 14\n")
                .held();
        assertThat(fund.rows("records/manual-prices", "price", "status")).containsExactly("87.5 APPROVED");
        CONTROLLER.post("/approvals/" + request).ok();
        assertThat(fund.rows("records/manual-prices", "price", "status"))
                .containsExactly("87.5 WITHDRAWN", "90 NO_DOCUMENT");
        assertThat(CONTROLLER.get(document).text()).isEqualTo("report");
        fund.calculate().refused(422, "MISSING_INPUTS");
    }

    @Test
    void aMarketWithoutFiguresIsLevelTwoAndTheApproverIsTold() {
        TestFund.shared("prices", share, HISTORY, "*,MAIN,2021-05-24,100,,").ok();
        fund.positions(share + ",10").ok();

        assertThat(Api.row(fund.closeDay(), "warnings")).contains("its market is not tested");
        assertThat(fund.lines("2021-05-24", "subject", "level")).contains(share + " 2");
    }

    @ParameterizedTest
    @CsvSource({
        "2021-02-23,1100000.00,1070000.00",
        "2020-11-25,1070000.00,1050000.00",
        "2020-05-24,1050000.00,1000000.00"
    })
    void anOverdueClaimIsWrittenDownAfter90And180And365DaysAndBackWhenPaid(
            String due, String onTheDay, String dayAfter) {
        fund.table(
                        "receivables",
                        "number,debtor,date,due_on,amount,currency,ground",
                        "1,FIRM,2020-01-10," + due + ",100000,RUB,Аванс")
                .ok();
        assertThat(fund.navOn("2021-05-24")).isEqualTo(onTheDay);
        assertThat(fund.navOn("2021-05-25")).isEqualTo(dayAfter);

        fund.load(Statement.settlement().credit("1", "2021-05-26", "100000.00", TestFund.FIRM_INN, "Возврат аванса"))
                .ok();

        assertThat(fund.navOn("2021-05-26")).isEqualTo("1100000.00");
        assertThat(fund.balance("WRITE_DOWNS")).isEqualTo("0.00");
    }
}

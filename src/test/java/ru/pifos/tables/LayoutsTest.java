package ru.pifos.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Books;
import ru.pifos.support.TestFund;

class LayoutsTest {
    private final String share = TestFund.instrument("SHARE", "RUB");
    private final TestFund fund = TestFund.holding();
    private final String name = TestFund.unique("Брокер ");

    @Test
    void aBrokersReportIsRecognisedAndOnlyItsSectionIsRead() {
        byte[] report = report("К");
        assertThat(load(report, "").faults()).isNotEmpty();
        save(name).ok();

        assertThat(Api.row(load(report, "").ok(), "added", "warnings"))
                .startsWith("1 The file is read by the layout “" + name + "”.")
                .contains("account is BROKER-1", "ends before row 6. Rows below that are not read: 2");

        assertThat(fund.rows(
                        "trades",
                        "number",
                        "tradeDate",
                        "settlementDate",
                        "side",
                        "instrument",
                        "amount",
                        "commission",
                        "account"))
                .containsExactly("501 2021-05-25 2021-05-27 BUY " + share + " 1015.50 0.00 " + TestFund.BROKER);
    }

    @Test
    void aWordThatItDoesNotKnowIsAFaultOfItsRow() {
        save(name).ok();

        assertThat(load(report("РЕПО"), "").faults()).singleElement().asString().startsWith("4 side “РЕПО”");
    }

    @Test
    void itIsOneFundsAndTwoThatFitMustBeToldApart() {
        save(name).ok();
        String second = Api.row(save(name + "b").ok(), "id");

        assertThat(OPERATOR.upload(TestFund.holding().path + "/imports/trades", report("К"))
                        .faults())
                .isNotEmpty();
        assertThat(load(report("К"), "").faults())
                .singleElement()
                .asString()
                .contains("Several layouts fit", name + "b");
        load(report("К"), "/preview?layout=" + URLEncoder.encode(name, StandardCharsets.UTF_8))
                .ok();
        assertThat(OPERATOR.send("DELETE", "/layouts/" + second, Map.of()).status())
                .isEqualTo(204);
        load(report("К"), "").ok();
    }

    @Test
    void aFileWithNoHeaderIsReadOnlyByALayoutThatIsChosen() {
        String layout = TestFund.unique("series");
        OPERATOR.post(
                        "/layouts",
                        Map.of(
                                "name",
                                layout,
                                "kind",
                                "RATES",
                                "headless",
                                true,
                                "columns",
                                List.of(
                                        column("date", "1"),
                                        column("rate", "2"),
                                        Map.of("field", "code", "value", "MNT"))))
                .ok();
        String file = "2019-03-01,\"0,0251\"\n2019-03-02,\"0,0252\"\n";

        assertThat(OPERATOR.upload("/imports/rates", file).faults())
                .singleElement()
                .asString()
                .contains("No header row");
        assertThat(OPERATOR.upload("/imports/rates?layout=" + layout, file).counts())
                .containsExactly(2, 0, 0, 0);
        assertThat(Api.row(OPERATOR.get("/rates/MNT?date=2019-03-01").ok(), "rate"))
                .isEqualTo("0.0251");
    }

    @Test
    void aLayoutMustGiveEveryRequiredField() {
        assertThat(OPERATOR.post(
                                "/layouts",
                                Map.of(
                                        "name",
                                        name,
                                        "kind",
                                        "RATES",
                                        "columns",
                                        List.of(column("date", "День"), column("price", "Цена"))))
                        .refused(422, "INVALID_INPUT"))
                .contains("no field price", "field code (“Код”) needs", "field rate (“Курс”) needs");
    }

    @Test
    void fixedValuesAreNotPutOnAFileWithColumnsThatTheLayoutHasNeverSeen() {
        OPERATOR.post(
                        "/layouts",
                        Map.of(
                                "name",
                                name,
                                "kind",
                                "RATES",
                                "header",
                                List.of("Сутки", "Котировка", "Источник"),
                                "columns",
                                List.of(
                                        column("date", "Сутки"),
                                        column("rate", "Котировка"),
                                        Map.of("field", "code", "value", "MNT"))))
                .ok();

        OPERATOR.upload("/imports/rates/preview", "Источник;Сутки;Котировка\nЦБ;01.03.2018;5\n")
                .ok();
        assertThat(OPERATOR.upload("/imports/rates/preview", "Сутки;Букв. код;Котировка\n01.03.2018;JPY;5\n")
                        .faults())
                .isNotEmpty();
    }

    private byte[] report(String side) {
        return Books.xls(
                "Сделки",
                List.of("Отчёт брокера"),
                List.of(),
                List.of("№ сделки", "Дата", "Дата", "Операция", "ЦБ", "Шт.", "Объём"),
                List.of(
                        new BigDecimal("501"),
                        LocalDate.of(2021, 5, 25),
                        "27.05.21",
                        side,
                        "Наша акция",
                        BigDecimal.TEN,
                        "1 015,50"),
                List.of(),
                List.of("Движение денег"),
                List.of("1", "Комиссия", "35"));
    }

    private Api.Reply save(String called) {
        return OPERATOR.post(
                "/layouts",
                Map.of(
                        "name",
                        called,
                        "kind",
                        "TRADES",
                        "fund",
                        fund.code,
                        "sheet",
                        "Сделки",
                        "endsAtGap",
                        true,
                        "columns",
                        List.of(
                                column("number", "№ сделки"),
                                column("tradeDate", "Дата"),
                                column("settlementDate", "Дата (2)"),
                                column("side", "Операция"),
                                column("instrument", "ЦБ"),
                                column("quantity", "Шт."),
                                column("amount", "Объём"),
                                Map.of("field", "commission", "value", "0"),
                                Map.of("field", "account", "value", TestFund.BROKER)),
                        "words",
                        List.of(
                                Map.of("field", "side", "word", "к", "value", "BUY"),
                                Map.of("field", "instrument", "word", "наша  акция", "value", share))));
    }

    private static Map<String, String> column(String field, String title) {
        return Map.of("field", field, "title", title);
    }

    private Api.Reply load(byte[] file, String more) {
        return OPERATOR.upload(fund.path + "/imports/trades" + more, file);
    }
}

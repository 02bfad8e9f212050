package ru.pifos.market;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class MarketImportTest {

    static Stream<String> layouts() {
        return Stream.of(
                "BOARDID,TRADEDATE,SECID,NUMTRADES,LEGALCLOSEPRICE,WAPRICE\nMAIN,2021-05-24,CODE,345.0,101.5,\nMAIN,2021-05-24,STRANGER,1,1,1\n",
                "history\n\nBOARDID;TRADEDATE;SECID;NUMTRADES;LEGALCLOSEPRICE;WAPRICE\nMAIN;24.05.2021;CODE;345;101,5;\n\nhistory.cursor\n\nINDEX;TOTAL;PAGESIZE\n0;1;100\n",
                "Выгрузка\n\nHistory\n \nboardid; tradedate; secid; numtrades; legalcloseprice\n;;;;\nMAIN; 2021-05-24; CODE; 345; 101,5\n",
                """
                <?xml version="1.0" encoding="UTF-8"?>
                <document><data id="history"><rows>
                <row BOARDID="MAIN" TRADEDATE="2021-05-24" SECID="CODE" NUMTRADES="345" LEGALCLOSEPRICE="101.5" WAPRICE=""/>
                </rows></data><data id="history.cursor"><rows><row INDEX="0" TOTAL="1" PAGESIZE="100"/></rows></data></document>""",
                """
                {"history": {"columns": ["BOARDID", "TRADEDATE", "SECID", "NUMTRADES", "LEGALCLOSEPRICE", "WAPRICE"],
                "data": [["MAIN", "2021-05-24", "CODE", 345, 101.5, null]]}}""",
                """
                [{"charsetinfo": {"name": "utf-8"}},
                {"history": [{"BOARDID": "MAIN", "TRADEDATE": "2021-05-24", "SECID": "CODE", "NUMTRADES": 345, "LEGALCLOSEPRICE": 101.5, "WAPRICE": null}]}]""");
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyLayoutOfTheExchangeGivesTheSamePrice(String layout) {
        String code = TestFund.instrument("SHARE", "RUB");

        assertThat(OPERATOR.upload("/imports/prices", layout.replace("CODE", code))
                        .counts())
                .startsWith(1, 0);

        assertThat(prices(code))
                .singleElement()
                .satisfies(price -> assertThat(price.get("figures").toString())
                        .isEqualTo("{\"LEGALCLOSEPRICE\":\"101.5\",\"NUMTRADES\":\"345\"}"));
    }

    @Test
    void pricesLoadedAgainAddTheInstrumentsThatBecameKnownAndACorrectionIsRecorded() {
        String known = TestFund.instrument("SHARE", "RUB");
        String later = TestFund.unique("LATER");
        String file = "BOARDID,TRADEDATE,SECID,LEGALCLOSEPRICE\nMAIN,2021-05-24,%s,10\nMAIN,2021-05-24,%s,20\n"
                .formatted(known, later);
        assertThat(OPERATOR.upload("/imports/prices", file).counts()).containsExactly(1, 0, 1, 0);

        OPERATOR.upload(
                        "/imports/instruments",
                        "code,kind,name,issuer,board,currency\n%s,Акция,Новая,FIRM,main,SUR\n".formatted(later))
                .ok();
        assertThat(OPERATOR.upload("/imports/prices", file).counts()).containsExactly(1, 0, 1, 0);
        assertThat(Api.rows(prices(later), "figures/LEGALCLOSEPRICE")).containsExactly("20");

        assertThat(OPERATOR.upload("/imports/prices", file.replace(",10\n", ",11\n"))
                        .counts())
                .containsExactly(0, 1, 1, 0);
        assertThat(Api.rows(Pifos.CONTROLLER.items("/audit"), "action", "subject", "details"))
                .contains("ROW_CHANGED %s MAIN 2021-05-24 Closing price: 10 → 11".formatted(known));
    }

    @Test
    void theBankOfRussiasRepliesAreReadPerUnit() {
        rates("""
                <?xml version="1.0" encoding="windows-1251"?><ValCurs Date="02.03.2019" name="Foreign Currency Market">
                <Valute ID="R01820"><CharCode>JPY</CharCode><Nominal>100</Nominal><Name>Иен</Name><Value>58,8512</Value></Valute>
                <Valute ID="R01300"><CharCode>IRR</CharCode><Nominal>1000000</Nominal><Value>53,9256</Value><VunitRate>5,39256E-05</VunitRate></Valute></ValCurs>""").ok();
        rates(
                        "<ValCurs ID=\"R01375\"><Record Date=\"01.03.2019\" Id=\"R01375\"><Nominal>10</Nominal><Value>98,5</Value></Record></ValCurs>")
                .ok();
        rates("<Metall><Record Date=\"01.03.2019\" Code=\"2\"><Buy>33,47</Buy><Sell>33,47</Sell></Record></Metall>")
                .ok();

        assertThat(Stream.of("JPY", "IRR", "CNY", "XAG")
                        .map(code -> Api.row(
                                OPERATOR.get("/rates/" + code + "?date=2019-03-04")
                                        .ok(),
                                "date",
                                "rate")))
                .containsExactly(
                        "2019-03-02 0.588512", "2019-03-02 0.0000539256", "2019-03-01 9.85", "2019-03-01 33.47");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rates  | <ValCurs>Error in parameters</ValCurs>                                        | answered with an error: “Error in parameters”
            rates  | <KeyRate><KR/></KeyRate>                                                       | not the Bank of Russia’s currency or metal rates
            rates  | <ValCurs><Valute>                                                              | damaged, cut off
            rates  | <!DOCTYPE a [<!ENTITY b "c">]><ValCurs>&b;</ValCurs>                           | holds a DOCTYPE
            prices | {"securities": {"columns": [], "data": []}}                                    | no history block. It has: securities
            prices | {"history": {"columns": ["SECID", "BOARDID"], "data": [["A"]]}}                | has 1 values and there are 2 columns
            prices | {"history": {"columns": [                                                      | damaged or cut off
            prices | {"history": {"columns": ["SECID"], "data": []}}                                | reply is empty
            interest-rates | <Envelope><Body><Fault><faultstring>Bad date</faultstring></Fault></Body></Envelope> | answered with an error: “Bad date”
            """)
    void aWrongReplyIsAnErrorAndNotAnEmptyImport(String kind, String file, String cause) {
        assertThat(OPERATOR.upload("/imports/" + kind, file).faults())
                .singleElement()
                .asString()
                .contains(cause);
    }

    private static Api.Reply rates(String xml) {
        return OPERATOR.upload("/imports/rates", xml.getBytes(Charset.forName("windows-1251")));
    }

    private static List<JsonNode> prices(String code) {
        return OPERATOR.items("/instruments/" + code + "/prices?from=2021-01-01&to=2021-12-31");
    }

    @Test
    void aPageSaysWhichRowsItLacksAndAllThePagesLackNone() {
        String code = TestFund.instrument("SHARE", "RUB");
        IntFunction<String> page = index -> """
{"history": {"columns": ["BOARDID", "TRADEDATE", "SECID", "CLOSE"], "data": [["MAIN", "2021-05-2%d", "%s", 1e2]]},
"history.cursor": {"columns": ["INDEX", "TOTAL", "PAGESIZE"], "data": [[%d, 3, 1]]}}""".formatted(4 + index, code, index);

        assertThat(Api.row(OPERATOR.upload("/imports/prices", page.apply(1)).ok(), "added", "warnings"))
                .startsWith("1 ")
                .contains("has 3 rows, and rows 1–1, 3–3 are not here");
        assertThat(Api.row(
                        OPERATOR.upload(
                                        "/imports/prices",
                                        "[" + page.apply(2) + "," + page.apply(0) + "," + page.apply(1) + "]")
                                .ok(),
                        "added",
                        "warnings"))
                .isEqualTo("2");
        assertThat(Api.rows(prices(code), "figures/CLOSE")).containsExactly("100", "100", "100");
    }

    @Test
    void aSearchAddsAnInstrumentWithItsIssuerAndACardNeedsOneThatIsKnown() {
        String code = TestFund.unique("FOUND");
        String card = """
description

name;title;value
SECID;Код;%sP
NAME;Название;Найденное ап
TYPE;Тип;preferred_share
EMITTER_ID;Эмитент;990077

boards

boardid;is_primary;currencyid
SMAL;0;RUB
TQPI;1;SUR
""".formatted(code);
        assertThat(OPERATOR.upload("/imports/instruments", card).faults())
                .singleElement()
                .asString()
                .contains("MOEX-990077");

        JsonNode found = OPERATOR.upload("/imports/instruments", """
<document><data id="securities"><rows>
<row secid="%1$s" name="Найденное ао" emitent_id="990077" emitent_title="ПАО Найденное" emitent_inn="" type="common_share" primary_boardid="TQBR"/>
<row secid="%1$sB" name="Облигация фирмы" emitent_id="990078" emitent_title="Фирма" emitent_inn="%2$s" type="exchange_bond" primary_boardid="TQOD"/>
<row secid="%1$sI" name="Индекс" emitent_id="" type="stock_index" primary_boardid="SNDX"/>
</rows></data></document>""".formatted(code, TestFund.FIRM_INN))
                .ok();
        OPERATOR.upload("/imports/instruments", card.getBytes(Charset.forName("windows-1251")))
                .ok();

        assertThat(Api.row(found, "added", "skipped", "warnings")).startsWith("2 1 The issuer ПАО Найденное is added");
        assertThat(Api.rows(OPERATOR.items("/instruments"), "code", "kind", "issuer", "board", "currency"))
                .contains(
                        code + " SHARE MOEX-990077 TQBR RUB",
                        code + "B BOND FIRM TQOD USD",
                        code + "P SHARE MOEX-990077 TQPI RUB");
    }
}

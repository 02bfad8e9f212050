package ru.pifos.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.Api;
import ru.pifos.support.Books;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class TableImportTest {

    private static final String RUSSIAN =
            "Лицевой счёт;Код лица;Вид счета;Дата зачисления;Количество паев;Стоимость\r\nЛС-1;ANNA;Владелец;11.01.2021;1 234,5;90\u00a0000,00\r\n";

    private final TestFund fund = new TestFund(Rulebooks.yaml("raiffeisen-metals")).create();

    static Stream<byte[]> sameTable() throws IOException {
        return Stream.of(
                utf8("account,party,account_kind,credited_on,units,cost\nЛС-1,ANNA,OWNER,2021-01-11,1234.5,90000"),
                utf8("\ufeff" + RUSSIAN),
                RUSSIAN.getBytes(Charset.forName("windows-1251")),
                RUSSIAN.getBytes(Charset.forName("IBM866")),
                RUSSIAN.replace(';', '\t').getBytes(StandardCharsets.UTF_16),
                utf8(
                        "Реестр на 24 мая\n\nCOST;Units;Примечание;Credited On;account_kind;party;account\n\n90000;1234,5;нет;44207;owner; ANNA ;\"ЛС-1\"\n;;;;;;\nИтого;1234,5\n"),
                RUSSIAN.getBytes(StandardCharsets.UTF_16LE),
                utf8(RUSSIAN.replace("1 234,5", "1\u202f234,50").replace("11.01.2021", "11 января 2021 г.")),
                utf8(RUSSIAN.replace("1 234,5", "1\u2009234.5").replace("11.01.2021", "2021/01/11")),
                Books.xls(
                        "Данные",
                        List.of("Реестр"),
                        List.of(),
                        List.of("Счёт", "Лицо", "Вид счёта", "Дата зачисления", "Паи", "Стоимость"),
                        List.of(
                                "ЛС-1",
                                "ANNA",
                                "Владелец",
                                LocalDate.of(2021, 1, 11),
                                new BigDecimal("1234.5"),
                                new BigDecimal("90000")),
                        List.of("Итого", "", "", "", new BigDecimal("1234.5"))),
                workbook(new BigDecimal("1234.5000000000002")));
    }

    @ParameterizedTest
    @MethodSource("sameTable")
    void everySpellingOfATableGivesTheSameLot(byte[] file) {
        assertThat(load(file).counts()).containsExactly(1, 0, 0, 0);
        assertThat(load(utf8(RUSSIAN)).counts()).containsExactly(0, 0, 1, 0);
        assertThat(fund.rows("register/balances", "account", "party", "units")).containsExactly("ЛС-1 ANNA 1234.50000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            A,ANNA,OWNER,2021-01-11,"1,234",1    | 3 units In “1,234” the mark may separate thousands or decimals
            A,ANNA,OWNER,2021-01-11,1.234,"1,50" | 3 units In “1.234” the mark may separate thousands or decimals
            A,ANNA,OWNER,01/02/2021,1,1          | 3 credited_on In “01/02/2021” the day cannot be told
            "4,07E+19",ANNA,OWNER,2021-01-11,1,1 | 3 account Excel has turned the value
            A,ANNA,OWNER,2021-01-11,1,5,100      | 3 - The row has 7 cells and the header 6
            A,ANNA,OWNER,2021-01-11,1,           | 3 cost A value is required
            A,ANNA,OWNER,2021-01-11,-1,1         | 3 units The value must be above zero
            A,ANNA,OWNER,2021-01-11,1,1.001      | 3 cost “1.001” has too many decimals
            A,ANNA,OWNER,2021-05-25,1,1          | 3 credited_on The units were credited on 25.05.2021, after
            B,ANNA,OWNER,2021-01-11,1,1          | 3 party The account B already has another holder
            A,"ANNA,OWNER,2021-01-11,1,1         | 3 - A quote is opened
            A,ANNA,OWNER,2021-01                 | 3 - The last row is shorter
            """)
    void aBadRowIsNamedAndNothingIsLoaded(String row, String fault) {
        assertThat(load(utf8("account,party,account_kind,credited_on,units,cost\nB,BORIS,OWNER,2021-01-11,1,1\n" + row))
                        .faults())
                .singleElement()
                .asString()
                .startsWith(fault);
        assertThat(fund.rows("register/entries", "id")).isEmpty();
    }

    @Test
    void aFileThatIsNotTheTableSaysWhatItLacks() {
        assertThat(load(utf8("account,party,account_kind,credited_on,units\n")).faults())
                .containsExactly("1 cost The required column cost (“Стоимость приобретения”) is missing.");
        assertThat(load(new byte[0]).faults()).containsExactly("- - The file is empty.");
        assertThat(load(new byte[] {'P', 'K', 3, 4, 1, 2, 3}).faults())
                .singleElement()
                .asString()
                .contains("cannot be read as an Excel workbook");
        assertThat(load(new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0})
                        .faults())
                .singleElement()
                .asString()
                .contains("cannot be read as an Excel workbook");
    }

    @Test
    void aPreviewChangesNothing() {
        assertThat(OPERATOR.upload(fund.path + "/imports/opening-register/preview", RUSSIAN)
                        .counts())
                .containsExactly(1, 0, 0, 0);
        assertThat(fund.rows("register/entries", "id")).isEmpty();
    }

    @Test
    void aLongListComesInPagesThatMissNothing() {
        fund.register(IntStream.range(0, 1203)
                        .mapToObj(i -> "Счёт %d & К,ANNA,OWNER,2021-01-11,1,1".formatted(i))
                        .toArray(String[]::new))
                .ok();

        assertThat(OPERATOR.get(fund.path + "/register/entries").ok().get("items"))
                .hasSize(500);
        assertThat(fund.rows("register/entries", "account")).hasSize(1203).doesNotHaveDuplicates();
        assertThat(fund.rows("register/balances?date=2021-05-24", "account"))
                .hasSize(1203)
                .doesNotHaveDuplicates();
    }

    private Api.Reply load(byte[] file) {
        return OPERATOR.upload(fund.path + "/imports/opening-register", file);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] workbook(BigDecimal units) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", "1.0")) {
            workbook.newWorksheet("Титул").value(0, 0, "Реестр");
            Worksheet sheet = workbook.newWorksheet("Данные");
            String[] texts = {
                "account", "party", "account_kind", "credited_on", "units", "cost", "ЛС-1", "ANNA", "Владелец"
            };
            IntStream.range(0, texts.length).forEach(i -> sheet.value(2 + i / 6, 1 + i % 6, texts[i]));
            sheet.value(3, 4, LocalDate.of(2021, 1, 11));
            sheet.value(3, 5, units);
            sheet.value(3, 6, 90000);
        }
        return out.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/csv", "application/json", "multipart/form-data"})
    void theContentTypeDoesNotMatter(String type) {
        assertThat(OPERATOR.send("POST", fund.path + "/imports/opening-register", type, utf8(RUSSIAN), "en")
                        .counts())
                .containsExactly(1, 0, 0, 0);
    }

    @Test
    void whatExcelHasDamagedIsNamedByRowAndColumn() {
        byte[] file = Books.xls(
                "Лица",
                List.of("code", "kind", "name", "inn", "bank_account", "bic"),
                List.of("X1", "COMPANY", "Первое", new BigDecimal(CheckDigits.completeInn("010500001")), "", ""),
                List.of("X2", "COMPANY", "Второе", "", new BigDecimal("40702810900000012345"), TestFund.BIC));

        assertThat(OPERATOR.upload("/imports/parties", file).faults())
                .satisfiesExactly(
                        fault -> assertThat(fault).startsWith("2 inn").contains("zero"),
                        fault -> assertThat(fault).startsWith("3 bank_account Excel has turned the value"));
    }

    @Test
    void aCellThatShowsAPercentageIsReadAsItIsShown() throws IOException {
        String index = TestFund.unique("PERCENT");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Состав");
            List<String> texts = List.of("index", "date", "instrument", "weight", index, "2021-05-24", "ANY");
            IntStream.range(0, texts.size()).forEach(i -> sheet.value(i / 4, i % 4, texts.get(i)));
            sheet.value(1, 3, new BigDecimal("0.145"));
            sheet.style(1, 3).format("0.0%").set();
        }

        OPERATOR.upload("/imports/index-members", out.toByteArray()).ok();

        assertThat(Api.rows(OPERATOR.items("/records/index-members"), "index", "weight"))
                .contains(index + " 14.5");
    }

    @Test
    void aFileThatHasLostItsLettersOrIsAWebPageIsRefused() {
        assertThat(load(utf8(RUSSIAN.replace("ЛС", "\ufffd\ufffd"))).faults())
                .singleElement()
                .asString()
                .startsWith("2 - The file has lost its letters");
        assertThat(load(RUSSIAN.replace("\u00a0", "").getBytes(Charset.forName("GBK")))
                        .faults())
                .singleElement()
                .asString()
                .contains("an encoding that Pifos does not read");
        assertThat(load(utf8("<html><table><tr><td>account")).faults())
                .singleElement()
                .asString()
                .contains("save it as XLSX");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date;code;rate~01.03.2018;JPY;2,750~02.03.2018;JPY;1,002,750~     | 2 rate In “2,750” the mark may separate
            date;code;rate~01.03.2018;JPY;2.750 RUB~02.03.2018;JPY;2.750,5 ₽~ | 2 rate In “2.750 RUB” the mark may separate
            date;code;rate;nominal~01.03.2018;JPY;58                          | 2 - The last row is shorter
            """)
    void aValueThatCouldBeMisreadIsRefused(String file, String fault) {
        assertThat(OPERATOR.upload("/imports/rates/preview", file.replace('~', '\n'))
                        .faults())
                .singleElement()
                .asString()
                .startsWith(fault);
    }

    @Test
    void whatIsNotReadIsSaidAndARowIsNotTotalsForStartingLikeThem() {
        assertThat(Api.row(
                        OPERATOR.upload(
                                        "/imports/rates/preview",
                                        "Дата;Валюта;Курс;Номинал, ед.\n01.03.2018;JPY;58,9;100\nИтого:;JPY;58,9\nБухгалтер;Иванова\n")
                                .ok(),
                        "added",
                        "warnings"))
                .startsWith("1 The column “Номинал, ед.” is not read")
                .contains("Row 3 is taken for the totals", "not read: 1");
        assertThat(fund.positions(TestFund.SETTLEMENT + ",1", "SUMZ,500").faults())
                .singleElement()
                .asString()
                .startsWith("3 asset");
    }

    @Test
    void aFormulaWithNoSavedValueIsNotAnEmptyCell() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Курсы");
            List<String> texts = List.of("date", "code", "rate", "nominal", "01.03.2018", "JPY", "58,9");
            IntStream.range(0, texts.size()).forEach(i -> sheet.value(i / 4, i % 4, texts.get(i)));
            sheet.formula(1, 3, "10*10");
        }

        assertThat(OPERATOR.upload("/imports/rates/preview", out.toByteArray()).faults())
                .singleElement()
                .asString()
                .startsWith("2 nominal The cell holds an error, or a formula");
    }
}

package ru.pifos.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Packs;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class ReportsTest {
    private static final TestFund FUND = ThreeDays.withoutFees().fund();

    @Test
    void theStatementSortsEachLineUnderItsCode() {
        // Cash 1 055 500 and shares 105 000, less 11 100 owed for ten units.
        assertThat(lines(FUND, "nav-statement?date=2021-05-26"))
                .containsAllEntriesOf(Map.of(
                        "01.01.01",
                        "1055500.00",
                        "02",
                        "105000.00",
                        "02.07",
                        "105000.00",
                        "08",
                        "0.00",
                        "09",
                        "1160500.00",
                        "10",
                        "11100.00",
                        "12",
                        "11100.00",
                        "13",
                        "1149400.00",
                        "14",
                        "1040.00000",
                        "15",
                        "1105.19"));
        assertThat(OPERATOR.pdf(FUND.path + "/reports/nav-statement?date=2021-05-26"))
                .contains(
                        "Справка о стоимости чистых активов на 26.05.2021",
                        "1 149 400,00",
                        "110 000,00",
                        "2019",
                        "XBRL",
                        "Подпись представителя управляющей компании",
                        " 1 /")
                .doesNotContain("ПРОЕКТ");
    }

    @Test
    void theChangeInValueReconcilesToTheChangeInNav() {
        String report = "value-change?from=2021-05-25&to=2021-05-26";

        assertThat(lines(FUND, report))
                .containsAllEntriesOf(Map.of("02.01", "5000.00", "10", "55500.00", "11", "11100.00", "14", "49400.00"));
        assertThat(csv(FUND, report))
                .endsWith(
                        "NAV on 24.05.2021,1100000.00",
                        "The increase of line 14,49400.00",
                        "NAV on 26.05.2021,1149400.00",
                        "Difference,0.00");
    }

    @Test
    void theAverageIsShownDayByDay() {
        // The year has 247 working days.
        assertThat(csv(FUND, "average-nav?from=2021-05-25").subList(1, 3))
                .containsExactly(
                        "25.05.2021,1110000.00,25.05.2021,1110.00,2210000.00,247,8947.37",
                        "26.05.2021,1149400.00,26.05.2021,1105.19,3359400.00,247,13600.81");
    }

    @Test
    void aPastDaysReportsKnowNothingOfLaterDays() {
        assertThat(csv(FUND, "holders?date=2021-05-25"))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("F-1,")
                .endsWith(",1000.00000");
        assertThat(csv(FUND, "applications?to=2021-05-25"))
                .filteredOn(line -> line.endsWith("Accepted,,"))
                .hasSize(2);
        assertThat(csv(FUND, "audit-trail?from=2021-05-25&to=2021-05-25"))
                .filteredOn(line -> line.contains("test-controller,Day approved"))
                .singleElement()
                .asString()
                .contains(",2021-05-25,");
    }

    @Test
    void aSpreadsheetHasRealNumbersAndDatesAFrozenHeaderTotalsAndNoFormula() throws IOException {
        byte[] file = OPERATOR.file(FUND.path + "/reports/register-journal?from=2021-05-26&format=xlsx", "ru")
                .body();

        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(file))) {
            List<Row> rows = workbook.getFirstSheet().read();
            Row issue = rows.get(3);
            assertThat(rows.get(2).getCellText(0)).isEqualTo("Дата");
            assertThat(issue.getCell(0).getType()).isEqualTo(CellType.NUMBER);
            assertThat(issue.getCell(0).asDate().toLocalDate()).isEqualTo("2021-05-26");
            assertThat(issue.getCell(2).asString()).isEqualTo(ThreeDays.FORMULA);
            assertThat(issue.getCell(7).asNumber()).isEqualByComparingTo("55500");
            assertThat(rows.get(5).getCell(5).asNumber()).isEqualByComparingTo("40");
        }
        assertThat(firstSheet(file))
                .contains("ySplit=\"3\"", "state=\"frozen\"")
                .doesNotContain("<f>");
        assertThat(csv(FUND, "register-journal?from=2021-05-26").get(1)).contains(",'" + ThreeDays.FORMULA + ",");
    }

    @Test
    void whatRunsPastTheLastApprovedDayIsMarkedAsADraftInEveryFormat() throws IOException {
        TestFund fund = ThreeDays.withoutFees().fund();
        fund.calculate().ok();
        String report = fund.path + "/reports/nav-statement?date=2021-05-27";

        assertThat(OPERATOR.pdf(report)).contains("ПРОЕКТ", "1 150 400,00");
        assertThat(csv(fund, "nav-statement?date=2021-05-27").get(0)).contains("DRAFT");
        assertThat(csv(fund, "value-change?to=2021-05-27")).endsWith("NAV on 27.05.2021,1150400.00", "Difference,0.00");
        HttpResponse<byte[]> sheet = OPERATOR.file(report + "&format=xlsx", "en");
        assertThat(firstSheet(sheet.body())).contains("DRAFT");
        assertThat(sheet.headers().firstValue("Content-Disposition").orElseThrow())
                .contains("2021-05-27-draft.xlsx");
        assertThat(lines(fund, "nav-statement?as=published")).containsEntry("13", "1149400.00");
        OPERATOR.get(fund.path + "/reports/audit-pack?to=2021-05-27").refused(409, "NOT_APPROVED");
    }

    @Test
    void aRestatedDayIsHadAsPublishedAndAsCorrected() {
        ThreeDays days = ThreeDays.withoutFees();
        TestFund fund = days.fund();
        TestFund.quote(days.share(), "2021-05-26,115");
        CONTROLLER
                .post("/approvals/"
                        + OPERATOR.post(fund.path + "/restatements", Map.of("startsOn", "2021-05-26", "reason", "Цена"))
                                .ok()
                                .get("approvalId"))
                .ok();

        assertThat(lines(fund, "nav-statement?date=2021-05-26")).containsEntry("02.07", "105000.00");
        assertThat(lines(fund, "nav-statement?date=2021-05-26&as=corrected"))
                .containsEntry("02.07", "115000.00")
                .containsEntry("13", "1159400.00");
        assertThat(csv(fund, "value-change?as=corrected")).endsWith("NAV on 26.05.2021,1159400.00", "Difference,0.00");
        fund.closeDay();
        Packs.holdsTogether(fund.path);
    }

    @Test
    void aLongReportLosesNoRowBetweenItsPages() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();
        fund.register(IntStream.rangeClosed(1, 1001)
                        .mapToObj(i -> "СЧ-" + i + ",FIRM,OWNER,2021-01-11,1,1")
                        .toArray(String[]::new))
                .ok();

        String words = OPERATOR.pdf(fund.path + "/reports/holders?date=2021-05-24");

        assertThat(Pattern.compile("СЧ-\\d+").matcher(words).results().map(MatchResult::group))
                .hasSize(1001)
                .doesNotHaveDuplicates();
        assertThat(words).contains("Итого 1 001,00000");
    }

    @Test
    void aBadRequestNamesItsCauseAndADownloadIsAudited() {
        String reports = FUND.path + "/reports/";

        assertThat(OPERATOR.get(reports + "nothing").refused(404, "NOT_FOUND")).contains("nav-statement");
        assertThat(OPERATOR.get(reports + "trades?format=doc").refused(422, "INVALID_INPUT"))
                .contains("doc", "xlsx");
        assertThat(OPERATOR.get(reports + "trades?from=2021-05-26&to=2021-05-25")
                        .refused(422, "INVALID_INPUT"))
                .contains("26.05.2021");
        assertThat(OPERATOR.get(reports + "portfolio?date=2021-05-21").refused(404, "NOT_FOUND"))
                .contains("21.05.2021");
        csv(FUND, "tax?from=2021-05-24");
        assertThat(csv(FUND, "audit-trail?to=2025-12-31&from=2021-01-01"))
                .anyMatch(line -> line.contains("test-operator") && line.contains(",tax,"));
    }

    private static List<String> csv(TestFund fund, String report) {
        return new String(
                        OPERATOR.file(fund.path + "/reports/" + report + "&format=csv", "en")
                                .body(),
                        StandardCharsets.UTF_8)
                .lines()
                .toList();
    }

    /** A form's first figure on each line, by its code. */
    private static Map<String, String> lines(TestFund fund, String report) {
        return csv(fund, report).stream()
                .filter(line -> line.matches("\\d\\d[.\\d]*,.*"))
                .map(line -> line.replaceAll("\"[^\"]*\"", "").split(",", -1))
                .collect(Collectors.toMap(cells -> cells[0], cells -> cells[2]));
    }

    private static String firstSheet(byte[] workbook) throws IOException {
        Path path = Files.write(Files.createTempFile("pifos-", ".xlsx"), workbook);
        try (ZipFile zip = new ZipFile(path.toFile())) {
            return new String(
                    zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml")).readAllBytes(),
                    StandardCharsets.UTF_8);
        } finally {
            Files.delete(path);
        }
    }
}

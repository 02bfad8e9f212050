package ru.pifos.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.PifosApplication;
import ru.pifos.common.Hashes;
import ru.pifos.platform.StoredJson;
import ru.pifos.reports.domain.Pack;
import ru.pifos.support.Api;
import ru.pifos.support.Packs;
import ru.pifos.support.Programs;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class AuditPackTest {
    private static final String RULES = Rulebooks.yaml("raiffeisen-metals");
    private static final TestFund FUND = ThreeDays.under(RULES).fund();
    private static final Map<String, byte[]> INTACT = Packs.of(FUND.path, "from=2021-05-25");
    private static final LocalDate LAST = LocalDate.of(2021, 5, 26);

    private final Map<String, byte[]> files = new LinkedHashMap<>(INTACT);

    @Test
    void theCommandNeedsNothingButThePack(@TempDir Path folder) throws IOException {
        Packs.write(files, folder.resolve("pack.zip"));

        String printed = Programs.run(
                0,
                folder,
                Map.of(),
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                PifosApplication.class.getName(),
                "verify",
                "pack.zip");

        assertThat(printed)
                .startsWith("OK")
                .contains("days (2) and the deals in units (2)", seal("2021-05-24"), seal("2021-05-26"));
        assertThat(folder.toFile().list()).containsExactly("pack.zip");
        assertThat(files)
                .containsKeys(
                        "rulebooks/1.yaml", "reports/prices.csv", "reports/nav-statement.pdf", "reports/ledger.xlsx");
        assertThat(PackVerifier.run(
                        List.of(folder.resolve("none.zip").toString()),
                        new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8)))
                .isEqualTo(2);
    }

    @Test
    void aKopeckInAReportAndAMissingOrAddedFileAreCaughtByTheManifest() {
        change("reports/portfolio.csv", "105000.00", "105000.01");
        differs("manifest.json: the SHA-256 of reports/portfolio.csv");

        files.remove("reports/portfolio.csv");
        differs("reports/portfolio.csv is missing");

        files.putAll(INTACT);
        files.put("more.txt", new byte[0]);
        differs("more.txt is not listed");
    }

    @ParameterizedTest
    @CsvSource({
        "data/2021-05-26/ledger.jsonl,55500.00,55500.01,2021-05-26",
        "data/2021-05-26/register.jsonl,55500.00,55500.01,2021-05-26",
        "data/2021-05-25/day.json,110000.00,110000.01,2021-05-25",
        "rulebooks/1.yaml,percent: 2.4,percent: 2.3,2021-05-25"
    })
    void underANewManifestItIsCaughtByTheSeal(String file, String was, String now, String day) {
        change(file, was, now);
        redoManifest();

        differs(day + ": the seal is stated as");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            data/2021-05-26/register.jsonl | "55500.00"  | "55500.02"  | the number of units
            data/2021-05-26/ledger.jsonl   | "-55500.00" | "-55500.01" | the sum of posting
            data/2021-05-26/ledger.jsonl   | 55500.00"   | 55500.01"   | what the ledger took in for units
            data/2021-05-26/day.json       | 105000.00   | 105000.01   | the value is stated as 105000.01, and works out as 105000.00
            data/lots.jsonl                | 2021-01-11  | 2011-01-11  | the compensation
            """)
    void underANewSealTooItIsCaughtByWorkingTheDayOut(String file, String was, String now, String found) {
        change(file, was, now);
        redoLastSeal();

        differs(found);
    }

    @Test
    void soIsAFeeThatTheRulebookDoesNotGive() {
        files.putAll(Packs.of(FUND.path, "from=2021-05-26"));
        change("rulebooks/1.yaml", "percent: 2.4", "percent: 2.3");
        redoLastSeal();

        differs("the manager's fee for the year");
    }

    @Test
    void aDayCannotBeLeftOutOfTheChain() {
        change(Pack.BASIS, "\"days\":[\"2021-05-25\",", "\"days\":[");
        redoManifest();

        differs("2021-05-26: the seal of the day before");

        files.putAll(INTACT);
        change(Pack.BASIS, "\"2021-05-25\",\"2021-05-26\"],", "\"2021-05-25\"],");
        redoManifest();
        differs("the list of days");
    }

    @Test
    void aKopeckInOneSealedRowOfTheDatabaseIsCaught() {
        TestFund fund = ThreeDays.under(RULES).fund();
        fund.behindItsBack(
                "update register_entry set amount = amount + 0.01 where fund_id = :fund and kind = 'REDEMPTION'");
        files.clear();
        files.putAll(Packs.of(fund.path, ""));

        differs("2021-05-26: the seal is stated as");
        assertThat(Packs.text(files, "reports/seals.csv").lines().skip(1).map(line -> line.replaceAll(",.*,", " ")))
                .containsExactly("24.05.2021 Intact", "25.05.2021 Intact", "26.05.2021 BROKEN");
    }

    /** The digest is worked out here as the manual describes it. F-1 has its first entry on the 24th, and B-1 on the 26th. */
    @Test
    void thePackSaysWhoHoldsEachAccount() {
        String firm = Hashes.of("3:F-14:FIRM5:OWNER");
        String first = Hashes.of("0:64:" + firm);
        String second = Hashes.of("64:" + first + "64:" + Hashes.of("3:B-17:FORMULA5:OWNER"));
        assertThat(Packs.text(files, Pack.SealedDay.file(LAST.minusDays(1)))).contains(first);
        assertThat(Packs.text(files, Pack.SealedDay.file(LAST))).contains(second);

        change(Pack.ACCOUNTS, "\"FIRM\"", "\"ANNA\"");
        redoManifest();
        differs("the digest of account F-1");

        change(Pack.ACCOUNTS, firm, Hashes.of("3:F-14:ANNA5:OWNER"));
        redoManifest();
        differs("2021-05-25: the digest of the accounts' holders and kinds");
    }

    @Test
    void aPackNamesNoFormerHolderAndStillCatchesAChangeOfOne() {
        TestFund fund = TestFund.running();
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,100,").ok();
        fund.closeThrough("2021-05-27");
        files.clear();
        files.putAll(Packs.of(fund.path, "from=2021-05-27"));
        assertThat(Packs.text(files, Pack.ACCOUNTS)).contains("N-1").doesNotContain("ANNA", "A-1");
        assertThat(Packs.verify(files).words()).startsWith("OK");

        fund.behindItsBack("update unit_account set kind = 'TRUSTEE' where fund_id = :fund and number = 'A-1'");
        files.putAll(Packs.of(fund.path, "from=2021-05-27"));

        differs("2021-05-27: the digest of the accounts' holders and kinds");
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo-metals", "demo-index", "demo-bonds", "demo-warehouses"})
    void aDemoFundsPackVerifiesAndHledgerGivesOurBalances(String code, @TempDir Path folder) throws IOException {
        String path = "/funds/" + code;
        Packs.holdsTogether(path);
        Programs.need("hledger");
        List<String> days = Api.rows(OPERATOR.items(path + "/nav"), "date");
        String last = days.get(days.size() - 1);
        Files.write(
                folder.resolve("fund.journal"),
                OPERATOR.file(path + "/reports/ledger?format=journal&from=" + days.get(2) + "&to=" + last, "ru")
                        .body());

        Programs.run(0, folder, Map.of(), "hledger", "-f", "fund.journal", "check", "--strict", "ordereddates");
        Stream<String> theirs = Programs.run(
                        0,
                        folder,
                        Map.of(),
                        "hledger",
                        "-f",
                        "fund.journal",
                        "balance",
                        "--depth",
                        "2",
                        "--no-total",
                        "-O",
                        "csv")
                .lines()
                .skip(1)
                .map(line -> line.replaceAll("\"[\\w-]+:|\"| RUB", ""));

        Map<String, BigDecimal> ours = OPERATOR.items(path + "/trial-balance?date=" + last).stream()
                .collect(Collectors.toMap(
                        line -> Api.row(line, "account")
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '-'),
                        line -> new BigDecimal(Api.row(line, "debit"))
                                .subtract(new BigDecimal(Api.row(line, "credit"))),
                        BigDecimal::add));
        assertThat(theirs)
                .hasSizeGreaterThan(8)
                .containsExactlyInAnyOrderElementsOf(ours.entrySet().stream()
                        .filter(each -> each.getValue().signum() != 0)
                        .map(each -> each.getKey() + "," + each.getValue())
                        .toList());
    }

    private static String seal(String date) {
        return Api.row(OPERATOR.get(FUND.path + "/days/" + date + "/seal").ok(), "seal");
    }

    private void differs(String words) {
        Packs.Verdict verdict = Packs.verify(files);
        assertThat(verdict.words()).startsWith("DIFFERS").contains(words);
        assertThat(verdict.status()).isEqualTo(1);
    }

    private void change(String file, String was, String now) {
        assertThat(Packs.text(files, file)).contains(was);
        put(file, Packs.text(files, file).replace(was, now));
    }

    private void put(String file, String text) {
        files.put(file, text.getBytes(StandardCharsets.UTF_8));
    }

    private void redoManifest() {
        Map<String, String> hashes = new TreeMap<>();
        files.forEach((name, content) -> hashes.put(name, Hashes.of(content)));
        hashes.remove(Pack.MANIFEST);
        put(
                Pack.MANIFEST,
                StoredJson.write(new Pack.Manifest(Pack.FORMAT, FUND.code, LAST.minusDays(1), LAST, hashes)));
    }

    /** As a forger would: the verifier itself tells what the seal should be. */
    private void redoLastSeal() {
        redoManifest();
        Matcher told = Pattern.compile("the seal is stated as (\\w+), and works out as (\\w+)")
                .matcher(Packs.verify(files).words());
        if (told.find()) {
            change(Pack.SealedDay.file(LAST), told.group(1), told.group(2));
            redoManifest();
        }
    }
}

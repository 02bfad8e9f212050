package ru.pifos.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static ru.pifos.support.Pifos.jdbc;

import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.MessageSource;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.access.Actor;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Wording;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.ImportReport;
import ru.pifos.tables.Imports;
import ru.pifos.tables.Layout;
import ru.pifos.tables.Layouts;

/** Puts every real file through its reader, in a transaction that is rolled back. A file that no case here names fails. */
@EnabledIf("samplesAreThere")
class SamplesTest {
    private static final String LAYOUT = "sample";

    private static final String REFUSED = """
            tochka_no_end_of_account   | bank-statement | The line “КонецРасчСчет” is missing
            tochka_no_end_of_file      | bank-statement | The line “КонецФайла” is missing
            tochka_no_end_of_document  | bank-statement | The line “КонецДокумента” is missing
            tochka_two_accounts        | bank-statement | is given as 70,119.23, and the file’s documents come to 10,106.78
            xini_all_fields            | bank-statement | is given as 10.10, and the file’s documents come to 20.20
            tochka_no_documents        | bank-statement | is given as 217,546.11, and the file’s documents come to 0.00
            tochka_one_document        | bank-statement | is given as 67,770.00, and the file’s documents come to 1,000.00
            tochka_taxdev              | bank-statement | is given as 67,770.00, and the file’s documents come to 66,770.00
            tochka_statement-137442    | bank-statement | is given as 642,958.31, and the file’s documents come to 642,268.31
            tochka_statement-131911    | bank-statement | has lost its letters
            xini_outgoing_tax_orders   | bank-statement | orders to the bank, not a statement
            (v2.minimal|camt053.v8)    | bank-statement | is in EUR, and here is an amount in SEK
            all-balance-types          | bank-statement | The closing balance 4.04 does not add up: the opening balance and the turnover give 9.86
            datagovru                  | calendar       | not a Russian production calendar in the xmlcalendar format
            historical_error           | rates          | answered with an error
            forms-rules                | nav-history    | The required column
            SBMX_quotes_reshaped       | prices         | not a reply of the Moscow Exchange’s ISS
            extended_history_listing   | instruments    | names no issuers
            extended_secstats          | prices         | no history block. It has: secstats
            moex-empty                 | prices         | reply is empty
            """;

    private Sample sample;
    private String fund;

    static boolean samplesAreThere() {
        return Files.isDirectory(Sample.FOLDER);
    }

    static List<Sample> samples() throws IOException {
        return Sample.all();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void eachHasItsOutcome(Sample each) {
        sample = each;
        Optional<String[]> refusal = REFUSED.lines()
                .map(line -> line.split(" *\\| "))
                .filter(row -> each.name().matches(".*" + row[0] + ".*"))
                .findFirst();
        fund = each.name().matches("(bank|fund).*") ? fundForIt().code : TestFund.unique("none");
        Actor.operating("test-operator")
                .perform(() -> Pifos.bean(TransactionTemplate.class).execute(status -> {
                    status.setRollbackOnly();
                    refusal.ifPresentOrElse(row -> refused(ImportKind.at(row[1]), row[2]), this::read);
                    return each;
                }));
    }

    private void read() {
        switch (sample.name().replaceFirst("/.*", "")) {
            case "bank-1c" -> statement();
            case "bank-camt053" -> {
                load(ImportKind.BANK_STATEMENT);
                assertThat(texts("select direction || ' ' || amount || ' ' || date from bank_line where " + ofFund()
                                + " order by id"))
                        .containsExactly("CREDIT 8.85 2014-12-31", "DEBIT 7.00 2014-12-31");
            }
            case "calendar" -> calendar();
            case "cbr" -> centralBank();
            case "fund-nav" -> {
                series(ImportKind.NAV_HISTORY, null, "date", "unit_value", "nav");
                same("select sum(nav) from nav_history where " + ofFund(), sample.sum("(?m),([\\d.]+)\\r?$"));
            }
            default -> exchange();
        }
    }

    private void statement() {
        load(ImportKind.BANK_STATEMENT);
        List<String> amounts = Stream.of("UTF-8", "windows-1251", "IBM866")
                .flatMap(charset -> new String(sample.bytes(), Charset.forName(charset)).lines())
                .filter(line -> line.startsWith("Сумма="))
                .map(line ->
                        new BigDecimal(line.substring(6).strip()).setScale(2).toString())
                .toList();
        assertThat(texts("select amount::text from bank_line where " + ofFund()))
                .containsExactlyInAnyOrderElementsOf(amounts);
        assertThat(texts("select purpose from bank_line where " + ofFund()))
                .allMatch(purpose -> !purpose.matches(".*[╔╚╠Ђѓ¤Ґ].*"));
    }

    /** The counts for 2020, 2021 and 2024 are the specification's. Every year is also shipped, from the decrees. */
    private void calendar() {
        int year = Integer.parseInt(sample.name().replaceAll("\\D", ""));
        load(ImportKind.CALENDAR);
        List<String> working = texts("select unnest(working_days)::text from calendar_year where year = " + year);
        assertThat(working)
                .containsExactlyElementsOf(WorkingDays.shipped().inYear(year).stream()
                        .map(LocalDate::toString)
                        .toList());
        assertThat(working).hasSize(Map.of(2020, 246, 2024, 248).getOrDefault(year, 247));
    }

    private void centralBank() {
        jdbc().sql("delete from rate; delete from interest_rates").update();
        String name = sample.name();
        if (name.contains("KeyRate")) {
            load(ImportKind.INTEREST_RATES);
            same(
                    "select sum(annual_rate) from interest_rates where benchmark = 'KEY_RATE'",
                    sample.sum("<Rate>([\\d.]+)"));
            same("select annual_rate from interest_rates where date = '2026-04-27'", new BigDecimal("14.5"));
        } else if (name.contains("policy_rate")) {
            series(ImportKind.INTEREST_RATES, new Layout.Column("benchmark", null, "KEY_RATE"), "date", "annualRate");
            same("select sum(annual_rate) from interest_rates", sample.sum(",([\\d.]+)"));
        } else if (name.endsWith(".csv")) {
            series(
                    ImportKind.RATES,
                    new Layout.Column("code", null, name.contains("gold") ? "XAU" : "USD"),
                    "date",
                    "rate");
            same("select sum(rate) from rate", sample.sum("\\d,\"?(\\d+[.,]\\d+)"));
        } else {
            load(ImportKind.RATES);
            same(
                    "select sum(rate) from rate",
                    name.contains("metall")
                            ? sample.sum("<Buy>([\\d,]+)")
                            : sample.all("(?s)<Nominal>(\\d+).*?<Value>([\\d,]+)").stream()
                                    .map(found -> Sample.number(found.group(2)).divide(new BigDecimal(found.group(1))))
                                    .reduce(BigDecimal.ZERO, BigDecimal::add));
            assertThat(texts("select distinct code from rate"))
                    .contains(name.contains("metall") ? "XAG" : name.contains("dynamic") ? name.split("_")[2] : "USD");
        }
    }

    private void exchange() {
        String name = sample.name();
        if (name.matches(".*(stock-index|index_history|imoex_history).*")) {
            jdbc().sql("delete from index_values").update();
            load(ImportKind.INDEX_VALUES);
            same(
                    "select sum(index_value) from index_values",
                    sum(
                            name.endsWith("json")
                                    ? sample.block("history")
                                    : sample.table(name.contains("index_history") ? ";" : ","),
                            "CLOSE"));
        } else if (name.contains("analytics")) {
            load(ImportKind.INDEX_MEMBERS);
            assertThat(texts("select instrument || ' ' || weight from index_members where date = '2026-06-10'"))
                    .containsExactlyInAnyOrder("AFKS 0.38", "AFLT 0.52", "SBER 14.5");
        } else if (name.contains("bondization")) {
            String bond = sample.block("coupons").get(0).get("secid");
            describe("BOND", Stream.of(bond));
            load(ImportKind.BOND_SCHEDULES);
            same(
                    "select count(*) from schedule_event where kind = 'COUPON' and instrument = '" + bond + "'",
                    BigDecimal.valueOf(sample.block("coupons").size()));
            same(
                    "select sum(amount) from schedule_event where instrument = '" + bond + "'",
                    sum(sample.block("coupons"), "value").add(sum(sample.block("amortizations"), "value")));
        } else if (name.contains("dividends_dataset")) {
            List<Map<String, String>> rows = sample.table(",").stream()
                    .filter(row -> !row.get("ticker").isEmpty())
                    .toList();
            describe("SHARE", rows.stream().map(row -> row.get("ticker")).distinct());
            load(ImportKind.CORPORATE_ACTIONS);
            String ours =
                    " from corporate_action a join instrument i on i.code = a.instrument where i.board = 'SAMPLE'";
            same("select count(*)" + ours, BigDecimal.valueOf(rows.size()));
            same("select sum(amount)" + ours, sum(rows, "dividends"));
        } else if (name.contains("dividends")) {
            describe("SHARE", Stream.of("SBER"));
            load(ImportKind.CORPORATE_ACTIONS);
            same(
                    "select sum(amount) from corporate_action where instrument = 'SBER'",
                    sum(sample.block("dividends"), "value"));
        } else if (name.matches(".*(description|search).*")) {
            jdbc().sql(
                            "insert into party (id, code, kind, name, insurer, non_resident) values (-1, 'MOEX-484', 'COMPANY', 'Эмитент', false, false)")
                    .update();
            load(ImportKind.INSTRUMENTS);
            assertThat(
                            texts(
                                    "select concat_ws(' ', i.code, i.kind, board, currency, issuer, inn) from instrument i join party p on p.code = issuer"))
                    .contains(
                            name.contains("search")
                                    ? "ABRD SHARE TQBR RUB MOEX-2556 7727620673"
                                    : "SBER SHARE TQBR RUB MOEX-484");
        } else {
            prices();
        }
    }

    /** Of a whole day's file, every tenth security is taken to be known. */
    private void prices() {
        String name = sample.name();
        boolean current = name.matches(".*(closed|marketdata).*");
        String column = current ? "PREVLEGALCLOSEPRICE" : "LEGALCLOSEPRICE";
        List<Map<String, String>> rows = name.endsWith("csv")
                ? sample.table(",")
                : name.endsWith("json")
                        ? sample.block(current ? "securities" : "history")
                        : sample.all("<row [^>]*?SECID=\"([^\"]+)\"[^>]*? " + column + "=\"([^\"]*)\"").stream()
                                .map(found -> Map.of("SECID", found.group(1), column, found.group(2)))
                                .toList();
        Set<String> known = rows.stream()
                .map(row -> row.get("SECID"))
                .filter(code -> rows.size() <= 100 || code.hashCode() % 10 == 0)
                .collect(Collectors.toSet());
        describe("SHARE", known.stream());

        ImportReport report = load(ImportKind.PRICES);

        same(
                "select sum(legalcloseprice) from price p join instrument i on i.code = p.instrument where i.board = 'SAMPLE'",
                sum(
                        rows.stream()
                                .filter(row -> known.contains(row.get("SECID")))
                                .toList(),
                        column));
        assertThat(texts("select distinct p.currency from price p where p.currency is not null"))
                .doesNotContain("SUR");
        assertThat(report.warnings().stream()
                        .map(SamplesTest::english)
                        .filter(warning -> !warning.contains("and none on SAMPLE"))
                        .collect(Collectors.joining()))
                .matches(
                        current
                                ? ".*Only the day before’s prices.*"
                                : Map.of(
                                                "1",
                                                ".*495 rows, and rows 101–495 are.*",
                                                "2",
                                                ".*rows 1–50, 151–495 are.*",
                                                "3",
                                                ".*rows 1–300, 401–495 are.*",
                                                "4",
                                                ".*483 rows, and rows 101–483 are.*")
                                        .getOrDefault(name.replaceAll(".*shares_(\\d).xml", "$1"), ""));
    }

    /** A file with no header, whose columns are these fields. */
    private void series(ImportKind kind, Layout.Column fixed, String... fields) {
        Pifos.bean(Layouts.class)
                .save(new Layout(
                        LAYOUT,
                        kind,
                        null,
                        null,
                        true,
                        false,
                        Stream.concat(
                                        Stream.ofNullable(fixed),
                                        IntStream.range(0, fields.length)
                                                .mapToObj(
                                                        i -> new Layout.Column(fields[i], String.valueOf(i + 1), null)))
                                .toList(),
                        List.of(),
                        List.of()));
        Pifos.bean(Imports.class).load(new Imports.Target(kind, fund, LAYOUT), sample.file());
    }

    /** It must also be recognised as that kind. */
    private ImportReport load(ImportKind kind) {
        Imports imports = Pifos.bean(Imports.class);
        long id = imports.upload(sample.file(), null);
        Pifos.bean(EntityManager.class).flush();
        assertThat(imports.get(id).kind()).isEqualTo(kind);
        ImportReport report =
                imports.confirm(id, new Imports.Target(kind, fund, null)).report();
        Pifos.bean(EntityManager.class).flush();
        return report;
    }

    private void refused(ImportKind kind, String cause) {
        String any = sample.name().startsWith("forms") ? "demo-new" : fund;
        Refusal refusal = catchThrowableOfType(
                Refusal.class,
                () -> Pifos.bean(Imports.class).preview(new Imports.Target(kind, any, null), sample.file()));
        assertThat(english(refusal.reasons().get(0).text())).contains(cause);
    }

    /** The samples' numbers are made anonymous and fail their check digits, which a broker's account need not have. */
    private TestFund fundForIt() {
        TestFund made = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"));
        if (sample.name().startsWith("fund")) {
            return made.with("formedOn", "1997-01-06")
                    .with("openingDate", "2024-12-28")
                    .create();
        }
        sample.all("(?:=|<IBAN>)(\\d{20}|NL26\\w+)").stream()
                .map(found -> found.group(1))
                .limit(1)
                .forEach(number -> made.brokerAccount(number, number.startsWith("NL") ? "EUR" : "RUB"));
        return made.create();
    }

    private static void describe(String kind, Stream<String> codes) {
        jdbc().sql(
                        "insert into instrument (code, kind, name, issuer, board, currency) select code, ?, code, 'FIRM', 'SAMPLE', 'RUB' from unnest(?::text[]) code")
                .param(kind)
                .param(codes.toArray(String[]::new))
                .update();
    }

    private String ofFund() {
        return "fund_id = (select id from fund where code = '" + fund + "')";
    }

    private static BigDecimal sum(List<Map<String, String>> rows, String column) {
        return rows.stream().map(row -> Sample.number(row.get(column))).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static void same(String query, BigDecimal expected) {
        assertThat(jdbc().sql(query).query(BigDecimal.class).single())
                .isPositive()
                .isEqualByComparingTo(expected);
    }

    private static List<String> texts(String query) {
        return jdbc().sql(query).query(String.class).list();
    }

    private static String english(Text text) {
        return new Wording(Pifos.bean(MessageSource.class), Locale.ENGLISH).of(text);
    }
}

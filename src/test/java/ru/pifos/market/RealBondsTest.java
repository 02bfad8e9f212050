package ru.pifos.market;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

/**
 * Holds bonds' valuation against the exchange's real history of 14 days in 2021, in the folder that {@code -Dsamples} names. The bonds and
 * their currencies are loaded under codes of the test's own.
 */
@EnabledIf("filesAreThere")
class RealBondsTest {

    private static final Path SAMPLES = Path.of(System.getProperty("samples", "samples"));
    private static final List<String> COLUMNS = List.of(
            "SECID",
            "BOARDID",
            "TRADEDATE",
            "LEGALCLOSEPRICE",
            "WAPRICE",
            "NUMTRADES",
            "VALUE",
            "FACEVALUE",
            "FACEUNIT",
            "CURRENCYID",
            "COUPONPERCENT",
            "ACCINT");
    private static final Map<String, BigDecimal> RATES =
            Map.of("QSD", new BigDecimal("72.1974"), "QSE", new BigDecimal("87.8065"));
    private static final String LAST_DAY = "2021-06-11";

    private static List<Map<String, String>> history;

    private final String prefix = TestFund.unique("R") + "-";

    static boolean filesAreThere() {
        return Files.isDirectory(SAMPLES) && Files.isDirectory(SAMPLES.resolveSibling("field"));
    }

    @BeforeAll
    static void read() throws IOException {
        history = new ArrayList<>();
        try (Stream<Path> files = Files.list(SAMPLES.resolve("moex/daily"))) {
            for (Path file : files.filter(each -> each.toString().endsWith("bonds.csv"))
                    .sorted()
                    .toList()) {
                List<String> lines = Files.readAllLines(file);
                List<String> header = List.of(lines.get(0).split(","));
                lines.stream()
                        .skip(1)
                        .map(line -> line.replaceAll("\"[^\"]*\"", "")
                                .replace(",USD", ",QSD")
                                .replace(",EUR", ",QSE")
                                .split(",", -1))
                        .forEach(cells -> history.add(COLUMNS.stream()
                                .collect(Collectors.toMap(name -> name, name -> cells[header.indexOf(name)]))));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "SU52002RMFS1,../field/moex/bondization_SU52002_linker.json",
        "SU46020RMFS2,moex/bondization_SU46020_amortising.json"
    })
    void aFederalBondsScheduleGivesTheExchangesFigureOnEveryDay(String code, String schedule) throws IOException {
        List<Map<String, String>> rows =
                rows(row -> row.get("SECID").equals(code) && row.get("BOARDID").equals("TQOB"));
        describe(rows);
        OPERATOR.upload(
                        "/imports/bond-schedules",
                        Files.readString(SAMPLES.resolve(schedule)).replace(code, prefix + code))
                .ok();

        accruesAsTheExchange(rows, 2);
    }

    /** Its coupon of 7.5% on a face of 0.225 dollars is published as 0.01. */
    @Test
    void aEurobondsScheduleGivesTheExchangesFigureOnEveryDay() {
        List<Map<String, String>> rows = rows(row ->
                row.get("SECID").equals("XS0114288789") && row.get("BOARDID").equals("TQOD"));
        describe(rows);
        TestFund.shared(
                        "bond-schedules",
                        prefix + "XS0114288789",
                        "instrument,kind,date,starts_on,amount,currency,initial_face",
                        "*,COUPON,2021-09-30,2021-03-31,0.01,QSD,1")
                .ok();

        accruesAsTheExchange(rows, 4);
    }

    @Test
    void everyBondThatIsLiquidOnADollarOrEuroBoardIsValuedAtTheExchangesFigures() {
        List<Map<String, String>> recent = rows(row -> RATES.containsKey(row.get("CURRENCYID"))
                && row.get("BOARDID").matches("TQO[DE]")
                && row.get("TRADEDATE").compareTo("2021-05-31") >= 0);
        List<Map<String, String>> active = recent.stream()
                .collect(Collectors.toMap(row -> row.get("SECID"), row -> row, (earlier, later) -> later))
                .values()
                .stream()
                .filter(row -> sum(recent, row, "NUMTRADES").intValue() >= 10
                        && sum(recent, row, "VALUE")
                                        .multiply(RATES.get(row.get("CURRENCYID")))
                                        .longValue()
                                >= 500_000)
                .toList();
        assertThat(active)
                .hasSize(88)
                .filteredOn(row -> sum(recent, row, "VALUE").longValue() < 500_000)
                .hasSize(66);
        List<Map<String, String>> liquid = active.stream()
                .filter(row -> row.get("TRADEDATE").equals(LAST_DAY)
                        && !row.get("LEGALCLOSEPRICE").isEmpty()
                        && !row.get("ACCINT").isEmpty()
                        && row.get("CURRENCYID").equals(row.get("FACEUNIT")))
                .toList();
        RATES.forEach((code, rate) -> TestFund.shared("rates", code, "date,code,rate", LAST_DAY + ",*," + rate)
                .ok());
        describe(active);
        load(recent, COLUMNS);
        // The exchange gives structured notes no accrued coupon, so they wait for their schedules, and for nothing
        // else.
        assertThat(Api.rows(
                        holding(active)
                                .calculate()
                                .json()
                                .get("errors")
                                .valueStream()
                                .toList(),
                        "cause"))
                .isNotEmpty()
                .allMatch(fault -> fault.contains("no accrued coupon"));
        TestFund fund = holding(liquid);
        fund.calculate().ok();

        assertThat(fund.lines(LAST_DAY, "subject", "value", "level"))
                .filteredOn(line -> line.startsWith(prefix))
                .containsExactlyInAnyOrderElementsOf(liquid.stream()
                        .map(row -> {
                            BigDecimal roubles =
                                    RATES.get(row.get("CURRENCYID")).movePointRight(3);
                            BigDecimal clean = new BigDecimal(row.get("LEGALCLOSEPRICE"))
                                    .movePointLeft(2)
                                    .multiply(new BigDecimal(row.get("FACEVALUE")))
                                    .multiply(roubles);
                            BigDecimal accrued = new BigDecimal(row.get("ACCINT")).multiply(roubles);
                            return prefix + row.get("SECID") + " "
                                    + clean.setScale(2, RoundingMode.HALF_UP)
                                            .add(accrued.setScale(2, RoundingMode.HALF_UP))
                                    + " 1";
                        })
                        .toList());
    }

    private TestFund holding(List<Map<String, String>> bonds) {
        TestFund fund = new TestFund(Rulebooks.withoutFees("rencap-high-yield"))
                .with("formedOn", LAST_DAY)
                .with("openingDate", LAST_DAY)
                .create();
        fund.register("A-1,ANNA,OWNER," + LAST_DAY + ",1000,1000000").ok();
        fund.positions(bonds.stream()
                        .map(row -> prefix + row.get("SECID") + ",1000")
                        .toArray(String[]::new))
                .ok();
        return fund;
    }

    /** First from the schedule, with the exchange's figure left out of the history; then with it. */
    private void accruesAsTheExchange(List<Map<String, String>> rows, int decimals) {
        assertThat(rows).hasSize(14);
        load(rows, COLUMNS.subList(0, COLUMNS.size() - 1));
        rows.forEach(row -> assertThat(accrued(row).setScale(decimals, RoundingMode.HALF_UP))
                .as(row.get("TRADEDATE"))
                .isEqualByComparingTo(row.get("ACCINT")));
        load(rows, COLUMNS);
        rows.forEach(row -> assertThat(accrued(row)).isEqualByComparingTo(row.get("ACCINT")));
    }

    private BigDecimal accrued(Map<String, String> row) {
        return new BigDecimal(Api.row(
                OPERATOR.get("/instruments/" + prefix + row.get("SECID") + "/accrued-coupon?date="
                                + row.get("TRADEDATE"))
                        .ok(),
                "amount"));
    }

    private void describe(List<Map<String, String>> rows) {
        TestFund.shared(
                        "instruments",
                        prefix,
                        "code,kind,name,issuer,board,currency",
                        rows.stream()
                                .map(row -> "*%s,BOND,%1$s,FIRM,%s,%s"
                                        .formatted(row.get("SECID"), row.get("BOARDID"), row.get("CURRENCYID")))
                                .toArray(String[]::new))
                .ok();
    }

    private void load(List<Map<String, String>> rows, List<String> columns) {
        TestFund.shared(
                        "prices",
                        prefix,
                        String.join(",", columns),
                        rows.stream()
                                .map(row -> columns.stream().map(row::get).collect(Collectors.joining(",", "*", "")))
                                .toArray(String[]::new))
                .ok();
    }

    private static List<Map<String, String>> rows(Predicate<Map<String, String>> wanted) {
        return history.stream().filter(wanted).toList();
    }

    private static BigDecimal sum(List<Map<String, String>> rows, Map<String, String> like, String column) {
        return rows.stream()
                .filter(row -> row.get("SECID").equals(like.get("SECID"))
                        && row.get("BOARDID").equals(like.get("BOARDID")))
                .map(row -> new BigDecimal(row.get(column)))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}

package ru.pifos.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import com.zaxxer.hikari.HikariDataSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.FileSystemUtils;
import ru.pifos.PifosApplication;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Node;
import ru.pifos.support.Pifos;
import ru.pifos.support.Programs;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

/**
 * Tables near the size limit, in a process with a capped heap. Each is loaded, sent again and undone, and each step prints the most that
 * the heap retained. {@code -Dmegabytes}, {@code -Dheap}, {@code -Dkinds} and {@code -Dsteps} choose the work. The rows are short, so that
 * a file has many.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LargeTablesRun {
    private static final int BYTES = Integer.getInteger("megabytes", 199) << 20;
    private static final String HEAP = System.getProperty("heap", "1g");
    private static final String STEPS = System.getProperty("steps", "preview,again,undo");
    private static final String KINDS = System.getProperty(
            "kinds",
            "parties,opening-register,applications,bank-statement,cash-movements,prices,rates,trades,earlier-tax,ballots,"
                    + "nominee-clients,registrar-balances");

    private static final int MOST_ROWS = 4_999_000;
    private static final int HOLDERS = 10_000;
    private static final Charset WINDOWS = Charset.forName("windows-1251");
    private static final Pattern RETAINED = Pattern.compile("Pause Full .*->(\\d+)M");

    private Path folder;
    private Node node;
    private Api operator;
    private Api controller;

    /** A file, and where it is sent. */
    private record Table(String path, byte[] bytes, int rows) {}

    /** The tests' own application sets the funds up, and the capped process on the same database takes the large files. */
    @BeforeAll
    void start() throws IOException, SQLException {
        folder = Files.createTempDirectory("pifos-tables-");
        OPERATOR.upload(
                        "/imports/parties",
                        IntStream.range(0, HOLDERS)
                                .mapToObj(i -> "H%d,PERSON,Владелец %1$d".formatted(i))
                                .collect(Collectors.joining("\n", "code,kind,name\n", "\n")))
                .ok();
        // The tests' clock is in the past, and the process has the real one.
        Pifos.jdbc()
                .sql(
                        "update api_token set expires_at = now() + interval '30 days' where expires_at < now() + interval '30 days'")
                .update();
        HikariDataSource database = Pifos.bean(DataSource.class).unwrap(HikariDataSource.class);
        node = new Node(
                        "tables",
                        folder,
                        Map.of(
                                "SPRING_DATASOURCE_URL", database.getJdbcUrl(),
                                "SPRING_DATASOURCE_USERNAME", database.getUsername(),
                                "SPRING_DATASOURCE_PASSWORD", database.getPassword(),
                                "PIFOS_DATA_DIR", folder.resolve("data").toString(),
                                "PIFOS_FETCH_EXCHANGEURL", Pifos.SERVICES.url(),
                                "PIFOS_FETCH_BANKURL", Pifos.SERVICES.url()))
                .running(PifosApplication.class, List.of("-Xmx" + HEAP, "-Xlog:gc"))
                .start();
        operator = new Api(node.url(), OPERATOR.token(), Map.of());
        controller = new Api(node.url(), Pifos.CONTROLLER.token(), Map.of());
    }

    @AfterAll
    void stop() throws IOException {
        node.close();
        FileSystemUtils.deleteRecursively(folder);
    }

    static List<String> kinds() {
        return List.of(KINDS.split(","));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    @Timeout(value = 4, unit = TimeUnit.HOURS)
    void aTableOfTheStatedSizeFitsTheHeap(String kind) {
        Table table = table(kind);
        String title = "%s, %d MB, %d rows: ".formatted(kind, table.bytes().length >> 20, table.rows());
        if (STEPS.contains("preview")) {
            assertThat(measured(title + "preview", () -> operator.upload(table.path() + "/preview", table.bytes()))
                            .counts())
                    .containsExactly(table.rows(), 0, 0, 0);
        }
        long loaded = load(title + "load", table, List.of(table.rows(), 0, 0, 0));
        if (STEPS.contains("again")) {
            undo(title + "undo of the repeat", load(title + "again", table, List.of(0, 0, table.rows(), 0)));
        }
        if (STEPS.contains("undo")) {
            undo(title + "undo", loaded);
        }
    }

    /** Returns the id of the kept file. */
    private long load(String title, Table table, List<Integer> counts) {
        Api.Reply reply =
                approved(title, measured(title, () -> operator.upload(table.path() + "?confirm=true", table.bytes())));
        assertThat(reply.counts()).isEqualTo(counts);
        return (reply.status() == 202 ? reply.json().get("preview") : reply.json())
                .get("id")
                .asLong();
    }

    private void undo(String title, long upload) {
        approved(title, measured(title, () -> operator.post("/uploads/" + upload + "/undo")))
                .ok();
    }

    private Api.Reply approved(String title, Api.Reply reply) {
        if (reply.status() == 202) {
            measured(title + ", approved", () -> controller.post("/approvals/" + reply.held()))
                    .ok();
        }
        return reply;
    }

    /** The heap is collected every few seconds while the request runs, so that what is left is what it holds. */
    private Api.Reply measured(String title, Supplier<Api.Reply> request) {
        int from = node.log().length();
        Duration before = cpu();
        CompletableFuture<Api.Reply> reply = CompletableFuture.supplyAsync(request, task -> new Thread(task).start());
        for (int seconds = 4; !endsWithin(reply, seconds); seconds = Math.min(seconds + 2, 30)) {
            Programs.run(0, folder, Map.of(), Programs.ofJdk("jcmd"), String.valueOf(node.pid()), "GC.run");
        }
        String log = node.log().substring(from);
        assertThat(log).as(title).doesNotContain("OutOfMemoryError");
        System.out.printf(
                "%s: retained at most %s MB, CPU %d s%n",
                title,
                RETAINED.matcher(log)
                        .results()
                        .map(found -> Integer.valueOf(found.group(1)))
                        .max(Integer::compare)
                        .map(String::valueOf)
                        .orElse("?"),
                cpu().minus(before).toSeconds());
        return reply.join();
    }

    private static boolean endsWithin(CompletableFuture<?> work, int seconds) {
        return work.handle((result, failure) -> true)
                .completeOnTimeout(false, seconds, TimeUnit.SECONDS)
                .join();
    }

    private Duration cpu() {
        return ProcessHandle.of(node.pid())
                .flatMap(process -> process.info().totalCpuDuration())
                .orElse(Duration.ZERO);
    }

    private static Table table(String kind) {
        return switch (kind) {
            case "parties" ->
                rows(
                        "/imports/parties",
                        "code;kind;name;address",
                        i -> "L%d;PERSON;Примеров Пётр Петрович %1$d;101000, г. Примерск, ул. Образцовая, д. %d, кв. %d"
                                        .formatted(i, i % 90, i % 700)
                                + ", для писем: до востребования, отделение " + i % 50);
            case "rates" ->
                rows(
                        "/imports/rates",
                        "code;date;rate",
                        i -> "Q%c%c;%s;73.%04d"
                                .formatted(
                                        'A' + i % 26,
                                        'A' + i / 26 % 26,
                                        LocalDate.of(2021, 1, 1).minusDays(i / 676),
                                        i % 10_000));
            case "prices" -> prices();
            case "opening-register" ->
                rows(
                        new TestFund(Rulebooks.withoutFees("template-open")).create().path + "/imports/" + kind,
                        "account;party;account_kind;credited_on;units;cost",
                        i -> "L%d;H%d;OWNER;2020-01-10;3.5;2000".formatted(i / 3, i / 3 % HOLDERS));
            case "ballots" -> ballots();
            default -> ofRunningFund(kind, TestFund.running("template-open").path + "/imports/" + kind);
        };
    }

    private static Table ofRunningFund(String kind, String path) {
        return switch (kind) {
            case "applications" ->
                rows(
                        path,
                        "number;kind;date;party;account;channel",
                        i -> "П-%d;PURCHASE;2021-05-2%d;H%d;L%1$d;OFFICE".formatted(i, 7 - i % 3, i % HOLDERS));
            case "bank-statement" ->
                file(
                        path,
                        "1CClientBankExchange\nРасчСчет=" + TestFund.TRANSIT,
                        i ->
                                ("СекцияДокумент=Платежное поручение\nНомер=%d\nДата=25.05.2021\nСумма=5000\nДатаПоступило=25.05.2021\n"
                                                + "ПолучательСчет=%s\nПлательщик=Владелец %1$d\nНазначениеПлатежа=По заявке П-%1$d\nКонецДокумента")
                                        .formatted(i, TestFund.TRANSIT),
                        "КонецФайла\n");
            case "cash-movements" ->
                rows(
                        path,
                        "account;date;direction;amount;number;purpose",
                        i -> "%s;2021-05-25;CREDIT;%d;%d;Купон".formatted(TestFund.BROKER, 100 + i % 900, i));
            case "trades" -> {
                String share = TestFund.instrument("SHARE", "RUB");
                TestFund.quote(share, "2021-05-25,5");
                // Each is questioned, since it is far from the market.
                yield rows(
                        path,
                        "number;trade_date;settlement_date;side;instrument;quantity;amount;commission;account",
                        i -> "%d;2021-05-25;2021-05-26;BUY;%s;1;100;0;%s".formatted(i, share, TestFund.BROKER));
            }
            // Each needs a second person.
            case "earlier-tax" ->
                rows(
                        path,
                        "number;party;date;pool;proceeds;result;withheld",
                        i -> "%d;H%d;2021-05-24;TRADED;5000;1000;130".formatted(i, i % HOLDERS));
            case "nominee-clients" ->
                rows(
                        path,
                        "date;account;party;units;depo_account",
                        i -> "2021-05-24;N-1;H%d;0.00001;Д%d".formatted(i % HOLDERS, i));
            case "registrar-balances" -> rows(path, "date;account;units", i -> "2021-05-24;L%d;100.5".formatted(i));
            default -> throw new IllegalArgumentException(kind);
        };
    }

    /** Boards stand in for the many instruments of a whole market. */
    private static Table prices() {
        String share = TestFund.instrument("SHARE", "RUB");
        return rows(
                "/imports/prices",
                "SECID;BOARDID;TRADEDATE;LEGALCLOSEPRICE;WAPRICE;NUMTRADES;VALUE",
                i -> "%s;B%d;2021-05-2%d;101.5;101.42;50;900000".formatted(share, i / 5, 4 + i % 5));
    }

    private static Table ballots() {
        TestFund fund = ClosedFunds.running(ClosedFunds.SAVVINSKIE);
        ClosedFunds.convene(fund, "2021-05-24", "2021-06-21");
        return rows(
                fund.path + "/imports/ballots",
                "meeting;number;party;received_on;voted_for;signed",
                i -> "1;%d;H%d;2021-06-10;1;YES".formatted(i, i % HOLDERS));
    }

    private static Table rows(String path, String header, IntFunction<String> row) {
        return file(path, header, row, "");
    }

    private static Table file(String path, String header, IntFunction<String> row, String end) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(BYTES + 1000);
        bytes.writeBytes((header + "\n").getBytes(WINDOWS));
        int rows = 0;
        while (bytes.size() < BYTES && rows < MOST_ROWS) {
            bytes.writeBytes((row.apply(rows++) + "\n").getBytes(WINDOWS));
        }
        bytes.writeBytes(end.getBytes(WINDOWS));
        return new Table(path, bytes.toByteArray(), rows);
    }
}

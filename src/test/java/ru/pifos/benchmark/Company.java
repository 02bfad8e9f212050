package ru.pifos.benchmark;

import static java.util.stream.Collectors.joining;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.PifosApplication;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.CheckDigits;
import ru.pifos.common.Hashes;
import ru.pifos.funds.TestBanks;
import ru.pifos.platform.database.EmbeddedDatabase;
import ru.pifos.support.Api;
import ru.pifos.support.Node;
import ru.pifos.support.TestFund;

/** One case's installation: Pifos as a process with a heap of 1 GB unless told otherwise, on the embedded database as it ships. */
final class Company implements AutoCloseable {

    static final LocalDate OPENING = LocalDate.of(2021, 6, 1);
    static final String MANAGER_INN = CheckDigits.completeInn("997000001");
    static final String BANK_INN = CheckDigits.completeInn("997000002");
    static final String SETTLEMENT = TestFund.Accounts.of("40701810", 1);
    static final String TRANSIT = TestFund.Accounts.of("40701810", 2);
    private static final AtomicInteger BANKS = new AtomicInteger();
    static final String BROKER = "BROKER-1";

    private static final int PARTIES_PER_FILE = 100_000;

    final Size size;
    final Path folder;
    final EmbeddedDatabase database;
    final HikariDataSource pool = new HikariDataSource();
    final JdbcClient jdbc;
    final Node node;
    private final String heap;
    private final String adminToken;
    private final Map<String, String> tokens = new ConcurrentHashMap<>();

    Company(Size size, Path parent) throws IOException {
        this(size, parent, "1g");
    }

    Company(Size size, Path parent, String heap) throws IOException {
        this.heap = heap;
        this.size = size;
        this.folder = Files.createDirectories(parent.resolve(size.name())).toRealPath();
        this.database = EmbeddedDatabase.start(folder.resolve("data"));
        this.adminToken = Hashes.of(database.getPassword());
        pool.setJdbcUrl(database.getJdbcUrl());
        pool.setUsername(database.getUsername());
        pool.setPassword(database.getPassword());
        pool.setMaximumPoolSize(4);
        this.jdbc = JdbcClient.create(pool);
        this.node = node("pifos", PifosApplication.class).start();
    }

    /** Further options for its Java come in {@code -Djvm}, such as a flight recording's. */
    Node node(String name, Class<?> application) {
        return new Node(
                        name,
                        folder,
                        Map.of(
                                "SPRING_DATASOURCE_URL",
                                database.getJdbcUrl(),
                                "SPRING_DATASOURCE_USERNAME",
                                database.getUsername(),
                                "SPRING_DATASOURCE_PASSWORD",
                                database.getPassword(),
                                "PIFOS_ADMIN_TOKEN",
                                adminToken))
                .running(
                        application,
                        Stream.of(("-Xmx" + heap + " " + System.getProperty("jvm", "")).split(" "))
                                .toList());
    }

    Api admin() {
        return new Api(node.url(), adminToken, Map.of());
    }

    Api operator() {
        return as("operator");
    }

    Api controller() {
        return as("controller");
    }

    String figure(String name) {
        return size.name() + " " + name;
    }

    /** The staff, the parties, and shares of as many issuers, with prices from a month before the opening. */
    void setUp() {
        Stream.of("operator", "controller")
                .forEach(name -> admin().post(
                                "/users", Map.of("username", name, "roles", List.of(name.toUpperCase(Locale.ROOT))))
                        .ok());
        operator()
                .upload(
                        "/imports/parties",
                        "code,kind,name,inn,bank_account,bic\nMANAGER,COMPANY,Управляющая компания для замеров,%s,%s,%s\nDEPOSITORY,COMPANY,Депозитарий для замеров,,,\nBANK,COMPANY,Банк для замеров,%s,,\n"
                                        .formatted(
                                                MANAGER_INN,
                                                TestFund.Accounts.of("40702810", 1),
                                                TestFund.BIC,
                                                BANK_INN)
                                + shares("I%1$d,COMPANY,Эмитент для замеров %1$d,,,"))
                .ok();
        for (int from = 0; from < size.accounts(); from += PARTIES_PER_FILE) {
            operator()
                    .upload(
                            "/imports/parties",
                            Holders.parties(from, Math.min(size.accounts(), from + PARTIES_PER_FILE)))
                    .ok();
        }
        operator()
                .upload(
                        "/imports/instruments",
                        "code,kind,name,issuer,board,currency\n" + shares("S%1$d,SHARE,Акция %1$d,I%1$d,MAIN,RUB"))
                .ok();
        operator()
                .upload("/imports/instrument-profiles", "instrument,date,exchange\n" + shares("S%d,2020-01-01,MISX"))
                .ok();
        operator()
                .upload(
                        "/imports/party-profiles",
                        "party,date,country\nBANK,2020-01-01,RU\n" + shares("I%d,2020-01-01,RU"))
                .ok();
        List<LocalDate> days = Stream.iterate(WorkingDays.shipped().minus(OPENING, 20), WorkingDays.shipped()::next)
                .limit(size.days() + 80)
                .toList();
        for (int from = 0; from < days.size(); from += 100) {
            operator()
                    .upload(
                            "/imports/prices",
                            days.stream()
                                    .skip(from)
                                    .limit(100)
                                    .flatMap(day -> IntStream.range(0, size.positions())
                                            .mapToObj(i -> "S" + i + ",MAIN,50,900000," + day + "," + price(i, day)))
                                    .collect(joining(
                                            "\n", "SECID,BOARDID,NUMTRADES,VALUE,TRADEDATE,LEGALCLOSEPRICE\n", "\n")))
                    .ok();
        }
    }

    /** It wanders between 98 and 102 roubles. */
    static BigDecimal price(int share, LocalDate day) {
        return BigDecimal.valueOf(9800 + (share * 7919L + day.toEpochDay() * 131) % 400, 2);
    }

    void createFund(String code, String rulebook, LocalDate formedOn, LocalDate opening) {
        String bic = TestBanks.bic(BANKS.incrementAndGet());
        operator()
                .post(
                        "/funds",
                        Map.of(
                                "code",
                                code,
                                "name",
                                "Фонд для замеров " + code,
                                "rulebookText",
                                rulebook,
                                "formedOn",
                                formedOn.toString(),
                                "openingDate",
                                opening.toString(),
                                "roles",
                                List.of(
                                        Map.of("role", "MANAGER", "party", "MANAGER"),
                                        Map.of("role", "DEPOSITORY", "party", "DEPOSITORY")),
                                "accounts",
                                List.of(
                                        account(SETTLEMENT, bic, "SETTLEMENT"),
                                        account(TRANSIT, bic, "TRANSIT"),
                                        Map.of(
                                                "number",
                                                BROKER,
                                                "kind",
                                                "BROKER",
                                                "currency",
                                                "RUB",
                                                "holder",
                                                "BANK"))))
                .ok();
    }

    /** What a night would do by itself: fresh statistics, and nothing left to write. No measurement pays for the one before. */
    void rest() {
        jdbc.sql("vacuum analyze").update();
        jdbc.sql("checkpoint").update();
    }

    @Override
    public void close() throws IOException {
        node.close();
        pool.close();
        database.close();
    }

    private Api as(String user) {
        return new Api(
                node.url(),
                tokens.computeIfAbsent(
                        user,
                        name -> admin().post("/users/" + name + "/tokens")
                                .ok()
                                .get("token")
                                .asString()),
                Map.of());
    }

    private String shares(String row) {
        return IntStream.range(0, size.positions()).mapToObj(row::formatted).collect(joining("\n", "", "\n"));
    }

    private static Map<String, String> account(String number, String bic, String kind) {
        return Map.of("number", number, "bic", bic, "kind", kind, "currency", "RUB", "holder", "BANK");
    }
}

package ru.pifos.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.FileSystemUtils;
import ru.pifos.platform.database.EmbeddedDatabase;
import ru.pifos.simulation.Office;
import ru.pifos.support.Api;
import ru.pifos.support.Invariants;
import ru.pifos.support.Node;
import ru.pifos.support.StubServer;

/** An installation, on the embedded database or on a server, whose processes a test may kill in the middle of a write. */
final class Site implements Office, AutoCloseable {
    final Path folder;
    final Path data;
    final StubServer services = new StubServer();
    final Node first;

    /** How many kills came before the reply, and how many after, by kind of write. */
    final Map<String, Integer> kills = new TreeMap<>();

    private final Map<String, String> outside;
    private final Random random;
    private final Map<Step, Long> usualNanos = new EnumMap<>(Step.class);
    private final List<Node> nodes = new ArrayList<>();
    private Map.Entry<Step, Runnable> aimed;

    Site(long seed) throws IOException {
        this(seed, Map.of());
    }

    /** With the settings that reach a server, or with none for the embedded database. */
    Site(long seed, Map<String, String> server) throws IOException {
        outside = server;
        random = new Random(seed);
        folder = Files.createTempDirectory("pifos-site-").toRealPath();
        data = folder.resolve("data");
        first = node("first", server.isEmpty() ? embedded() : server);
    }

    Map<String, String> embedded() {
        return Map.of("PIFOS_DATA_DIR", data.toString());
    }

    /** The settings that reach this database, or another on its server, from outside. */
    Map<String, String> server(String database, String user) {
        return Map.of(
                "SPRING_DATASOURCE_URL",
                details().getJdbcUrl().replaceFirst("postgres$", database),
                "SPRING_DATASOURCE_USERNAME",
                user,
                "SPRING_DATASOURCE_PASSWORD",
                details().getPassword());
    }

    Node node(String name, Map<String, String> database) {
        Map<String, String> settings = new HashMap<>(database);
        settings.putAll(Map.of(
                "PIFOS_BACKUP_DIR",
                folder.resolve("backups").toString(),
                "PIFOS_BACKUP_KEEP",
                "2",
                "PIFOS_SIGNIN_REQUIRESECONDFACTOR",
                "true",
                "PIFOS_FETCH_EXCHANGEURL",
                services.url(),
                "PIFOS_FETCH_BANKURL",
                services.url(),
                "PIFOS_FETCH_RETRIES",
                "0",
                "PIFOS_FETCH_TIMEOUT",
                "5m"));
        Node node = new Node(name, folder, settings);
        nodes.add(node);
        return node;
    }

    /** The next write of this kind gets it, at a random moment of the time that it usually takes. */
    void aim(Step step, Runnable kill) {
        aimed = Map.entry(step, kill);
    }

    boolean isAimed() {
        return aimed != null;
    }

    /** Every process of the server that the first node started. */
    void killDatabase() {
        try {
            ProcessHandle server = ProcessHandle.of(
                            Long.parseLong(Files.readAllLines(data.resolve("postgres/postmaster.pid"))
                                    .get(0)))
                    .orElseThrow();
            assertThat(server.info().arguments().orElseThrow())
                    .contains(data.resolve("postgres").toString());
            List<ProcessHandle> workers = server.children().toList();
            server.destroyForcibly();
            workers.forEach(ProcessHandle::destroyForcibly);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void awaitReady() {
        if (nodes.stream().noneMatch(Node::isAlive)) {
            first.start();
        }
        // A connection that was used a moment ago is handed out untested, so one answer proves too little.
        await().atMost(Duration.ofMinutes(2))
                .during(Duration.ofMillis(600))
                .until(() -> nodes.stream()
                        .filter(Node::isAlive)
                        .allMatch(node -> new Api(node.url(), null, Map.of())
                                        .get("/actuator/health/readiness")
                                        .status()
                                == 200));
    }

    @Override
    public Api.Reply write(Step step, String fund, String key, Function<String, Api.Reply> request) {
        if (aimed == null || aimed.getKey() != step || !usualNanos.containsKey(step)) {
            long started = System.nanoTime();
            Api.Reply reply = request.apply(key);
            usualNanos.put(step, System.nanoTime() - started);
            return reply;
        }
        // Half of them go with no key, since a client need not send one.
        String sent = random.nextBoolean() ? key : null;
        CompletableFuture<Api.Reply> flying =
                CompletableFuture.supplyAsync(() -> request.apply(sent), task -> new Thread(task).start());
        LockSupport.parkNanos(random.nextLong(usualNanos.get(step) * 5 / 4));
        aimed.getValue().run();
        aimed = null;
        Api.Reply reply = flying.exceptionally(cutOff -> null).join();
        boolean answered = reply != null && reply.status() < 300;
        if (reply != null && !answered) {
            reply.refused(503, "DATABASE_AWAY");
        }
        kills.merge(step + (answered ? " answered" : " cut off"), 1, Integer::sum);
        awaitReady();
        Invariants.check(jdbc(), fund);
        // What was acknowledged is not sent again, so the model would miss it if it were lost.
        return answered ? reply : request.apply(sent);
    }

    @Override
    public String url() {
        return nodes.stream().filter(Node::isAlive).findFirst().orElse(first).url();
    }

    @Override
    public String adminToken() {
        return Node.ADMIN_TOKEN;
    }

    @Override
    public JdbcClient jdbc() {
        return outside.isEmpty() ? jdbc("postgres") : jdbc(outside);
    }

    JdbcClient jdbc(String database) {
        return jdbc(server(database, "postgres"));
    }

    static JdbcClient jdbc(Map<String, String> server) {
        return JdbcClient.create(new DriverManagerDataSource(
                server.get("SPRING_DATASOURCE_URL") + "?targetServerType=primary",
                server.get("SPRING_DATASOURCE_USERNAME"),
                server.get("SPRING_DATASOURCE_PASSWORD")));
    }

    Api admin() {
        return new Api(url(), adminToken(), Map.of());
    }

    private JdbcConnectionDetails details() {
        return EmbeddedDatabase.running(data).orElseThrow();
    }

    @Override
    public void close() throws IOException {
        nodes.forEach(Node::close);
        if (outside.isEmpty() && EmbeddedDatabase.running(data).isPresent()) {
            killDatabase();
        }
        FileSystemUtils.deleteRecursively(folder);
    }
}

package ru.pifos.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import ru.pifos.access.AdminRecovery;
import ru.pifos.common.Hashes;
import ru.pifos.platform.database.EmbeddedDatabase;
import ru.pifos.reports.PackVerifier;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.support.Api;
import ru.pifos.support.Invariants;
import ru.pifos.support.Node;
import ru.pifos.support.Outsiders;
import ru.pifos.support.WebSession;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * What users stored with the first release opens in this build. The files in {@code releases/1} were written by that release, and are never
 * changed; the manual's page on upgrading says what they hold.
 */
@Execution(ExecutionMode.CONCURRENT)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class UpgradeTest {
    private static final Path RELEASE = Path.of("src/test/resources/releases/1").toAbsolutePath();
    private static final String SOON_AFTER_THE_BACKUP = "2027-01-02T09:00:00Z";
    private static final String ADMIN_TOKEN = "release-one-admin-token-0123456789";
    private static final JsonMapper JSON = new JsonMapper();

    @TempDir
    static Path folder;

    private static String restored;
    private static Node pifos;
    private static Api admin;
    private static Api operator;
    private static Api controller;

    @BeforeAll
    static void restore() {
        Map<String, String> settings =
                Map.of("PIFOS_DATA_DIR", folder.resolve("data").toString());
        restored = Node.run(
                0, folder, settings, "restore", RELEASE.resolve("backup.zip").toString());
        List<String> options = new ArrayList<>(Node.QUICK);
        options.add("-Dnow=" + SOON_AFTER_THE_BACKUP);
        pifos = new Node("upgraded", folder, settings)
                .running(PifosAtSetTime.class, options)
                .start();
        admin = reviewAccess();
        operator = user("operator");
        controller = user("controller");
    }

    @AfterAll
    static void stop() {
        if (pifos != null) {
            pifos.stop();
        }
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Order(1)
    void everySealIsIntact() {
        // The backup's fund_day has 101 sealed rows, and its restatement one.
        assertThat(restored).contains("102 of 102 seals are intact");
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Order(2)
    void theApiRepliesAsTheReleaseDid() throws IOException {
        JsonNode recorded;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(RELEASE.resolve("replies.json.gz")))) {
            recorded = JSON.readTree(in);
        }
        List<String> differences = new ArrayList<>();
        recorded.properties().forEach(reply -> {
            String path = reply.getKey();
            JsonNode now = reply.getValue().isArray()
                    ? JSON.valueToTree(operator.items(path))
                    : operator.get(path).ok();
            differences.addAll(RecordedReplies.differences(path, reply.getValue(), now));
        });
        assertThat(recorded.size()).isEqualTo(303);
        assertThat(differences)
                .containsExactlyInAnyOrderElementsOf(lines("src/test/resources/releases/changed-since-1.txt"));
    }

    /** The price of 800 shares was corrected from 204 to 204.50 after its day was approved. The other fund's correction had been restated. */
    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Order(2)
    void aCorrectionThatTheReleaseListedIsAnOpenError() {
        assertThat(Api.rows(operator.items("/funds/kept-open/restatements/errors"), "startsOn", "navError", "status"))
                .containsExactly("2026-12-25 400.00 OPEN");
        assertThat(operator.items("/funds/demo-metals/restatements/errors")).isEmpty();
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Order(2)
    void aClaimThatWasWrittenOffSaysSo() {
        assertThat(Api.rows(operator.items("/funds/kept-open/receivables"), "amount", "status", "writtenOff"))
                .contains("1500.00 WRITTEN_OFF 1500.00", "18000.00 SETTLED 0.00");
    }

    /** The release closed the same days from the same backup. Anything that an upgrade booked twice, or lost, would move a figure. */
    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Order(3)
    void everyFundClosesItsNextDayAsTheReleaseDid() throws IOException {
        List<String> days = lines(RELEASE.resolve("next-days.csv").toString());
        String[] figures = days.get(0).substring("fund,".length()).split(",");
        List<String> closed = new ArrayList<>();
        for (String day : days.subList(1, days.size())) {
            String fund = day.split(",")[0];
            String path = "/funds/" + fund + "/days/" + day.split(",")[1];
            closed.add(fund + ","
                    + Api.row(operator.post(path + "/calculation").ok(), figures)
                            .replace(' ', ','));
            controller.post(path + "/approval").ok();
            assertThat(operator.get(path + "/seal").ok().get("intact").asBoolean())
                    .as(path)
                    .isTrue();
            Invariants.check(database(), fund);
        }
        assertThat(closed).containsExactlyElementsOf(days.subList(1, days.size()));
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Order(4)
    void aPackOfDaysFromBeforeAndAfterTheUpgradeVerifies() throws IOException {
        for (String fund : List.of("kept-open", "demo-warehouses")) {
            Path pack = folder.resolve(fund + ".zip");
            Files.write(
                    pack,
                    operator.file("/funds/" + fund + "/reports/audit-pack?from=2026-01-01", "en")
                            .body());
            assertVerifies(pack);
        }
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    void theReleasesAuditPackVerifies() {
        assertVerifies(RELEASE.resolve("audit-pack.zip"));
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    void theReleasesRulebooksAreRead() throws IOException {
        try (Stream<Path> files = Files.list(RELEASE.resolve("rulebooks"))) {
            List<Path> rulebooks = files.toList();
            assertThat(rulebooks).hasSize(9);
            for (Path file : rulebooks) {
                assertThat(Rulebook.parse(Files.readString(file), 1).code() + ".yaml")
                        .isEqualTo(file.getFileName().toString());
            }
        }
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    void storedTextsStillHaveTheirWordsAndArguments() throws IOException {
        Properties words = new Properties();
        try (Stream<Path> bundles = Files.list(Path.of("src/main/resources/messages"))) {
            for (Path bundle : bundles.filter(file -> file.toString().endsWith("_en.properties"))
                    .toList()) {
                words.putAll(properties(bundle));
            }
        }
        Properties stored = properties(RELEASE.resolve("stored-messages.properties"));
        assertThat(words.stringPropertyNames()).containsAll(stored.stringPropertyNames());
        for (String key : stored.stringPropertyNames()) {
            int arguments = Pattern.compile("\\{(\\d)}")
                    .matcher(words.getProperty(key))
                    .results()
                    .mapToInt(found -> Integer.parseInt(found.group(1)) + 1)
                    .max()
                    .orElse(0);
            assertThat(arguments).as(key).isEqualTo(Integer.parseInt(stored.getProperty(key)));
        }
    }

    private static void assertVerifies(Path pack) {
        ByteArrayOutputStream words = new ByteArrayOutputStream();
        int status = PackVerifier.run(List.of(pack.toString()), new PrintStream(words, true, StandardCharsets.UTF_8));
        assertThat(status).as(words.toString(StandardCharsets.UTF_8)).isZero();
    }

    /** The release's token is dead after the restore, and works again once a new administrator has admitted it. */
    private static Api reviewAccess() {
        Api released = new Api(pifos.url(), ADMIN_TOKEN, Map.of());
        released.get("/users").refused(401, "UNAUTHORIZED");
        String given = AdminRecovery.run(source(), "reviewer");
        WebSession browser = new WebSession(pifos.url());
        browser.signIn("reviewer", given, "");
        browser.get("/password");
        browser.post(
                "/password", Map.of("current", given, "password", Outsiders.PASSWORD, "again", Outsiders.PASSWORD));
        long token = database()
                .sql("select id from api_token where hash = ?")
                .param(Hashes.of(ADMIN_TOKEN))
                .query(Long.class)
                .single();
        assertThat(WebSession.outcome(browser.send(
                        "POST",
                        "/access-review",
                        WebSession.FORM,
                        "users=admin&users=operator&users=controller&tokens=" + token)))
                .isEqualTo("/access-review");
        // With the reviewer gone, the company has its one administrator again.
        database()
                .sql("update user_account set disabled = true where username = 'reviewer'")
                .update();
        return released;
    }

    private static Api user(String name) {
        return new Api(
                pifos.url(),
                admin.post("/users/" + name + "/tokens").ok().get("token").asString(),
                Map.of());
    }

    private static JdbcClient database() {
        return JdbcClient.create(source());
    }

    private static DataSource source() {
        JdbcConnectionDetails server =
                EmbeddedDatabase.running(folder.resolve("data")).orElseThrow();
        return new DriverManagerDataSource(server.getJdbcUrl(), server.getUsername(), server.getPassword());
    }

    private static List<String> lines(String file) throws IOException {
        return Files.readAllLines(Path.of(file)).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
    }

    private static Properties properties(Path file) throws IOException {
        Properties properties = new Properties();
        try (Reader in = Files.newBufferedReader(file)) {
            properties.load(in);
        }
        return properties;
    }
}

package ru.pifos.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.bouncycastle.openpgp.api.OpenPGPKey;
import org.bouncycastle.openpgp.api.bc.BcOpenPGPApi;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import ru.pifos.PifosApplication;
import ru.pifos.common.Hashes;
import ru.pifos.platform.database.EmbeddedDatabase;
import ru.pifos.support.Api;
import ru.pifos.support.Node;
import ru.pifos.support.Programs;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Documents of the largest size pass through processes whose whole heap is smaller than one of them. */
class LargeFilesRun {
    private static final int MEGABYTES = Integer.getInteger("megabytes", 200);
    private static final String HEAP = "-Xmx192m";

    /** The first release's backup has this administrator's token, and this document on a trade of this fund. */
    private static final String ADMIN_TOKEN = "release-one-admin-token-0123456789";

    private static final long RELEASED_DOCUMENT = 242;
    private static final String FUND = "/api/v1/funds/demo-metals";

    @TempDir
    Path folder;

    private final HttpClient http = HttpClient.newHttpClient();
    private Node node;
    private String token;

    @AfterEach
    void stop() {
        if (node != null && node.isAlive()) {
            node.stop();
        }
    }

    @Test
    @Timeout(value = 30, unit = TimeUnit.MINUTES)
    void aDocumentAtTheLimitIsUpgradedStoredSentBackedUpAndRestored() throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Path released = random("released.pdf", 1);
        Path fresh = random("fresh.pdf", 2);
        ReleasedBackup.writeWith(RELEASED_DOCUMENT, released, folder.resolve("released.zip"));
        assertThat(command("first", "restore", "released.zip")).contains("102 of 102 seals are intact");
        start("first");
        everyStoredFileHasItsHash("first");

        HttpResponse<String> reply = http.send(
                request(FUND + "/documents?name=fresh.pdf&operation=TRADE&id=22")
                        .header("Idempotency-Key", "fresh")
                        .POST(HttpRequest.BodyPublishers.ofFile(fresh))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(201);
        JsonNode attached = new JsonMapper().readTree(reply.body());
        assertThat(attached.get("sha256").asString()).isEqualTo(hash(fresh));
        Map<Long, Path> documents =
                Map.of(RELEASED_DOCUMENT, released, attached.get("id").asLong(), fresh);
        comeBack(documents);
        Path pack = download(FUND + "/reports/audit-pack?from=2026-12-11&to=2026-12-11");
        try (ZipFile zip = new ZipFile(pack.toFile())) {
            assertThat(Hashes.of(zip.getInputStream(zip.getEntry("documents/" + attached.get("id") + "-fresh.pdf"))))
                    .isEqualTo(hash(fresh));
        }

        OpenPGPKey key = new BcOpenPGPApi().generateKey(4).classicKey("backups").build();
        Files.writeString(folder.resolve("secret"), key.toAsciiArmoredString());
        Files.writeString(folder.resolve("public"), key.toCertificate().toAsciiArmoredString());
        assertThat(command("first", "backup", "backup.gpg")).contains("encrypted with OpenPGP");
        node.stop();
        assertThat(command("second", "restore", "backup.gpg")).contains("102 of 102 seals are intact");
        start("second");
        comeBack(documents);
        try (Stream<Path> left = Files.list(temporary)) {
            assertThat(left.map(path -> path.getFileName().toString())).noneMatch(name -> name.startsWith("pifos-"));
        }
    }

    private void everyStoredFileHasItsHash(String data) throws IOException {
        String hash = "select encode(sha256(string_agg(bytes, '' order by number)), 'hex') from ";
        assertThat(database(data)
                        .sql("select sha256 = (" + hash + "uploaded_file_piece where owner_id = id) from uploaded_file")
                        .query(Boolean.class)
                        .list())
                .hasSize(277)
                .containsOnly(true);
        assertThat(database(data)
                        .sql(hash + "payment_batch_piece group by owner_id")
                        .query(String.class)
                        .list())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(ReleasedBackup.hashesOfOrders());
    }

    private void comeBack(Map<Long, Path> documents) throws Exception {
        for (Map.Entry<Long, Path> document : documents.entrySet()) {
            assertThat(Files.mismatch(download(FUND + "/documents/" + document.getKey()), document.getValue()))
                    .isEqualTo(-1);
        }
    }

    /** Starts on a restored database, whose users are let in without the review that other tests cover. */
    private void start(String data) {
        node = new Node(data, folder, settings(data))
                .running(PifosApplication.class, options())
                .start();
        database(data).sql("update user_account set awaits_review = false").update();
        database(data).sql("update api_token set awaits_review = false").update();
        token = token != null
                ? token
                : new Api(node.url(), ADMIN_TOKEN, Map.of())
                        .post("/users/operator/tokens")
                        .ok()
                        .get("token")
                        .asString();
    }

    private String command(String data, String name, String file) {
        List<String> command = new ArrayList<>(List.of(Programs.ofJdk("java")));
        command.addAll(options());
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), PifosApplication.class.getName(), name, file));
        return Programs.run(0, folder, settings(data), command.toArray(String[]::new));
    }

    private List<String> options() {
        return List.of(HEAP, "-XX:+UseSerialGC", "-Djava.io.tmpdir=" + folder.resolve("tmp"));
    }

    private Map<String, String> settings(String data) {
        Map<String, String> settings =
                new HashMap<>(Map.of("PIFOS_DATA_DIR", folder.resolve(data).toString()));
        if (Files.exists(folder.resolve("public"))) {
            settings.put("PIFOS_BACKUP_PUBLICKEY", folder.resolve("public").toString());
            settings.put("PIFOS_BACKUP_SECRETKEY", folder.resolve("secret").toString());
        }
        return settings;
    }

    private JdbcClient database(String data) {
        JdbcConnectionDetails server =
                EmbeddedDatabase.running(folder.resolve(data)).orElseThrow();
        return JdbcClient.create(
                new DriverManagerDataSource(server.getJdbcUrl(), server.getUsername(), server.getPassword()));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(node.url()).resolve(path)).header("Authorization", "Bearer " + token);
    }

    private Path download(String path) throws Exception {
        Path file = folder.resolve("download");
        Files.deleteIfExists(file);
        assertThat(http.send(request(path).build(), HttpResponse.BodyHandlers.ofFile(file))
                        .statusCode())
                .as(node::log)
                .isEqualTo(200);
        return file;
    }

    private Path random(String name, long seed) throws IOException {
        Random random = new Random(seed);
        byte[] megabyte = new byte[1 << 20];
        try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
            for (int i = 0; i < MEGABYTES; i++) {
                random.nextBytes(megabyte);
                out.write(megabyte);
            }
        }
        return folder.resolve(name);
    }

    private static String hash(Path file) throws IOException {
        return Hashes.of(Files.newInputStream(file));
    }
}

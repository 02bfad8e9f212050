package ru.pifos.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.test.util.TestSocketUtils;
import ru.pifos.platform.CannotStart;
import ru.pifos.platform.database.EmbeddedDatabase;
import ru.pifos.support.Api;
import ru.pifos.support.Node;
import ru.pifos.support.Programs;
import ru.pifos.support.WebSession;

/** A long run: Pifos as a process, on a database that hangs, fills its disk, cannot start or is of another version. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class DatabaseFaultsRun {
    private static final String PASSWORD = "an invented pass phrase";

    @TempDir
    Path folder;

    private final List<AutoCloseable> started = new ArrayList<>();
    private Path data;
    private Node node;
    private Api operator;

    @BeforeEach
    void nameTheDataFolder() throws IOException {
        data = folder.toRealPath().resolve("data");
    }

    @AfterEach
    void stopTheLastFirst() throws Exception {
        while (!started.isEmpty()) {
            started.remove(started.size() - 1).close();
        }
    }

    @Test
    void everyCommandWorksOnTheDemo() throws IOException {
        start(Map.of("PIFOS_DEMO", "true", "PIFOS_DEMO_DAYS", "14"));
        await().atMost(Duration.ofMinutes(5)).until(() -> server().count("fund_day where seal is not null") > 0);
        node.stop();

        everyCommandWorks();
    }

    @Test
    void everyCommandWorksOnRealData() throws IOException {
        start(Map.of());

        everyCommandWorks();
    }

    private void everyCommandWorks() throws IOException {
        assertThat(command(0, data, "verify-seals")).containsPattern("(\\d+) of \\1 seals are intact");
        assertThat(command(0, data, "backup", "pifos.zip")).contains("Wrote");
        Path restored = folder.resolve("restored");
        assertThat(command(0, restored, "restore", "pifos.zip")).containsPattern("(\\d+) of \\1 seals are intact");
        assertThat(command(0, restored, "recover-admin")).contains("Sign in as admin");
    }

    @Test
    void aFrozenServerTimesRequestsOutAndLongWorkOnALiveOneIsNotCut() throws Exception {
        start(Map.of());
        WebSession browser = new WebSession(node.url());
        browser.get("/login");
        server().sql(
                        "create function slow() returns trigger language plpgsql as 'begin perform pg_sleep(25); return new; end'");
        server().sql("create trigger slow before insert on party for each row execute function slow()");

        CompletableFuture<Api.Reply> honest = slowWrite("HONEST");
        List<Connection> hoarded = server().takeEverySlot();
        assertThat(readiness()).isEqualTo(200);
        honest.join().ok();
        for (Connection connection : hoarded) {
            connection.close();
        }

        CompletableFuture<Api.Reply> caught = slowWrite("CAUGHT");
        List<String> processes = server().processes();
        started.add(() -> server().signal("CONT", processes));
        server().signal("STOP", processes);
        CompletableFuture<Integer> page =
                CompletableFuture.supplyAsync(() -> browser.get("/").statusCode(), task -> new Thread(task).start());
        assertThat(CompletableFuture.supplyAsync(this::readiness).get(8, TimeUnit.SECONDS))
                .isEqualTo(503);
        caught.get(25, TimeUnit.SECONDS).refused(503, "DATABASE_AWAY");
        assertThat(page.get(5, TimeUnit.SECONDS)).isEqualTo(503);
        operator.get("/funds").refused(503, "DATABASE_AWAY");
        started.remove(started.size() - 1).close();

        awaitReadiness(200);
        await().until(() -> operator.get("/parties/HONEST").status() == 200);
        server().sql("drop function slow cascade");
        operator.get("/parties/CAUGHT").refused(404, "NOT_FOUND");
        addParty("CAUGHT").ok();
    }

    @Test
    void aMigrationMayOutlastTheSocketTimeout() {
        EmbeddedDatabase server = EmbeddedDatabase.start(data);
        started.add(server);
        server().sql("""
                create schema trial;
                create function trial.slow() returns event_trigger language plpgsql as
                    'begin if current_query() ~ ''create table installation'' then perform pg_sleep(4); end if; end';
                create event trigger slow on ddl_command_end execute function trial.slow()""");
        Map<String, String> settings = new HashMap<>(settingsOf(server));
        settings.put("PIFOS_SOCKETTIMEOUT", "2");

        start(settings);

        assertThat(server().count("flyway_schema_history where success and execution_time > 4000"))
                .isPositive();
    }

    @Test
    void aFullDiskOfTheDatabaseSaysSoAndPifosComesBack() throws Exception {
        SmallDisk disk = disk("disk", 300);
        data = disk.root().resolve("data");
        start(Map.of());
        addParty("BEFORE").ok();

        disk.fill();
        assertThat(readiness()).isEqualTo(503);
        assertThat(operator.upload("/imports/parties", parties(5_000)).refused(507, "DISK_FULL"))
                .contains("disk is full");
        // With no room for the next segment of its log, the server panics.
        assertThatThrownBy(
                () -> server().sql("select pg_logical_emit_message(true, 'filler', repeat('x', 100000000))"));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> node.log().contains("does not start again. Its disk is full"));
        operator.get("/funds").refused(507, "DISK_FULL");
        assertThat(new WebSession(node.url()).get("/login").body()).contains("закончилось место");

        disk.free();
        awaitReadiness(200);
        await().until(() -> operator.get("/parties/BEFORE").status() == 200);
        operator.upload("/imports/parties", parties(5_000)).ok();
    }

    @Test
    void aFullTemporaryFolderOrBackupFolderOrServerSaysSo() throws Exception {
        SmallDisk temporary = disk("temporary", 50);
        SmallDisk servers = disk("server", 300);
        data = servers.root().resolve("data");
        EmbeddedDatabase server = EmbeddedDatabase.start(data);
        started.add(server);
        Map<String, String> settings = new HashMap<>(settingsOf(server));
        settings.put("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temporary.root());
        settings.put("PIFOS_BACKUP_DIR", temporary.root().resolve("backups").toString());
        start(settings);
        admin().post("/users", Map.of("username", "typist", "roles", List.of("OPERATOR"), "password", PASSWORD))
                .ok();
        server().sql("update user_account set must_change_password = false");
        WebSession browser = new WebSession(node.url());
        assertThat(browser.signIn("typist", PASSWORD, "")).isEqualTo("/");

        temporary.fill();
        assertThat(readiness()).isEqualTo(503);
        operator.upload("/imports/parties", parties(10_000)).refused(507, "DISK_FULL");
        String part = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\n%s\r\n--b--\r\n";
        assertThat(browser.send("POST", "/imports", "multipart/form-data; boundary=b", part.formatted(parties(10_000)))
                        .statusCode())
                .isEqualTo(507);
        admin().post("/backups");
        await().atMost(Duration.ofMinutes(1))
                .until(() -> admin().get("/backups").text().contains("the disk is full"));
        assertThat(Node.run(2, temporary.root(), settingsOf(server), "backup", "pifos.zip"))
                .contains("a disk is full");
        temporary.free();
        assertThat(readiness()).isEqualTo(200);

        servers.fill();
        operator.upload("/imports/parties", parties(5_000)).refused(507, "DISK_FULL");
        assertThat(readiness()).isEqualTo(503);
        servers.free();
        awaitReadiness(200);
        operator.upload("/imports/parties", parties(5_000)).ok();
    }

    @Test
    @Timeout(240)
    void aServerThatCannotStartSaysWhy() throws Exception {
        SmallDisk disk = disk("disk", 300);
        data = disk.root().resolve("data");
        disk.fill();
        cannotStart("is full");
        disk.free();
        // This is room for only a part of the binaries.
        Path room = Files.write(disk.root().resolve("room"), new byte[20 << 20]);
        disk.fill();
        Files.delete(room);
        cannotStart("is full");
        disk.free();
        EmbeddedDatabase.start(data).close();

        disk.fill();
        cannotStart("is full");
        disk.free();

        Path control = data.resolve("postgres/global/pg_control");
        byte[] sound = Files.readAllBytes(control);
        byte[] damaged = sound.clone();
        damaged[40] ^= 1;
        Files.write(control, damaged);
        cannotStart("incorrect checksum in control file");
        Files.write(control, sound);

        Files.setPosixFilePermissions(control, PosixFilePermissions.fromString("---------"));
        cannotStart("Permission denied");
        Files.setPosixFilePermissions(control, PosixFilePermissions.fromString("rw-------"));

        for (Map.Entry<String, String> fault : Map.of(
                        "postgres/postgresql.conf", "syntax error",
                        "postgres/pg_hba.conf", "pg_hba.conf",
                        "password", "password authentication failed")
                .entrySet()) {
            Path file = data.resolve(fault.getKey());
            String text = Files.readString(file);
            Files.writeString(file, "not what it was");
            cannotStart(fault.getValue());
            Files.writeString(file, text);
        }
        EmbeddedDatabase.start(data).close();
    }

    @Test
    void aRecoveryThatOutlastsPgCtlIsWaitedFor() throws IOException {
        start(Map.of());
        server().sql("create table filler as select n from generate_series(1, 3000000) n");
        List<String> processes = server().processes();
        node.kill();
        server().signal("KILL", processes);
        await().until(() -> EmbeddedDatabase.running(data).isEmpty());

        start(Map.of("PGCTLTIMEOUT", "1"));

        assertThat(data.resolve("postgres-start.log")).content().contains("did not start in time");
        assertThat(server().count("filler")).isEqualTo(3_000_000);
    }

    /** The steps are those of the manual. {@code -Dpostgres.bin} names the programs of a version other than the embedded one. */
    @Test
    void aFolderOfAnotherVersionIsUpgradedThroughABackup() throws Exception {
        Path programs = Path.of(System.getProperty("postgres.bin", "/usr/lib/postgresql/15/bin"));
        assumeTrue(Files.isDirectory(programs), "There is no " + programs);
        Path password = Files.writeString(Files.createDirectory(data).resolve("password"), "invented");
        String cluster = data.resolve("postgres").toString();
        postgres(
                programs.resolve("initdb"),
                "--pgdata=" + cluster,
                "--username=postgres",
                "--pwfile=" + password,
                "--auth=scram-sha-256");
        Callable<String> startOld = () -> postgres(
                programs.resolve("pg_ctl"),
                "--pgdata=" + cluster,
                "--log=old.log",
                "--options=-p " + TestSocketUtils.findAvailableTcpPort() + " -k ''",
                "start");
        AutoCloseable stopOld = () -> postgres(programs.resolve("pg_ctl"), "--pgdata=" + cluster, "stop");
        startOld.call();
        started.add(stopOld);
        start(settingsOf(EmbeddedDatabase.running(data).orElseThrow()));
        addParty("OLD").ok();
        stopTheLastFirst();

        assertThat(Node.run(1, folder, Map.of("PIFOS_DATA_DIR", data.toString()), "--server.port=0"))
                .containsPattern("holds a database of PostgreSQL \\d+, and this Pifos has PostgreSQL 18");

        startOld.call();
        started.add(stopOld);
        command(0, data, "backup", "old.zip");
        stopTheLastFirst();
        data = data.resolveSibling("new");
        command(0, data, "restore", "old.zip");
        started.add(EmbeddedDatabase.start(data));
        assertThat(server().count("party where code = 'OLD'")).isOne();
    }

    private void start(Map<String, String> more) {
        Map<String, String> settings = new HashMap<>(more);
        settings.put("PIFOS_DATA_DIR", data.toString());
        Node made = new Node("node", folder, settings);
        started.add(() -> {
            if (made.isAlive()) {
                made.stop();
            }
        });
        node = made.start();
        awaitReadiness(200);
        admin().post("/users", Map.of("username", "clerk", "roles", List.of("OPERATOR")));
        operator = new Api(
                node.url(),
                admin().post("/users/clerk/tokens").ok().get("token").asString(),
                Map.of());
    }

    private Api admin() {
        return new Api(node.url(), Node.ADMIN_TOKEN, Map.of());
    }

    private int readiness() {
        return new Api(node.url(), null, Map.of())
                .get("/actuator/health/readiness")
                .status();
    }

    private void awaitReadiness(int status) {
        await().atMost(Duration.ofMinutes(2)).until(() -> readiness() == status);
    }

    private Api.Reply addParty(String code) {
        return operator.post("/parties", Map.of("code", code, "kind", "PERSON", "name", "Лицо " + code));
    }

    private static String parties(int count) {
        StringBuilder file = new StringBuilder("code,kind,name\n");
        for (int i = 0; i < count; i++) {
            file.append("P%d,PERSON,Условное лицо %d\n".formatted(i, i));
        }
        return file.toString();
    }

    /** Returns once the write's statement is running. */
    private CompletableFuture<Api.Reply> slowWrite(String code) {
        CompletableFuture<Api.Reply> reply =
                CompletableFuture.supplyAsync(() -> addParty(code), task -> new Thread(task).start());
        await().ignoreExceptions().until(() -> server().count("pg_stat_activity where wait_event = 'PgSleep'") == 1);
        return reply;
    }

    private ServerIn server() {
        return new ServerIn(data);
    }

    private static Map<String, String> settingsOf(JdbcConnectionDetails server) {
        return Map.of(
                "SPRING_DATASOURCE_URL", server.getJdbcUrl(),
                "SPRING_DATASOURCE_USERNAME", server.getUsername(),
                "SPRING_DATASOURCE_PASSWORD", server.getPassword());
    }

    private String command(int status, Path dataFolder, String... words) {
        return Node.run(status, folder, Map.of("PIFOS_DATA_DIR", dataFolder.toString()), words);
    }

    /** PostgreSQL does not run as root. */
    private String postgres(Path program, String... arguments) {
        List<String> command =
                new ArrayList<>(System.getProperty("user.name").equals("root") ? List.of("unshare", "-U") : List.of());
        command.add(program.toString());
        command.addAll(List.of(arguments));
        return Programs.run(0, folder, Map.of(), command.toArray(String[]::new));
    }

    private void cannotStart(String cause) {
        assertThatThrownBy(() -> EmbeddedDatabase.start(data))
                .isInstanceOf(CannotStart.class)
                .hasMessageContaining(cause);
    }

    private SmallDisk disk(String name, int megabytes) throws IOException, InterruptedException {
        SmallDisk disk = SmallDisk.mount(folder.toRealPath().resolve(name), megabytes);
        started.add(disk);
        return disk;
    }
}

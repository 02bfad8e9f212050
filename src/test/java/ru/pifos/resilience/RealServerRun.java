package ru.pifos.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import ru.pifos.simulation.Office.Step;
import ru.pifos.simulation.Simulation;
import ru.pifos.simulation.Terms;
import ru.pifos.support.Api;
import ru.pifos.support.Node;
import ru.pifos.support.Programs;
import ru.pifos.support.StubServer;
import ru.pifos.support.WebSession;

/**
 * Pifos on this machine's own PostgreSQL with a synchronous standby, as a role that only owns its database. {@code -Dpostgres.bin} names the server's
 * programs, {@code -Dfailovers} how often the primary is killed at a random moment, and {@code -Dcommand} a shell command to run against an empty Pifos.
 */
@Timeout(value = 60, unit = TimeUnit.MINUTES)
class RealServerRun {
    private static final long SEED = Long.getLong("seed", new Random().nextInt(1_000_000));
    private static final int FAILOVERS = Integer.getInteger("failovers", 5);
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final LocalDate OPENING = LocalDate.of(2024, 1, 10);
    private static final List<Step> STEPS =
            List.of(Step.APPROVAL, Step.IMPORT, Step.CALCULATION, Step.DECISION, Step.EXPORT);

    private ServerPair servers;
    private Map<String, String> database;
    private Site site;

    @BeforeEach
    void start() throws IOException {
        servers = new ServerPair();
        servers.start();
        database = servers.newDatabase("pifos");
        site = new Site(SEED, database);
        System.out.println("PostgreSQL " + servers.version() + ", with the seed " + SEED);
    }

    @AfterEach
    void stop() throws IOException {
        if (site != null) {
            site.close();
        }
        if (servers != null) {
            servers.close();
        }
    }

    @Test
    void everyKindOfFundAgreesWithTheModelAcrossANewYear() {
        site.first.start();
        for (Terms terms : Terms.values()) {
            Simulation fund = new Simulation(site, terms, SEED, LocalDate.of(2024, 12, 19), 1);
            work(fund, 12);
            System.out.println("Simulated " + terms + ": " + fund.events);
        }
        assertSealsIntact();
    }

    @Test
    void anOutsideCommandPassesAgainstIt() {
        String command = System.getProperty("command");
        Assumptions.assumeTrue(command != null, "No -Dcommand is given");
        site.first.start();

        System.out.println(Programs.run(
                0,
                Path.of("").toAbsolutePath(),
                Map.of("URL", site.url(), "TOKEN", site.adminToken()),
                "sh",
                "-c",
                command));
    }

    @Test
    void theReleasesBackupRestoresIntoIt(@TempDir Path folder) {
        String backup = Path.of("src/test/resources/releases/1/backup.zip")
                .toAbsolutePath()
                .toString();

        assertThat(Node.run(0, folder, database, "restore", backup)).contains("102 of 102 seals are intact");
    }

    @Test
    void aBackupOfTheEmbeddedDatabaseRestoresIntoItAndTheWorkGoesOn() throws IOException {
        Balancer pifos;
        Simulation fund;
        FeedReader depository;
        long kept;
        try (Site embedded = new Site(SEED)) {
            pifos = new Balancer(embedded, embedded.first.start());
            fund = new Simulation(pifos, Terms.METALS, SEED, OPENING, 6);
            depository = new FeedReader(pifos, fund.code);
            work(fund, 5);
            depository.catchUp();
            kept = depository.cursor;
            fund.nextDay();
            Node.run(0, site.folder, embedded.embedded(), "backup", "embedded.zip");
            depository.catchUp();
        }

        assertThat(Node.run(0, site.folder, database, "restore", "embedded.zip"))
                .containsPattern("([1-9]\\d*) of \\1 seals are intact");
        site.jdbc()
                .sql("update user_account set awaits_review = false; update api_token set awaits_review = false")
                .update();
        pifos.pointTo(site, site.first.start());
        work(fund, 5);

        // The last day's events got their ids after the backup. Asking twice shows that no new event has taken one of
        // them.
        for (int i = 0; i < 2; i++) {
            assertThat(depository.ask().refused(409, "CURSOR_LOST")).contains("after the cursor " + kept + ".");
            pifos.as(clerk(pifos, "reader" + i)).items("/depository/feed");
        }
        depository.rewindTo(kept);
        depository.assertWhole();
    }

    @Test
    void twoNodesLoseNothingAndDoNothingTwiceWhenTheStandbyIsPromoted() {
        Node second = site.node("second", database);
        // Both find the database empty.
        CompletableFuture<Node> starting = CompletableFuture.supplyAsync(second::start, RealServerRun::apart);
        Balancer pifos = new Balancer(site, site.first.start(), starting.join());
        Simulation fund = new Simulation(pifos, Terms.METALS, SEED, OPENING, 6);
        FeedReader depository = new FeedReader(pifos, fund.code);
        WebSession browser = signedIn(pifos);
        AtomicBoolean working = new AtomicBoolean(true);
        CompletableFuture<Void> reading = CompletableFuture.runAsync(
                () -> {
                    while (working.get()) {
                        depository.catchUp();
                        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
                    }
                },
                RealServerRun::apart);

        try {
            for (int i = 0; i < FAILOVERS; i++) {
                site.aim(STEPS.get(i % STEPS.size()), servers::failOver);
                while (site.isAimed()) {
                    fund.nextDay();
                }
            }
            pifos.atNextApproval((key, request) -> cutOffInItsCommit(servers::ignoreStandby, "true", key, request));
            fund.nextDay();
            pifos.atNextApproval((key, request) -> cutOffInItsCommit(servers::killStandby, "", key, request));
            fund.nextDay();
            aJobOutlivesThePrimary(pifos, browser);
            work(fund, 2);
        } finally {
            working.set(false);
            System.out.println("Failovers: " + site.kills + ", over " + fund.events);
        }

        reading.join();
        depository.assertWhole();
        assertThat(WebSession.outcome(browser.at(second.url()).get("/password")))
                .isEqualTo("200");
        assertSealsIntact();
    }

    @Test
    void aServerThatHasTurnedReadOnlyIsAway() {
        Balancer pifos = new Balancer(site, site.first.start());
        Api clerk = pifos.as(clerk(pifos, "clerk")).with("Idempotency-Key", "1");
        Map<String, String> party = Map.of("code", "P", "kind", "PERSON", "name", "Условный Пайщик");

        servers.set("default_transaction_read_only", "on");
        clerk.post("/parties", party).refused(503, "DATABASE_AWAY");
        site.admin()
                .post("/users", Map.of("username", "other", "roles", List.of("OPERATOR")))
                .refused(503, "DATABASE_AWAY");
        assertThat(WebSession.outcome(new WebSession(site.url()).get("/login"))).isEqualTo("503");

        servers.set("default_transaction_read_only", "off");
        site.awaitReady();
        clerk.post("/parties", party).ok();
    }

    /** The primary dies while an approval waits for the standby's word. If the standby has it, the retry is given its reply; if not, the retry does it. */
    private Api.Reply cutOffInItsCommit(
            Runnable silence, String replayed, String key, Function<String, Api.Reply> request) {
        silence.run();
        CompletableFuture<Api.Reply> flying =
                CompletableFuture.supplyAsync(() -> request.apply(key), RealServerRun::apart);
        await().atMost(PATIENCE)
                .until(() -> site.jdbc().sql("""
                select exists (select from pg_stat_activity join pg_locks using (pid)
                               where wait_event = 'SyncRep' and relation = 'fund_day'::regclass and mode = 'RowExclusiveLock')""").query(Boolean.class).single());
        servers.awaitReplication();
        servers.failOver();
        flying.join().refused(503, "DATABASE_AWAY");
        site.awaitReady();

        Api.Reply retry = request.apply(key);
        assertThat(retry.header("Idempotent-Replayed")).isEqualTo(replayed);
        return retry;
    }

    /** A fetch gets its answers while there is only a standby, and so cannot record them. */
    private void aJobOutlivesThePrimary(Balancer pifos, WebSession browser) {
        String clerk = clerk(pifos, "clerk");
        CompletableFuture<StubServer.Answer> answer = new CompletableFuture<>();
        site.services.answer(request -> answer.join());
        pifos.as(clerk)
                .post("/fetch", Map.of("from", "2024-01-10", "to", "2024-01-10"))
                .ok();
        await().atMost(PATIENCE).until(() -> !site.services.asked().isEmpty());

        servers.killPrimary();
        answer.complete(StubServer.Answer.NOT_FOUND);
        await().atMost(PATIENCE).during(Duration.ofSeconds(12)).untilAsserted(() -> {
            pifos.as(clerk).post("/parties").refused(503, "DATABASE_AWAY");
            assertThat(WebSession.outcome(browser.get("/password"))).isEqualTo("503");
            assertThat(pifos.as(null).get("/actuator/health/readiness").status())
                    .isEqualTo(503);
        });
        servers.promote();
        site.awaitReady();

        assertThat(site.admin().post("/backups").status()).isEqualTo(202);
        await().atMost(PATIENCE)
                .until(() -> site.jdbc().sql("""
                select not exists (select from scheduled_tasks where task_name in ('backup', 'fetch-market-data'))""").query(Boolean.class).single());
        assertThat(Api.rows(site.admin().items("/backups"), "status")).containsExactly("DONE");
        assertThat(site.jdbc()
                        .sql("select status from fetch_run")
                        .query(String.class)
                        .single())
                .isNotEqualTo("RUNNING");
    }

    private void assertSealsIntact() {
        long sealed = site.jdbc()
                .sql("select (select count(seal) from fund_day) + (select count(seal) from restatement)")
                .query(Long.class)
                .single();
        assertThat(Node.run(0, site.folder, database, "verify-seals"))
                .contains(sealed + " of " + sealed + " seals are intact");
    }

    private static WebSession signedIn(Balancer pifos) {
        String password = "an invented password";
        pifos.as(pifos.adminToken())
                .post("/users", Map.of("username", "visitor", "roles", List.of("OPERATOR"), "password", password))
                .ok();
        WebSession browser = new WebSession(pifos.url());
        assertThat(browser.signIn("visitor", password, "")).isEqualTo("/");
        return browser;
    }

    /** Returns a new operator's token. */
    private static String clerk(Balancer pifos, String name) {
        Api admin = pifos.as(pifos.adminToken());
        admin.post("/users", Map.of("username", name, "roles", List.of("OPERATOR")))
                .ok();
        return Api.row(admin.post("/users/" + name + "/tokens").ok(), "token");
    }

    private static void work(Simulation fund, int days) {
        for (int i = 0; i < days; i++) {
            fund.nextDay();
        }
    }

    private static void apart(Runnable task) {
        new Thread(task).start();
    }
}

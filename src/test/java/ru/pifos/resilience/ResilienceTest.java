package ru.pifos.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static ru.pifos.support.WebSession.outcome;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.simulation.Office.Step;
import ru.pifos.simulation.Simulation;
import ru.pifos.simulation.Terms;
import ru.pifos.support.Api;
import ru.pifos.support.Invariants;
import ru.pifos.support.Node;
import ru.pifos.support.StubServer;
import ru.pifos.support.WebSession;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * One real installation through its mishaps, in order, since each start is dear. A simulation is its work, and its model shows anything lost or
 * done twice. With {@code -Dkills=N}, the application and the database are each killed so many times, from a new seed or {@code -Dseed}.
 * {@code -Drestarts} lowers that for the application, whose start takes longest.
 */
@Execution(ExecutionMode.CONCURRENT)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ResilienceTest {
    private static final int KILLS = Integer.getInteger("kills", 0);
    private static final int RESTARTS = Integer.getInteger("restarts", Math.max(KILLS, 1));
    private static final long SEED = Long.getLong("seed", KILLS == 0 ? 1 : new Random().nextInt(1_000_000));
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final List<Step> STEPS =
            List.of(Step.APPROVAL, Step.IMPORT, Step.CALCULATION, Step.DECISION, Step.EXPORT);

    private Site site;
    private Simulation fund;
    private Api operator;

    @BeforeAll
    void start() throws IOException {
        site = new Site(SEED);
        site.first.start();
        fund = new Simulation(site, Terms.METALS, SEED, LocalDate.of(2024, 1, 10), 6);
        site.admin()
                .post("/users", Map.of("username", "clerk", "roles", List.of("OPERATOR")))
                .ok();
        operator = new Api(
                site.url(), Api.row(site.admin().post("/users/clerk/tokens").ok(), "token"), Map.of());
    }

    @AfterAll
    void stop() throws IOException {
        site.close();
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Order(1)
    void aRealInstallationHasNoDemoLoginAndOnePifosAtATime() {
        WebSession browser = new WebSession(site.url());
        assertThat(browser.get("/login").body()).doesNotContain("pifos-demo");
        assertThat(Stream.of("admin", "senior").map(name -> browser.signIn(name, "pifos-demo", "")))
                .containsOnly("/login?error=password");
        assertThat(browser.signIn("admin", password(site.first.log()), "")).isEqualTo("/");
        assertThat(outcome(browser.get("/users"))).isEqualTo("/password");
        browser.get("/password");
        browser.post(
                "/password",
                Map.of("current", password(site.first.log()), "password", "a new password", "again", "a new password"));
        assertThat(outcome(browser.get("/users"))).isEqualTo("/second-factor");

        assertThat(Node.run(1, site.folder, site.embedded(), "--server.port=0")
                        .strip()
                        .lines())
                .containsExactly(
                        "Pifos cannot start. Another Pifos is running on " + site.data + ".",
                        "Stop it, or set PIFOS_DATA_DIR to another folder.");
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Order(2)
    void aFailureIsLoggedUnderItsRequestsIdWithoutPersonalData() {
        site.jdbc()
                .sql(
                        "create function fail() returns trigger language plpgsql as $$ begin raise exception 'no room for %', new; end $$")
                .update();
        site.jdbc()
                .sql("create trigger fail before insert on party for each row execute function fail()")
                .update();
        Api.Reply failed = operator.post(
                "/parties", Map.of("code", "P", "kind", "PERSON", "name", "Secret Holder", "address", "Secret Street"));
        site.jdbc().sql("drop function fail cascade").update();
        operator.get("/parties/Secret?q=Secret").refused(404, "NOT_FOUND");
        operator.get("/funds/" + fund.code + "/register/balances?date=Secret").refused(400, "BAD_REQUEST");
        operator.get("/Secret").refused(404, "NOT_FOUND");
        operator.upload("/imports/parties?name=Secret", "code,kind,name\nP,Secret,Secret\n")
                .faults();

        failed.refused(500, "INTERNAL_SERVER_ERROR");
        assertThat(site.first.log()).doesNotContain("Secret", "Условное");
        assertThat(site.first
                        .log()
                        .lines()
                        .filter(line -> line.contains(failed.header("X-Request-Id")))
                        .map(new JsonMapper()::readTree))
                .anyMatch(line -> line.at("/error/stack_trace").asString().contains("PSQLException P0001"))
                .anyMatch(line -> line.get("message").asString().equals("POST /api/v1/parties")
                        && line.get("status").asInt() == 500);
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Order(3)
    void withTheDatabaseAwayRequestsSaySoAndThenRecover() throws IOException {
        WebSession browser = new WebSession(site.url());
        browser.get("/login");
        // Without this file Pifos cannot start the server again.
        Path options = site.data.resolve("postgres/postmaster.opts");
        Path hidden = Files.move(options, site.folder.resolve("options"));
        site.killDatabase();

        assertThat(operator.get("/funds").refused(503, "DATABASE_AWAY")).contains("does not answer");
        assertThat(browser.get("/").body()).contains("База данных сейчас не отвечает", "Номер запроса");
        assertThat(List.of(
                        browser.get("/assets/pifos.css"),
                        browser.get("/actuator/health/liveness"),
                        browser.get("/actuator/health/readiness")))
                .map(WebSession::outcome)
                .containsExactly("200", "200", "503");

        Files.move(hidden, options);
        site.awaitReady();
        operator.get("/funds").ok();
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Order(4)
    void whateverIsKilledEveryAcknowledgedWriteStaysAndNoDayIsHalfDone() {
        for (int i = 0; i < (KILLS == 0 ? STEPS.size() : KILLS); i++) {
            workThrough(STEPS.get(i % STEPS.size()), site::killDatabase);
            if (i < RESTARTS) {
                workThrough(STEPS.get(i % STEPS.size()), site.first::kill);
            }
        }
        System.out.println("Kills with the seed " + SEED + ": " + site.kills + ", over " + fund.events);
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Order(5)
    void backupsTakenWhileItRunsRestoreToAServerAndToAnotherFolder() throws IOException {
        CompletableFuture<String> taken =
                CompletableFuture.supplyAsync(() -> Node.run(0, site.folder, site.embedded(), "backup", "live.zip"));
        do {
            fund.nextDay();
        } while (!taken.isDone());
        assertThat(taken.join()).startsWith("Wrote ");
        site.jdbc()
                .sql("create role owner login password '" + site.server("", "").get("SPRING_DATASOURCE_PASSWORD") + "'")
                .update();
        site.jdbc().sql("create database moved owner owner").update();

        assertThat(Node.run(0, site.folder, site.server("moved", "owner"), "restore", "live.zip"))
                .containsPattern("([1-9]\\d*) of \\1 seals are intact");
        JdbcClient moved = site.jdbc("moved");
        Invariants.check(moved, fund.code);
        assertThat(moved.sql("select awaits_review from user_account union select awaits_review from api_token")
                        .query(Boolean.class)
                        .list())
                .containsExactly(true);
        assertThat(moved.sql("select address from personal_read where username = 'pifos'")
                        .query(String.class)
                        .single())
                .endsWith("live.zip");
        assertThat(moved.sql("select nextval('ledger_posting_id_seq') > max(id) from ledger_posting")
                        .query(Boolean.class)
                        .single())
                .isTrue();
        assertThatThrownBy(() -> moved.sql("delete from ledger_leg").update()).hasMessageContaining("append only");
        assertThat(moved.sql(
                                "select tgname::text from pg_trigger where tgrelid = 'trade'::regclass and tgenabled = 'A'")
                        .query(String.class)
                        .list())
                .containsExactlyInAnyOrder("stamp_new", "stamp_changed", "stamp_removed");
        assertThat(Node.run(2, site.folder, site.embedded(), "restore", "live.zip"))
                .contains("overwrites nothing");

        moved.sql("set session_replication_role = replica; update register_entry set date = date + 1 where id = 1")
                .update();
        Node.run(0, site.folder, site.server("moved", "owner"), "backup", "tampered.zip");
        Map<String, String> elsewhere =
                Map.of("PIFOS_DATA_DIR", site.folder.resolve("elsewhere").toString());
        byte[] damaged = Files.readAllBytes(site.folder.resolve("tampered.zip"));
        damaged[damaged.length / 3] ^= 1;
        Files.write(site.folder.resolve("damaged.zip"), damaged);
        assertThat(Node.run(2, site.folder, elsewhere, "restore", "damaged.zip"))
                .contains("is not a whole backup");
        assertThat(Node.run(1, site.folder, elsewhere, "restore", "tampered.zip"))
                .contains("DIFFERS: the books do not give the seal of " + fund.code + " 2024-01-10");
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Order(6)
    void twoNodesShareTheirUsersAndRunEachJobOnceAndEitherCanBeLost() throws IOException {
        Node second = site.node("second", site.server("postgres", "postgres")).start();
        WebSession browser = new WebSession(site.first.url());
        browser.signIn("admin", "a new password", "");
        browser.get("/second-factor");
        assertThat(outcome(browser.at(second.url()).post("/second-factor/offer", Map.of())))
                .isEqualTo("/second-factor");

        for (int runs = 1; runs <= 3; runs++) {
            if (runs < 3) {
                await().atMost(PATIENCE)
                        .until(() -> site.jdbc()
                                        .sql(
                                                "update scheduled_tasks set execution_time = now() where task_name = 'daily-backup' and not picked")
                                        .update()
                                == 1);
            } else {
                assertThat(site.admin().post("/backups").status()).isEqualTo(202);
            }
            int expected = runs;
            await().atMost(PATIENCE).until(() -> site.admin().items("/backups").size() == expected);
        }

        site.services.answer(request -> StubServer.Answer.SILENCE);
        Function<Node, Api> clerk = node -> new Api(node.url(), operator.token(), Map.of());
        clerk.apply(second)
                .post("/fetch", Map.of("from", "2024-01-10", "to", "2024-01-10"))
                .ok();
        await().atMost(PATIENCE).until(() -> !site.services.asked().isEmpty());
        String runner = site.jdbc()
                .sql("select picked_by from scheduled_tasks where task_name = 'fetch-market-data'")
                .query(String.class)
                .single();
        site.services.answer(request -> StubServer.Answer.NOT_FOUND);
        workThrough(Step.APPROVAL, (runner.equals(second.name) ? second : site.first)::kill);

        await().atMost(PATIENCE)
                .until(() -> site.jdbc()
                        .sql("select status <> 'RUNNING' from fetch_run")
                        .query(Boolean.class)
                        .single());
        assertThat(site.services.asked()).hasSize(4).doesNotHaveDuplicates();
        assertThat(browser.at(site.url()).get("/second-factor").body()).contains("id=\"secret\"");
        List<JsonNode> backups = site.admin().items("/backups");
        assertThat(Api.rows(backups, "status")).containsExactly("DONE", "DONE", "DONE");
        try (Stream<Path> kept = Files.list(site.folder.resolve("backups"))) {
            assertThat(kept.map(Path::toString))
                    .containsExactlyInAnyOrderElementsOf(Api.rows(backups.subList(1, 3), "file"));
        }
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    @Order(7)
    void aLostAdministratorIsRecoveredByCommand() {
        assertThat(Node.run(2, site.folder, site.embedded(), "recover-admin", "clerk"))
                .contains("not an administrator");
        String password = password(Node.run(0, site.folder, site.embedded(), "recover-admin"));

        WebSession browser = new WebSession(site.url());
        assertThat(browser.signIn("admin", "a new password", "")).isEqualTo("/login?error=password");
        assertThat(browser.signIn("admin", password, "")).isEqualTo("/");
        assertThat(outcome(browser.get("/"))).isEqualTo("/password");
        site.admin().get("/users").refused(401, "UNAUTHORIZED");
    }

    private void workThrough(Step step, Runnable kill) {
        site.aim(step, kill);
        try {
            while (site.isAimed()) {
                fund.nextDay();
            }
        } catch (AssertionError failure) {
            site.first.log().lines().filter(line -> line.contains("\"ERROR\"")).forEach(System.err::println);
            throw failure;
        }
    }

    private static String password(String printed) {
        return Pattern.compile("admin / (\\w+)")
                .matcher(printed)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}

package ru.pifos.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import ru.pifos.support.Api;
import ru.pifos.support.SlowClient;
import ru.pifos.support.WebSession;

/**
 * Fifty users browse a node with a heap of 512 MB, while one fund works a very large day with writes queued behind it, slow clients download its
 * register, and others send bodies that are too large or nearly so. Every request must get its right answer.
 */
class MixedLoadRun {
    private static final int USERS = 50;
    private static final int WRITERS = 25;
    private static final int DOWNLOADS = 20;
    private static final int HOLDERS = 60_000;
    private static final int APPLICATIONS = 20_000;
    private static final String PASSWORD = "mixed-load-password";
    private static final List<String> PAGES =
            List.of("/", "/funds/other", "/funds/other/register", "/funds/other/nav", "/funds/third/applications");

    private final Map<String, Queue<Long>> millis = new ConcurrentSkipListMap<>();
    private final List<CompletableFuture<Void>> crowd = new ArrayList<>();
    private final AtomicBoolean over = new AtomicBoolean();

    @Test
    @Timeout(value = 30, unit = TimeUnit.MINUTES)
    void readinessStaysUpAndOtherFundsAnswer(@TempDir Path folder) throws IOException {
        try (Company company = new Company(new Size("mixed", HOLDERS, 20, 3, 200), folder, "512m")) {
            company.setUp();
            Desk busy = Desk.ofMain(company);
            Desk other = new Desk(company, "other", 1000, 20);
            List.of(busy, other, new Desk(company, "third", 1000, 20)).forEach(Desk::open);
            Desk.Files rush = busy.files(APPLICATIONS, 50);
            company.rest();

            browse(company);
            sendLargeBodies(company);
            repeat("a day of another fund", Duration.ofSeconds(3), 1, each -> other.work(10, 2));
            List<SlowClient> downloads = IntStream.range(0, DOWNLOADS)
                    .mapToObj(i -> new SlowClient(
                            company.controller(), "GET", "/api/v1/funds/main/reports/holders?format=csv"))
                    .toList();
            AtomicInteger written = queueWrites(company, busy);
            try {
                timed("the busy fund's day", () -> {
                    busy.load(rush);
                    busy.close(rush.day());
                });
                assertThat(downloads).allMatch(download -> download.status() == 200);
            } finally {
                over.set(true);
                crowd.forEach(CompletableFuture::join);
                downloads.forEach(SlowClient::close);
                report();
            }

            assertThat(busy.approvedDays()).isEqualTo(2);
            assertThat(company.operator().items("/funds/main/records/invoices")).hasSize(written.get());
            assertThat(company.node.isAlive()).isTrue();
            assertThat(company.node.log()).doesNotContain("\"level\":\"ERROR\"");
            assertThat(millis.get("a page of another fund")).allMatch(time -> time < 20_000);
        }
    }

    private void browse(Company company) {
        List<WebSession> users =
                IntStream.range(0, USERS).mapToObj(i -> signIn(company, i)).toList();
        AtomicInteger opened = new AtomicInteger();
        repeat("a page of another fund", Duration.ofSeconds(2), USERS, user -> {
            String page = PAGES.get(opened.incrementAndGet() % PAGES.size());
            assertThat(users.get(user).get(page).statusCode()).as(page).isEqualTo(200);
        });
        for (String address : List.of("/login", "/actuator/health/readiness")) {
            repeat(
                    address,
                    Duration.ofMillis(500),
                    1,
                    each -> assertThat(new WebSession(company.node.url())
                                    .get(address)
                                    .statusCode())
                            .as(address)
                            .isEqualTo(200));
        }
        repeat(
                "a report of another fund",
                Duration.ofSeconds(2),
                1,
                each -> company.operator().file("/funds/third/reports/holders?format=csv", "en"));
    }

    /** Empty objects are the JSON that takes most memory for its length. */
    private void sendLargeBodies(Company company) {
        Api sender = company.operator();
        byte[] tooLarge = objects(30);
        byte[] nearlyTooLarge = objects(4);
        repeat(
                "a body of 30 MB",
                Duration.ofSeconds(3),
                3,
                each -> sender.send("POST", "/parties", "application/json", tooLarge, "en")
                        .refused(413, "CONTENT_TOO_LARGE"));
        repeat(
                "a body of 4 MB",
                Duration.ofSeconds(10),
                3,
                each -> sender.send("POST", "/parties", "application/json", nearlyTooLarge, "en")
                        .refused(422, "INVALID_INPUT"));
    }

    /** The invoices are dated in the next day, so that they do not make the draft stale. One that is told to try again does. */
    private AtomicInteger queueWrites(Company company, Desk busy) {
        AtomicInteger numbers = new AtomicInteger();
        AtomicInteger written = new AtomicInteger();
        String row = "number,supplier,date,item,amount,vat\n%1$d,BANK,"
                + busy.openDay().plusDays(1) + ",BANKING,%1$d,0\n";
        repeat("a write to the busy fund", Duration.ofSeconds(5), WRITERS, each -> {
            int number = numbers.incrementAndGet();
            Api.Reply reply = company.operator()
                    .with("Idempotency-Key", "invoice-" + number)
                    .upload("/funds/main/imports/invoices", row.formatted(number));
            if (reply.header("Retry-After").isEmpty()) {
                written.addAndGet(reply.counts().get(0));
            } else {
                reply.refused(409, "CONCURRENT_CHANGE");
            }
        });
        return written;
    }

    /** Starts so many clients, each of which does this and then pauses, until the run is over. */
    private void repeat(String what, Duration pause, int clients, IntConsumer request) {
        IntStream.range(0, clients)
                .forEach(client -> crowd.add(CompletableFuture.runAsync(
                        () -> {
                            LockSupport.parkNanos(pause.toNanos() * client / clients);
                            while (!over.get()) {
                                timed(what, () -> request.accept(client));
                                LockSupport.parkNanos(pause.toNanos());
                            }
                        },
                        task -> new Thread(task).start())));
    }

    private void timed(String what, Runnable work) {
        long took = Figures.millis(work);
        millis.computeIfAbsent(what, key -> new ConcurrentLinkedQueue<>()).add(took);
    }

    private void report() {
        millis.forEach((what, each) -> {
            List<Long> times = new ArrayList<>(each);
            System.out.printf(
                    "%s: %d times, median %d ms, p95 %d ms, longest %d ms%n",
                    what,
                    times.size(),
                    Figures.percentile(times, 50),
                    Figures.percentile(times, 95),
                    times.stream().max(Long::compare).orElseThrow());
        });
    }

    private static WebSession signIn(Company company, int number) {
        String name = "clerk-" + number;
        company.admin()
                .post("/users", Map.of("username", name, "roles", List.of("OPERATOR"), "password", PASSWORD))
                .ok();
        company.jdbc
                .sql("update user_account set must_change_password = false where username = ?")
                .param(name)
                .update();
        WebSession user = new WebSession(company.node.url());
        assertThat(user.signIn(name, PASSWORD, "")).isEqualTo("/");
        return user;
    }

    private static byte[] objects(int megabytes) {
        return ("{\"name\":[" + "{},".repeat((megabytes << 20) / 3 - 10) + "{}]}").getBytes(StandardCharsets.UTF_8);
    }
}

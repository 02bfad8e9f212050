package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.SlowClient;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** More requests wait than the pool has connections, and the rest of the site goes on. */
@Timeout(120)
class BusySiteTest {
    private static final int CROWD = 25;
    private static final String INVOICES = "number,supplier,date,item,amount,vat\n";

    private final TestFund fund = TestFund.running();
    private final List<SlowClient> clients = new ArrayList<>();

    @AfterEach
    void hangUp() {
        clients.forEach(SlowClient::close);
    }

    @Test
    void writesThatWaitForAFundHoldUpNobodyElseAndAreAllDone() throws SQLException {
        TestFund other = TestFund.running();
        invoice(OPERATOR, "first").ok();
        fund.closeDay();
        long request = OPERATOR.alone()
                .upload(fund.path + "/imports/invoices", INVOICES + "first,BANK,2021-05-25,BANKING,1400,0\n")
                .held();
        List<CompletableFuture<Api.Reply>> writes;
        List<CompletableFuture<Api.Reply>> decisions;

        try (Connection holder = lock()) {
            writes = crowd(() -> invoice(OPERATOR.with("Idempotency-Key", TestFund.unique("k")), TestFund.unique("n")));
            awaitWaiting(CROWD - 1);
            decisions = crowd(() -> CONTROLLER.post("/approvals/" + request + "/decline"));
            awaitWaiting(2 * CROWD - 1);

            assertThat(OPERATOR.get("/actuator/health/readiness").status()).isEqualTo(200);
            assertThat(new WebSession(Pifos.URL).get("/login").statusCode()).isEqualTo(200);
            assertThat(Api.row(other.closeDay(), "nav")).isEqualTo("1000000.00");
            assertThat(fund.openDay()).isEqualTo("2021-05-26");
            assertThat(writes).noneMatch(CompletableFuture::isDone);
            holder.rollback();
        }

        writes.forEach(write -> assertThat(write.join().counts()).containsExactly(1, 0, 0, 0));
        assertThat(decisions.stream().filter(decision -> decision.join().status() == 200))
                .hasSize(1);
    }

    @Test
    void aLargeFileOrBodyThatWaitsForAFundHoldsUpNoOtherFundsLargeOne() throws SQLException {
        TestFund other = TestFund.running();
        String file = INVOICES.replace("\n", ",note\n")
                + IntStream.range(0, 25)
                        .mapToObj(i -> i + ",BANK,2021-05-25,BANKING," + (100 + i) + ",0," + "a".repeat(90_000) + "\n")
                        .collect(Collectors.joining());
        byte[] json =
                ("{\"number\": \"json\", \"supplier\": \"BANK\", \"date\": \"2021-05-25\", \"item\": \"BANKING\", \"amount\": \"7\", \"vat\": \"0\"}"
                                + " ".repeat(100_000))
                        .getBytes(StandardCharsets.UTF_8);
        Function<TestFund, List<CompletableFuture<Api.Reply>>> both = to -> List.of(
                started(() -> OPERATOR.upload(to.path + "/imports/invoices", file)),
                started(() -> OPERATOR.send("POST", to.path + "/records/invoices", "application/json", json, "en")));
        List<CompletableFuture<Api.Reply>> waiting;

        try (Connection holder = lock()) {
            waiting = both.apply(fund);
            await().during(Duration.ofMillis(500)).until(() -> waiting.stream().noneMatch(CompletableFuture::isDone));

            assertThat(both.apply(other)).allSatisfy(reply -> assertThat(reply).succeedsWithin(Duration.ofSeconds(20)));
            assertThat(other.rows("records/invoices", "number")).hasSize(26);
            holder.rollback();
        }

        waiting.forEach(reply -> reply.join().ok());
        assertThat(fund.rows("records/invoices", "number")).hasSize(26);
    }

    @Test
    void changesOfAPartyThatWaitForAFundHoldUpNoOtherParty() throws SQLException {
        String supplier = TestFund.unique("SUPPLIER");
        String header = "code,kind,name,bank_account,bic\n";
        BiFunction<String, Integer, Api.Reply> details = (code, account) -> OPERATOR.alone()
                .upload(
                        "/imports/parties",
                        header
                                + String.join(
                                        ",",
                                        code,
                                        "COMPANY",
                                        "Поставщик " + code,
                                        TestFund.Accounts.of("40702810", account),
                                        TestFund.BIC)
                                + "\n");
        details.apply(supplier, 71).ok();
        OPERATOR.upload(fund.path + "/imports/invoices", INVOICES + "1," + supplier + ",2021-05-25,BANKING,100,0\n")
                .ok();
        fund.closeDay();
        List<CompletableFuture<Api.Reply>> changes;

        try (Connection holder = lock()) {
            changes = IntStream.range(72, 78)
                    .mapToObj(account -> started(() -> details.apply(supplier, account)))
                    .toList();
            await().atMost(Duration.ofSeconds(30))
                    .until(() ->
                            changes.stream().filter(CompletableFuture::isDone).count() == 4);

            assertThat(changes.stream().filter(CompletableFuture::isDone).map(CompletableFuture::join))
                    .allSatisfy(reply -> {
                        reply.refused(409, "FUND_BUSY");
                        assertThat(reply.header("Retry-After")).isNotEmpty();
                    });
            assertThat(details.apply(TestFund.unique("OTHER"), 79).counts()).containsExactly(1, 0, 0, 0);
            holder.rollback();
        }

        assertThat(changes.stream().map(CompletableFuture::join)).anyMatch(reply -> reply.status() < 300);
    }

    @Test
    void slowUploadsHoldNeitherTheirFundNorAConnection() {
        for (int i = 0; i < CROWD; i++) {
            clients.add(new SlowClient(
                            OPERATOR,
                            "POST",
                            "/api/v1" + fund.path + "/imports/invoices",
                            "Idempotency-Key: " + TestFund.unique("k"),
                            "Content-Length: 1000")
                    .send(INVOICES));
        }

        assertThat(invoice(OPERATOR, "whole").counts()).containsExactly(1, 0, 0, 0);
        hangUp();
        assertThat(fund.rows("records/invoices", "number")).containsExactly("whole");
    }

    @Test
    void slowDownloadsHoldUpNoOtherDownload() {
        invoice(OPERATOR, "418").ok();
        // It is more than the sockets' buffers hold.
        String document = fund.path + "/documents/"
                + OPERATOR.upload(
                                fund.path + "/documents?name=bill.pdf&operation=INVOICE&number=418",
                                "a".repeat(6 << 20))
                        .ok()
                        .get("id");
        for (int i = 0; i < CROWD; i++) {
            clients.add(new SlowClient(OPERATOR, "GET", "/api/v1" + document));
        }

        assertThat(clients).allMatch(client -> client.status() == 200);
        assertThat(OPERATOR.get(fund.path + "/reports/holders?format=csv").text())
                .contains("A-1", "N-1");
    }

    @Test
    void oneUserCannotTakeEveryThread() {
        Api greedy = Pifos.user(TestFund.unique("greedy"), "OPERATOR");
        for (int i = 0; i < 100; i++) {
            clients.add(
                    new SlowClient(greedy, "POST", "/api/v1/parties", "Content-Length: 10", "Expect: 100-continue"));
            // The body is asked for once the request has been let in.
            assertThat(clients.get(i).status()).isEqualTo(100);
        }

        assertThat(greedy.get(fund.path).refused(429, "TOO_MANY_REQUESTS")).contains("100 requests");
        assertThat(fund.openDay()).isEqualTo("2021-05-25");
    }

    private Api.Reply invoice(Api client, String number) {
        int amount = 1500 + Math.floorMod(number.hashCode(), 1000);
        return client.upload(
                fund.path + "/imports/invoices?confirm=true",
                INVOICES + number + ",BANK,2021-05-25,BANKING," + amount + ",0\n");
    }

    private static List<CompletableFuture<Api.Reply>> crowd(Supplier<Api.Reply> request) {
        return IntStream.range(0, CROWD).mapToObj(i -> started(request)).toList();
    }

    private static CompletableFuture<Api.Reply> started(Supplier<Api.Reply> request) {
        return CompletableFuture.supplyAsync(request, task -> new Thread(task).start());
    }

    /** Holds the fund as another node would. */
    private Connection lock() throws SQLException {
        Connection holder = Pifos.bean(DataSource.class).getConnection();
        holder.setAutoCommit(false);
        try (var statement = holder.createStatement()) {
            statement.execute("select from fund where id = " + fund.id() + " for no key update");
        }
        return holder;
    }

    private static void awaitWaiting(int count) {
        await().atMost(Duration.ofSeconds(30))
                .until(() -> Pifos.bean(Turns.class).waiting() >= count);
    }
}

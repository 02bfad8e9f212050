package ru.pifos.depository;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class FeedTest {
    private final TestFund fund = TestFund.running();
    private final TestFund other = TestFund.running();
    private final Client client = new Client(Outsiders.depository(fund.code, other.code));

    /** Keeps nothing between calls but its cursor, as a depository's program would. */
    private static final class Client {
        final Api api;
        final List<JsonNode> events = new ArrayList<>();
        long cursor;

        Client(Api api) {
            this.api = api;
        }

        List<JsonNode> poll() {
            JsonNode page = api.get("/depository/feed?after=" + cursor).ok();
            cursor = page.get("cursor").asLong();
            List<JsonNode> items = page.get("items").valueStream().toList();
            events.addAll(items);
            return items;
        }

        JsonNode await(Predicate<JsonNode> wanted, Future<?> staff) throws ExecutionException, InterruptedException {
            while (true) {
                boolean done = staff.isDone();
                boolean quiet = poll().isEmpty();
                Optional<JsonNode> found = events.stream().filter(wanted).findFirst();
                if (found.isPresent()) {
                    return found.get().get("data");
                }
                if (done && quiet) {
                    staff.get();
                    throw new AssertionError("The event never came");
                }
            }
        }
    }

    @Test
    void aChangeThatCommitsLateComesAfterTheCursorAndOneThatIsRolledBackNever() throws SQLException {
        fund.applications("R1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,1,", "R2,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,1,")
                .ok();
        client.poll();
        try (Connection slow = begun("R1");
                Connection undone = begun("R2")) {
            other.applications("R3,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,1,").ok();
            assertThat(Api.rows(client.poll(), "type", "data/number")).containsExactly("APPLICATION R3");
            undone.rollback();
            slow.commit();
        }

        assertThat(Api.rows(client.poll(), "data/number", "data/channel")).containsExactly("R1 POST");
        long last = client.cursor;
        assertThat(client.poll()).isEmpty();
        assertThat(client.cursor).isEqualTo(last);
    }

    @Test
    void aClientGoesThroughADayWhileOthersWriteAndRead() throws Exception {
        int written = 40;
        ExecutorService threads = Executors.newFixedThreadPool(3);
        CountDownLatch consented = new CountDownLatch(1);
        Future<?> noise = threads.submit(() -> IntStream.range(0, written)
                .forEach(i -> other.applications("N" + i + ",REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,1,")
                        .ok()));
        Client rival = new Client(client.api);
        Future<?> reader = threads.submit(() ->
                rival.await(event -> is(event, other, "APPLICATION", "number", "N" + (written - 1)), noise));
        Future<String> staff = threads.submit(() -> staffDay(consented));
        try {
            JsonNode request = client.await(event -> is(event, fund, "CONSENT", "status", "PENDING"), staff);
            client.api
                    .post(fund.path + "/consents/" + request.get("id") + "/answer", Map.of("outcome", "GRANTED"))
                    .ok();
            consented.countDown();
            JsonNode seal = client.await(event -> is(event, fund, "SEAL", "date", "2021-05-26"), staff);

            // 50 000 came in for 50 units, and ten units left: 9700 to the holder and 300 to the manager.
            JsonNode day =
                    client.api.get(fund.path + "/days/2021-05-26/package").ok();
            assertThat(Api.row(day, "status", "figures/nav", "seal/hash"))
                    .isEqualTo("APPROVED 1040000.00 " + Api.row(seal, "seal"));
            assertThat(Api.row(
                            client.api
                                    .post(
                                            fund.path + "/days/2021-05-26/confirmation",
                                            Map.of(
                                                    "nav",
                                                    "1040000.00",
                                                    "unitValue",
                                                    "1000.00",
                                                    "positions",
                                                    List.of(Map.of(
                                                            "asset", TestFund.SETTLEMENT, "fairValue", "1050000.00"))))
                                    .ok(),
                            "status"))
                    .isEqualTo("CONFIRMED");
            assertThat(staff.get()).contains("=50000.00");
            reader.get();
        } finally {
            threads.shutdownNow();
        }
        client.await(event -> is(event, fund, "CONFIRMATION", "date", "2021-05-26"), staff);

        assertThat(client.events)
                .isEqualTo(client.api.items("/depository/feed"))
                .startsWith(rival.events.toArray(JsonNode[]::new));
        assertThat(of(other, "APPLICATION", "data/number"))
                .containsExactlyElementsOf(
                        IntStream.range(0, written).mapToObj(i -> "N" + i).toList());
        assertThat(of(fund, "ENTRY", "data/kind", "data/units"))
                .containsExactly("OPENING 100.00000", "OPENING 900.00000", "ISSUE 50.00000", "REDEMPTION 10.00000");
        assertThat(of(fund, "SEAL", "data/date")).containsExactly("2021-05-24", "2021-05-25", "2021-05-26");
        assertThat(of(fund, "CONSENT", "data/status")).containsExactly("PENDING", "GRANTED");
        int middle = client.events.size() / 2;
        assertThat(client.api.items(
                        "/depository/feed?after=" + client.events.get(middle).get("id")))
                .isEqualTo(client.events.subList(middle + 1, client.events.size()));
    }

    @Test
    void itTellsOfEveryKindOfChangeInTheUsersOwnFundsAlone() {
        Api depository = Outsiders.depository("demo-metals");
        List<JsonNode> events = depository.items("/depository/feed");

        assertThat(Api.rows(events, "fund")).containsOnly("demo-metals");
        assertThat(Api.rows(events, "type"))
                .containsOnly(
                        "APPLICATION",
                        "RECEIPT",
                        "ENTRY",
                        "TRADE",
                        "PAYMENT",
                        "NAV",
                        "SEAL",
                        "RESTATEMENT",
                        "BREACH",
                        "RULES",
                        "CONSENT",
                        "CONFIRMATION",
                        "DOCUMENT");
        assertThat(Api.rows(events, "id")).doesNotHaveDuplicates();
        assertThat(Api.rows(client.api.items("/depository/feed?fund=" + other.code), "fund"))
                .containsOnly(other.code);
        depository.get("/depository/feed?fund=" + fund.code).refused(403, "FORBIDDEN");
    }

    /** Returns the orders that went to the bank. */
    private String staffDay(CountDownLatch consented) throws InterruptedException {
        fund.applications("P1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,", "R1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,")
                .ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "50000", TestFund.BORIS_INN, "По заявке P1"))
                .ok();
        fund.closeDay();
        String batch = Api.row(OPERATOR.post(fund.path + "/payment-batches").ok(), "id");
        CONTROLLER.post("/approvals/" + batch).ok();
        consented.await();
        String orders = OPERATOR.post(fund.path + "/payment-batches/" + batch + "/orders")
                .text();
        fund.closeDay();
        return orders;
    }

    private static boolean is(JsonNode event, TestFund of, String type, String field, String value) {
        return Api.row(event, "fund", "type").equals(of.code + " " + type)
                && Api.row(event, "data/" + field).equals(value);
    }

    private List<String> of(TestFund which, String type, String... fields) {
        return Api.rows(
                client.events.stream()
                        .filter(event -> Api.row(event, "fund", "type").equals(which.code + " " + type))
                        .toList(),
                fields);
    }

    /** A transaction that has changed an application, and is still open. */
    private Connection begun(String number) throws SQLException {
        Connection connection = Pifos.bean(DataSource.class).getConnection();
        connection.setAutoCommit(false);
        try (PreparedStatement change = connection.prepareStatement(
                "update application set channel = 'POST' where fund_id = ? and number = ?")) {
            change.setLong(1, fund.id());
            change.setString(2, number);
            change.executeUpdate();
        }
        return connection;
    }
}

package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.access.Users;
import ru.pifos.depository.Feed;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** The lists that programs poll. */
class CommitOrderTest {
    private static final TestFund FUND = TestFund.running();

    /** Each insert has a name for its {@code *}, which the list shows in the field. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /audit               | subject  | audit_event (at, username, action, subject) values (now(), 'pifos', 'PARTY_SAVED', '*')
            /audit/reads         | username | personal_read (at, username, address, exported, request_id) values (now(), '*', '/', false, '-')
            /uploads             | name     | uploaded_file select (jsonb_populate_record(f, jsonb_build_object('name', '*', 'id', nextval(pg_get_serial_sequence('uploaded_file', 'id'))))).* from (select f from uploaded_file f where fund = 'CODE' limit 1) one
            /parties             | code     | party (code, kind, name, insurer, non_resident) values ('*', 'COMPANY', '*', false, false)
            /depository/consents | number   | consent_request (fund_id, deal, number, amount, terms, by_hand, requested_by, requested_on, status) select id, 'TRADE', '*', 1, '{"kind":"PLAIN","value":"1"}', true, 'pifos', '2021-05-25', 'LAPSED' from fund where code = 'CODE'
            """)
    void aRowThatCommitsLateComesAfterTheCursorAndOneThatIsRolledBackNever(String list, String field, String insert)
            throws SQLException {
        String name = TestFund.unique("LATE");
        String sql = "insert into " + insert.replace("CODE", FUND.code).replace("'*'", "'" + name + "-%1$s'");
        Poller poller = new Poller(list, field, name);
        try (Connection slow = begun(sql.formatted("SLOW"));
                Connection undone = begun(sql.formatted("UNDONE"))) {
            Pifos.jdbc().sql(sql.formatted("QUICK")).update();
            assertThat(poller.poll()).containsExactly(name + "-QUICK");
            undone.rollback();
            slow.commit();
        }

        assertThat(poller.poll()).containsExactly(name + "-SLOW");
        assertThat(poller.poll()).isEmpty();
    }

    @Test
    void tenTimesTheFeedTouchesAtMostTwelveTimesTheRows() {
        assertThat(rowsTouchedToRead(10_000)).isLessThan(12 * rowsTouchedToRead(1_000));
    }

    /** Keeps only the id of the last item that it was given. */
    private static final class Poller {
        private final String list;
        private final String field;
        private final String name;
        private long cursor;

        Poller(String list, String field, String name) {
            this.list = list;
            this.field = field;
            this.name = name;
        }

        List<String> poll() {
            List<JsonNode> items = (list.startsWith("/audit") ? CONTROLLER : OPERATOR).items(list + "?after=" + cursor);
            items.forEach(item -> cursor = item.get("id").asLong());
            return Api.rows(items, field).stream()
                    .filter(each -> each.startsWith(name + "-"))
                    .toList();
        }
    }

    /** In one transaction, whose own statistics count the rows, and which leaves nothing behind. */
    private static long rowsTouchedToRead(int events) {
        Feed feed = Pifos.bean(Feed.class);
        return Pifos.bean(Users.class).actor("test-controller").orElseThrow().perform(() -> {
            List<Feed.Event> earlier = feed.after(0, FUND.code);
            return Pifos.bean(TransactionTemplate.class).execute(status -> {
                status.setRollbackOnly();
                // The statistics are those of a feed that is polled, and so has nothing waiting.
                Pifos.jdbc().sql("analyze feed_waiting, feed_event").update();
                Pifos.jdbc()
                        .sql(
                                "insert into feed_waiting (fund_id, type, data) select ?, 'ENTRY', '{}' from generate_series(1, ?)")
                        .params(FUND.id(), events)
                        .update();
                long cursor = earlier.get(earlier.size() - 1).id();
                long before = rowsTouched();
                int read = 0;
                for (List<Feed.Event> page = feed.after(cursor, FUND.code);
                        !page.isEmpty();
                        page = feed.after(cursor, FUND.code)) {
                    cursor = page.get(page.size() - 1).id();
                    read += page.size();
                }
                assertThat(read).isEqualTo(events);
                return rowsTouched() - before;
            });
        });
    }

    private static long rowsTouched() {
        return Pifos.jdbc()
                .sql(
                        "select sum(pg_stat_get_xact_tuples_returned(oid) + pg_stat_get_xact_tuples_fetched(oid)) from pg_class where relname ~ '^feed_(event|waiting)'")
                .query(Long.class)
                .single();
    }

    private static Connection begun(String sql) throws SQLException {
        Connection connection = Pifos.bean(DataSource.class).getConnection();
        connection.setAutoCommit(false);
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        }
        return connection;
    }
}

package ru.pifos.depository;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import tools.jackson.databind.JsonNode;

/**
 * The changes in the user's funds, in one order that never changes. Triggers note each change in its own transaction. A reader then gives
 * places to those that have committed, one reader at a time, so no change can appear behind a cursor that has passed.
 */
@Service
@PreAuthorize(Permit.READER)
public class Feed {
    private static final int PLACED_AT_ONCE = 50_000;

    private final JdbcClient jdbc;
    private final Funds funds;
    private final TransactionTemplate transaction;

    Feed(JdbcClient jdbc, Funds funds, TransactionTemplate transaction) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.transaction = transaction;
    }

    public enum Type {
        APPLICATION,
        RECEIPT,
        ENTRY,
        TRADE,
        PAYMENT,
        NAV,
        SEAL,
        RESTATEMENT,
        BREACH,
        RULES,
        CONSENT,
        CONFIRMATION,
        DOCUMENT,
        DOCUMENT_WITHDRAWN
    }

    /** The data is the thing as that change left it. */
    public record Event(long id, String fund, Type type, Instant at, JsonNode data) {}

    /** With a fund, only its own. */
    public List<Event> after(long cursor, @Nullable String fund) {
        List<Long> ids =
                fund == null ? funds.visibleIds() : List.of(funds.get(fund).id());
        // After a large load, only as many are placed as this page needs.
        while (true) {
            boolean more = transaction.execute(status -> placeWaiting()) == PLACED_AT_ONCE;
            List<Event> page = placed(cursor, ids);
            if (!more || page.size() == Page.FETCH.max()) {
                return page;
            }
        }
    }

    private List<Event> placed(long cursor, List<Long> ids) {
        return jdbc.sql(
                        "select e.*, f.code from feed_event e join fund f on f.id = e.fund_id where e.id > ? and e.fund_id = any(?::bigint[]) order by e.id limit "
                                + Page.FETCH.max())
                .param(cursor)
                .param(Sql.array(ids))
                .query((row, number) -> new Event(
                        row.getLong("id"),
                        row.getString("code"),
                        Type.valueOf(row.getString("type")),
                        row.getTimestamp("at").toInstant(),
                        StoredJson.read(row.getString("data"), JsonNode.class)))
                .list();
    }

    private int placeWaiting() {
        // The lock is a statement of its own, so that the next one sees what the last holder wrote.
        jdbc.sql("lock table feed_event in exclusive mode").update();
        return jdbc.sql("""
                with moved as (delete from feed_waiting where id in (select id from feed_waiting order by id limit ?) returning *)
        insert into feed_event
        select (select coalesce(max(id), 0) from feed_event) + row_number() over (order by id), fund_id, type, at, data from moved""").param(PLACED_AT_ONCE).update();
    }
}

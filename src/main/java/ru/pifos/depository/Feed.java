package ru.pifos.depository;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.funds.Funds;
import ru.pifos.platform.CommitOrder;
import ru.pifos.platform.Permit;
import ru.pifos.platform.RestoredCursors;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import tools.jackson.databind.JsonNode;

/** The changes in the user's funds, in one {@link CommitOrder} that never changes. Triggers note each change in its own transaction. */
@Service
@PreAuthorize(Permit.READER)
public class Feed {
    private static final CommitOrder.Tables TABLES =
            new CommitOrder.Tables("feed_waiting", "feed_event", "fund_id, type, at, data");

    private final JdbcClient jdbc;
    private final Funds funds;
    private final CommitOrder order;

    Feed(JdbcClient jdbc, Funds funds, CommitOrder order) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.order = order;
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
        RestoredCursors.check(jdbc, TABLES.placed(), cursor);
        return order.afterPlace(TABLES, cursor, page -> placed(ids, page));
    }

    private List<Event> placed(List<Long> ids, String page) {
        return jdbc.sql(
                        "select place.*, f.code from feed_event place join fund f on f.id = place.fund_id where place.fund_id = any(?::bigint[]) and "
                                + page)
                .param(Sql.array(ids))
                .query((row, number) -> new Event(
                        row.getLong("id"),
                        row.getString("code"),
                        Type.valueOf(row.getString("type")),
                        row.getTimestamp("at").toInstant(),
                        StoredJson.read(row.getString("data"), JsonNode.class)))
                .list();
    }
}

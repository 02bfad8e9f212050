package ru.pifos.audit;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.common.Text;
import ru.pifos.platform.CommitOrder;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.StoredJson;

/** The audit trail and the access log, for a program that polls them. An item's id is its place in the {@link CommitOrder}, so ids only rise. */
@Service
@PreAuthorize(Permit.OVERSIGHT)
public class AuditFeed {
    private final JdbcClient jdbc;
    private final CommitOrder order;

    AuditFeed(JdbcClient jdbc, CommitOrder order) {
        this.jdbc = jdbc;
        this.order = order;
    }

    public List<Audit.Event> events(long after) {
        return order.afterPlace(
                CommitOrder.Tables.of("audit_event"),
                after,
                page -> jdbc.sql("""
                select place.id, at, username, token_issuer, action, fund, subject, details
                from audit_event_place place join audit_event e on e.id = place.row_id where\s""" + page)
                        .query((row, number) -> new Audit.Event(
                                row.getLong("id"),
                                row.getTimestamp("at").toInstant(),
                                row.getString("username"),
                                row.getString("token_issuer"),
                                Action.valueOf(row.getString("action")),
                                row.getString("fund"),
                                row.getString("subject"),
                                row.getString("details") == null
                                        ? null
                                        : StoredJson.read(row.getString("details"), Text.class)))
                        .list());
    }

    public List<Reads.Read> reads(long after) {
        return order.afterPlace(
                CommitOrder.Tables.of("personal_read"),
                after,
                page -> jdbc.sql("""
                select place.id, at, username, address, exported, request_id
                from personal_read_place place join personal_read r on r.id = place.row_id where\s""" + page).query(Records.of(Reads.Read.class)).list());
    }
}

package ru.pifos.approvals;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Permit;
import ru.pifos.platform.StoredJson;

/**
 * The one approval by a second person. Requests are plain rows changed by conditional updates, so that a decision can
 * take its fund's lock first and two approvers still cannot both win.
 */
@Service
@Transactional
public class Approvals {
    /** In place of a fund, for a request about what all funds share. */
    public static final String COMPANY = "";

    private final JdbcClient jdbc;
    private final ObjectProvider<Decision> decisions;
    private final Audit audit;
    private final Clock clock;
    private final Authors authors;

    Approvals(JdbcClient jdbc, ObjectProvider<Decision> decisions, Audit audit, Clock clock, Authors authors) {
        this.jdbc = jdbc;
        this.decisions = decisions;
        this.audit = audit;
        this.clock = clock;
        this.authors = authors;
    }

    public enum Status implements Labelled {
        PENDING,
        APPROVED,
        DECLINED,
        SUPERSEDED
    }

    /**
     * Something that waits, or waited, for a second person.
     *
     * @param subject identifies the thing among its fund's others of this kind
     * @param page where the approver can see what they are approving
     * @param tokenIssuer who issued the token that it was asked with, if any
     */
    public record Request(
            long id,
            String kind,
            String fund,
            String subject,
            Text title,
            String page,
            String requestedBy,
            @Nullable String tokenIssuer,
            Instant requestedAt,
            Status status,
            @Nullable String decidedBy) {}

    /** Asks for approval in the current user's name. An earlier request about the same thing lapses. In the page, {@code {id}} stands for the request's own. */
    public long request(String kind, String fund, String subject, Text title, String page) {
        withdraw(kind, fund, subject);
        return jdbc.sql("""
                        insert into approval (kind, fund, subject, title, page, requested_by, token_issuer, requested_at, status)
                values (?, ?, ?, ?, ?, ?, ?, ?, 'PENDING') returning id""")
                .params(
                        kind,
                        fund,
                        subject,
                        StoredJson.write(title),
                        page,
                        Actor.current().username())
                .param(Actor.current().issuer())
                .param(Timestamp.from(clock.instant()))
                .query(Long.class)
                .single();
    }

    /** Lets the request about a thing lapse, if one waits. */
    public void withdraw(String kind, String fund, String subject) {
        jdbc.sql(
                        "update approval set status = 'SUPERSEDED' where kind = ? and fund = ? and subject = ? and status = 'PENDING'")
                .params(kind, fund, subject)
                .update();
    }

    @PreAuthorize(Permit.CONTROLLER)
    public Request approve(long id) {
        Request request = get(id);
        if (request.status() != Status.PENDING) {
            throw notPending(request);
        }
        authors.refuseOwn("approval", "requested_by", id);
        decisionOn(request).carryOut(request);
        return decide(id, Status.APPROVED);
    }

    @PreAuthorize(Permit.CONTROLLER)
    public Request decline(long id) {
        Request asked = get(id);
        if (asked.status() != Status.PENDING) {
            throw notPending(asked);
        }
        decisionOn(asked).declined(asked);
        Request request = decide(id, Status.DECLINED);
        boolean shared = request.fund().equals(COMPANY);
        audit.record(
                Action.APPROVAL_DECLINED,
                shared ? null : request.fund(),
                shared ? id : request.subject(),
                request.title());
        return request;
    }

    /** Takes back an approval that nothing has come of yet. Whoever asks for it has made sure of that. */
    @PreAuthorize(Permit.CONTROLLER)
    public void revoke(long id) {
        Request request = get(id);
        jdbc.sql("update approval set status = 'DECLINED' where id = ?")
                .param(id)
                .update();
        audit.record(Action.APPROVAL_DECLINED, request.fund(), request.subject(), request.title());
    }

    @PreAuthorize(Permit.STAFF)
    public List<Request> pending() {
        return jdbc.sql("select * from approval where status = 'PENDING' order by id")
                .query(Approvals::map)
                .list();
    }

    public Request get(long id) {
        return jdbc.sql("select * from approval where id = ?")
                .param(id)
                .query(Approvals::map)
                .optional()
                .orElseThrow(() -> Refusal.notFound("approval.unknown", id));
    }

    private Decision decisionOn(Request request) {
        return decisions.stream()
                .filter(decision -> decision.kind().equals(request.kind()))
                .findFirst()
                .orElseThrow();
    }

    private Request decide(long id, Status status) {
        return jdbc.sql(
                        "update approval set status = ?, decided_by = ?, decided_at = ? where id = ? and status = 'PENDING' returning *")
                .params(status.name(), Actor.current().username(), Timestamp.from(clock.instant()), id)
                .query(Approvals::map)
                .optional()
                .orElseThrow(() -> notPending(get(id)));
    }

    private static Refusal notPending(Request request) {
        return Refusal.conflict("NOT_PENDING", Reason.of("approval.notPending", request.status()));
    }

    private static Request map(ResultSet row, int number) throws SQLException {
        return new Request(
                row.getLong("id"),
                row.getString("kind"),
                row.getString("fund"),
                row.getString("subject"),
                StoredJson.read(row.getString("title"), Text.class),
                row.getString("page").replace("{id}", row.getString("id")),
                row.getString("requested_by"),
                row.getString("token_issuer"),
                row.getTimestamp("requested_at").toInstant(),
                Status.valueOf(row.getString("status")),
                row.getString("decided_by"));
    }
}

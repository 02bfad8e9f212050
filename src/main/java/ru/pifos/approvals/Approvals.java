package ru.pifos.approvals;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.access.Role;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;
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
    private final ObjectProvider<Decision.Family> families;
    private final Audit audit;
    private final Clock clock;
    private final Authors authors;

    Approvals(
            JdbcClient jdbc,
            ObjectProvider<Decision> decisions,
            ObjectProvider<Decision.Family> families,
            Audit audit,
            Clock clock,
            Authors authors) {
        this.jdbc = jdbc;
        this.decisions = decisions;
        this.families = families;
        this.audit = audit;
        this.clock = clock;
        this.authors = authors;
    }

    public enum Status implements Labelled {
        PENDING,
        APPROVED,
        DECLINED,
        SUPERSEDED,
        /** It was approved, and was taken back before anything came of it. */
        TAKEN_BACK
    }

    /**
     * Something that waits, or waited, for a second person.
     *
     * @param subject identifies the thing among its fund's others of this kind
     * @param page where the approver can see what they are approving
     * @param tokenIssuer who issued the token that it was asked with, if any
     * @param decidedBy its author, if they withdrew it
     * @param reason why it was declined or withdrawn, if that was said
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
            @Nullable String decidedBy,
            @Nullable String reason) {

        @Nullable
        String fundOrNull() {
            return fund.equals(COMPANY) ? null : fund;
        }
    }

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

    @PreAuthorize(Permit.OVERSIGHT)
    public Request approve(long id) {
        Request request = toDecide(id);
        authors.refuseOwn("approval", "requested_by", id);
        decisionOn(request).carryOut(request);
        return decide(id, Status.APPROVED, null);
    }

    /** Records the approval of a change that has been made in this very transaction. */
    Request approveAsMade(long id) {
        authors.refuseOwn("approval", "requested_by", toDecide(id).id());
        return decide(id, Status.APPROVED, null);
    }

    @PreAuthorize(Permit.OVERSIGHT)
    public Request decline(long id, @Nullable String reason) {
        return turnDown(toDecide(id), Action.APPROVAL_DECLINED, reason);
    }

    /** Lets the author of a request that still waits take it back. It ends as a declined one does. */
    @PreAuthorize(Permit.COMPANY)
    public Request withdrawOwn(long id, @Nullable String reason) {
        Request request = visible(id);
        if (!request.requestedBy().equals(Actor.current().username())) {
            throw Refusal.conflict("NOT_THE_AUTHOR", Reason.of("approval.notAuthor", request.requestedBy()));
        }
        return turnDown(waiting(request), Action.REQUEST_WITHDRAWN, reason);
    }

    /** Marks an approval as taken back. The caller has a second person's consent, and undoes what the approval set going. */
    public void takeBack(long id) {
        jdbc.sql("update approval set status = 'TAKEN_BACK' where id = ?")
                .param(id)
                .update();
    }

    /** The newest request about a thing, whatever became of it. */
    public Optional<Request> latest(String kind, String fund, String subject) {
        return jdbc.sql("select * from approval where kind = ? and fund = ? and subject = ? order by id desc limit 1")
                .params(kind, fund, subject)
                .query(Approvals::map)
                .optional();
    }

    /** What waits, of the kinds that the user may see: administrators see each other's requests, and staff all the rest. */
    @PreAuthorize(Permit.COMPANY)
    public List<Request> pending() {
        return jdbc.sql("select * from approval where status = 'PENDING' and kind = any(?::text[]) order by id")
                .param(Sql.array(visibleKinds()))
                .query(Approvals::map)
                .list();
    }

    /** The kinds of request that the user may see. */
    public List<String> visibleKinds() {
        return all().filter(Approvals::isVisible).map(Decision::kind).toList();
    }

    /** A request of a kind that the user may see. */
    @PreAuthorize(Permit.COMPANY)
    public Request visible(long id) {
        return Optional.of(get(id))
                .filter(request -> isVisible(decisionOn(request)))
                .orElseThrow(() -> Refusal.notFound("approval.unknown", id));
    }

    /** Whether the user holds the role that decides on this request. */
    public boolean isApprover(Request request) {
        return Actor.current().roles().contains(decisionOn(request).approver());
    }

    public Request get(long id) {
        return jdbc.sql("select * from approval where id = ?")
                .param(id)
                .query(Approvals::map)
                .optional()
                .orElseThrow(() -> Refusal.notFound("approval.unknown", id));
    }

    private Request toDecide(long id) {
        Request request = get(id);
        if (!isApprover(request)) {
            throw new AccessDeniedException(request.kind());
        }
        return waiting(request);
    }

    private static Request waiting(Request request) {
        if (request.status() != Status.PENDING) {
            throw notPending(request);
        }
        return request;
    }

    private Request turnDown(Request asked, Action action, @Nullable String reason) {
        decisionOn(asked).declined(asked);
        Request request = decide(asked.id(), Status.DECLINED, reason);
        audit.record(
                action,
                request.fundOrNull(),
                request.fundOrNull() == null ? request.id() : request.subject(),
                reason == null ? request.title() : Text.of("approval.because", request.title(), reason));
        return request;
    }

    private static boolean isVisible(Decision decision) {
        return decision.approver() == Role.ADMIN
                ? Actor.current().isAdmin()
                : Actor.current().isStaff();
    }

    private Stream<Decision> all() {
        return Stream.concat(decisions.stream(), families.stream().flatMap(family -> family.members().stream()));
    }

    private Decision decisionOn(Request request) {
        return all().filter(decision -> decision.kind().equals(request.kind()))
                .findFirst()
                .orElseThrow();
    }

    private Request decide(long id, Status status, @Nullable String reason) {
        return jdbc.sql(
                        "update approval set status = ?, decided_by = ?, decided_at = ?, reason = ? where id = ? and status = 'PENDING' returning *")
                .params(status.name(), Actor.current().username(), Timestamp.from(clock.instant()))
                .param(reason)
                .param(id)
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
                row.getString("decided_by"),
                row.getString("reason"));
    }
}

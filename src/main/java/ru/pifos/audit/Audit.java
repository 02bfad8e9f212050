package ru.pifos.audit;

import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Text;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/** The one audit trail. An event is written in its change's own transaction, so neither exists without the other. */
@Service
public class Audit {

    private final JdbcClient jdbc;
    private final Clock clock;

    Audit(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /**
     * A recorded change.
     *
     * @param subject the code, number or name of what changed
     */
    public record Event(
            long id,
            Instant at,
            String user,
            @Nullable String tokenIssuer,
            Action action,
            @Nullable String fund,
            String subject,
            @Nullable Text details) {}

    @Transactional(propagation = Propagation.MANDATORY)
    public void record(Action action, @Nullable String fund, Object subject, @Nullable Text details) {
        recordAll(action, fund, List.of(new Change(subject.toString(), details)));
    }

    /** Many changes of one kind. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void recordAll(Action action, @Nullable String fund, List<Change> changes) {
        Authentication user = SecurityContextHolder.getContext().getAuthentication();
        insert(
                user == null ? "pifos" : user.getName(),
                user != null && user.getDetails() instanceof String issuer ? issuer : null,
                action,
                fund,
                changes);
    }

    public record Change(String subject, @Nullable Text details) {}

    /** For a command, which runs without the application. */
    public static void recordCommand(DataSource database, Action action, String subject) {
        new Audit(JdbcClient.create(database), Clock.systemUTC())
                .insert("pifos", null, action, null, List.of(new Change(subject, null)));
    }

    /** For a sign-in, when nobody is signed in yet. */
    @Transactional
    public void recordAs(String user, Action action) {
        insert(user, null, action, null, List.of(new Change(user, null)));
    }

    private void insert(
            String user, @Nullable String issuer, Action action, @Nullable String fund, List<Change> changes) {
        if (changes.isEmpty()) {
            return;
        }
        jdbc.sql("""
                insert into audit_event (at, username, token_issuer, action, fund, open_day, subject, details)
                select ?, ?, ?, ?, ?, (select open_day from fund where code = ?), * from unnest(?::text[], ?::text[])""")
                .param(Timestamp.from(clock.instant()))
                .param(user)
                .param(issuer)
                .param(action.name())
                .param(fund)
                .param(fund)
                .param(Sql.array(changes.stream().map(Change::subject).toList()))
                .param(changes.stream()
                        .map(change -> change.details() == null ? null : StoredJson.write(change.details()))
                        .toArray(String[]::new))
                .update();
    }
}

package ru.pifos.access;

import java.sql.Timestamp;
import java.time.Clock;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The one test of whether two users are two people. Whoever issued a token may have kept it, and so counts as its user too. So does whoever
 * issued the token that it was issued with.
 */
@Component
public class Persons {

    private final JdbcClient jdbc;
    private final SignInSettings settings;
    private final Clock clock;

    Persons(JdbcClient jdbc, SignInSettings settings, Clock clock) {
        this.jdbc = jdbc;
        this.settings = settings;
        this.clock = clock;
    }

    /** A user's password, subject or token; only a token has an issuer. */
    private record WayIn(String username, @Nullable String issuer) {}

    /**
     * Whether the actor may be the author of some work. Two tokens of one issuer count as one person, except where a sole administrator
     * issued the deciding one to a member of staff: there was nobody else to issue it.
     */
    public boolean mayBeOne(Actor actor, String author, @Nullable String authorsIssuer) {
        Set<String> acting = behind(actor);
        Set<String> writing = behind(author, authorsIssuer);
        return (actor.isAdmin() || hasApprovedToken(actor))
                ? !Collections.disjoint(acting, writing)
                : acting.contains(author) || writing.contains(actor.username());
    }

    /** Whether the actor's issuer has given it a token that a second administrator approved. */
    private boolean hasApprovedToken(Actor actor) {
        return actor.issuer() != null
                && jdbc.sql("""
                        select exists (select from api_token t join user_account u on u.id = t.user_id
                                       where u.username = ? and t.issued_by = ? and t.approved)""")
                        .params(actor.username(), actor.issuer())
                        .query(Boolean.class)
                        .single();
    }

    /** Everyone who may be acting as this actor. */
    public SortedSet<String> behind(Actor actor) {
        return behind(actor.username(), actor.issuer());
    }

    /** Everyone who may have a token of this user from this issuer. */
    public SortedSet<String> behind(String username, @Nullable String issuer) {
        SortedSet<String> names = new TreeSet<>(Set.of(username));
        if (issuer != null && !issuer.equals(Actor.PIFOS)) {
            names.add(issuer);
            names.addAll(jdbc.sql("""
                    select unnest(earlier_issuers) from api_token t join user_account u on u.id = t.user_id
                    where u.username = ? and t.issued_by = ?""")
                    .params(username, issuer)
                    .query((row, number) -> row.getString(1))
                    .list());
        }
        return names;
    }

    /** The enabled administrators who have any way in: a password, a subject or a token. */
    public List<String> administrators() {
        return jdbc.sql("""
                select username from user_account u
                where 'ADMIN' = any(roles) and not disabled and not awaits_review
                  and (password_hash is not null or (subject is not null and ?) or exists (
                      select from api_token t where user_id = u.id and revoked_at is null and not t.awaits_review and expires_at > ?))
                order by username""")
                .params(settings.hasProvider(), Timestamp.from(clock.instant()))
                .query((row, number) -> row.getString(1))
                .list();
    }

    /**
     * The administrators who can approve another's request: none, or at least two. Each can act today, in a way that the other has had no hand in.
     * A first password does not count until it is replaced, nor a subject until it is used.
     */
    public SortedSet<String> independentAdministrators() {
        List<WayIn> ways = jdbc.sql("""
                with able as (select * from user_account where 'ADMIN' = any(roles) and not disabled and not awaits_review)
                select username, null from able
                where (password_hash is not null and not must_change_password) or (subject is not null and subject_used and ?)
                union
                select username, issued_by from able join api_token t on t.user_id = able.id
                where revoked_at is null and not t.awaits_review and expires_at > ?""")
                .params(settings.hasProvider(), Timestamp.from(clock.instant()))
                .query((row, number) -> new WayIn(row.getString(1), row.getString(2)))
                .list();
        List<SortedSet<String>> people =
                ways.stream().map(way -> behind(way.username(), way.issuer())).toList();
        SortedSet<String> independent = new TreeSet<>();
        for (int i = 0; i < ways.size(); i++) {
            Set<String> one = people.get(i);
            if (people.stream().anyMatch(other -> Collections.disjoint(one, other))) {
                independent.add(ways.get(i).username());
            }
        }
        return independent;
    }
}

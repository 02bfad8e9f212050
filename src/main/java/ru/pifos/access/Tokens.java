package ru.pifos.access;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.domain.ApiToken;
import ru.pifos.access.domain.ApiTokenRepository;
import ru.pifos.access.domain.UserAccount;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Hashes;
import ru.pifos.common.Refusal;
import ru.pifos.common.Secrets;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;

/** API tokens. */
@Service
@Transactional
public class Tokens {

    private final ApiTokenRepository tokens;

    private final Users users;
    private final Persons persons;
    private final Audit audit;
    private final Clock clock;

    Tokens(ApiTokenRepository tokens, Users users, Persons persons, Audit audit, Clock clock) {
        this.tokens = tokens;

        this.users = users;
        this.persons = persons;
        this.audit = audit;
        this.clock = clock;
    }

    /**
     * A token, without its secret.
     *
     * @param approved whether a second administrator approved it
     * @param awaitsReview whether a restore brought it back, and no administrator has admitted it yet
     */
    public record Issued(
            long id,
            String issuedBy,
            Instant issuedAt,
            Instant expiresAt,
            @Nullable Instant revokedAt,
            boolean approved,
            boolean awaitsReview) {
        boolean isGoodAt(Instant time) {
            return revokedAt == null && expiresAt.isAfter(time);
        }
    }

    /** How long a token serves. */
    public record Term(int days) {
        public static final Term USUAL = new Term(90);

        public static Term read(Fields fields) {
            return fields.has("days") ? new Term(fields.whole("days", 1, 366)) : USUAL;
        }
    }

    public static String newSecret() {
        return "pifos_" + Secrets.generate(32);
    }

    /** Makes a token work, of which only the hash is given. */
    @PreAuthorize(Permit.ADMIN)
    public Issued issue(String username, String hash, Term term, boolean approved) {
        UserAccount user = users.find(username);
        Actor actor = Actor.current();
        Set<String> earlier = persons.behind(actor);
        // A token from another administrator must not become the user's own by issuing its successor.
        String issuer = user.username().equals(actor.username()) && earlier.size() > 1
                ? Objects.requireNonNull(actor.issuer())
                : actor.username();
        earlier.removeAll(List.of(issuer, user.username()));
        Instant now = clock.instant();
        Issued issued = tokens.save(new ApiToken(
                        user, hash, issuer, earlier, approved, now, now.plus(Duration.ofDays(term.days()))))
                .summary();
        audit.record(Action.TOKEN_ISSUED, null, user.username(), Text.of("token.number", issued.id()));
        return issued;
    }

    @PreAuthorize(Permit.ADMIN)
    public void revoke(String username, long id) {
        UserAccount user = users.find(username);
        tokens.findByIdAndUserId(id, user.id())
                .orElseThrow(() -> Refusal.notFound("token.unknown", id))
                .revoke(clock.instant());
        audit.record(Action.TOKEN_REVOKED, null, user.username(), Text.of("token.number", id));
    }

    @PreAuthorize(Permit.ADMIN)
    public List<Issued> of(String username) {
        return tokens.findByUserIdOrderById(users.find(username).id()).stream()
                .map(ApiToken::summary)
                .toList();
    }

    /** Those that are neither revoked nor past their term. */
    @PreAuthorize(Permit.ADMIN)
    public List<Issued> good(String username) {
        return of(username).stream()
                .filter(token -> token.isGoodAt(clock.instant()))
                .toList();
    }

    Optional<Actor> bearer(String token) {
        return tokens.bearer(Hashes.of(token), clock.instant())
                .filter(found -> found.user().mayAct())
                .map(found -> found.user().actor().byTokenOf(found.issuedBy()));
    }
}

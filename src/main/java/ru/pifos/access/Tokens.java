package ru.pifos.access;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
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
    private final Audit audit;
    private final Clock clock;

    Tokens(ApiTokenRepository tokens, Users users, Audit audit, Clock clock) {
        this.tokens = tokens;

        this.users = users;
        this.audit = audit;
        this.clock = clock;
    }

    public record Issued(
            long id,
            String issuedBy,
            Instant issuedAt,
            Instant expiresAt,
            @Nullable Instant revokedAt) {}

    /** The only time that the token itself is known. */
    public record Secret(long id, String token, Instant expiresAt) {}

    /** How long a token serves. */
    public record Term(int days) {
        public static final Term USUAL = new Term(90);

        public static Term read(Fields fields) {
            return fields.has("days") ? new Term(fields.whole("days", 1, 366)) : USUAL;
        }
    }

    @PreAuthorize(Permit.ADMIN)
    public Secret issue(String username, Term term) {
        return store(username, "pifos_" + Secrets.generate(32), term);
    }

    Secret store(String username, String token, Term term) {
        UserAccount user = users.find(username);
        Instant now = clock.instant();
        Issued issued = tokens.save(new ApiToken(
                        user, token, Actor.current().username(), now, now.plus(Duration.ofDays(term.days()))))
                .summary();
        audit.record(Action.TOKEN_ISSUED, null, user.username(), Text.of("token.number", issued.id()));
        return new Secret(issued.id(), token, issued.expiresAt());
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

    Optional<Actor> bearer(String token) {
        return tokens.bearer(Hashes.of(token), clock.instant())
                .filter(found -> !found.user().isDisabled())
                .map(found -> found.user().actor().byTokenOf(found.issuedBy()));
    }
}

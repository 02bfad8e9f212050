package ru.pifos.access;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.domain.ApiToken;
import ru.pifos.access.domain.ApiTokens;
import ru.pifos.access.domain.UserAccount;
import ru.pifos.access.domain.UserAccounts;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Hashes;
import ru.pifos.common.Refusal;
import ru.pifos.common.Secrets;
import ru.pifos.common.Text;
import ru.pifos.platform.Permit;

/** API tokens. */
@Service
@Transactional
public class Tokens {

    private final ApiTokens tokens;
    private final UserAccounts accounts;
    private final Users users;
    private final Audit audit;
    private final Clock clock;

    Tokens(ApiTokens tokens, UserAccounts accounts, Users users, Audit audit, Clock clock) {
        this.tokens = tokens;
        this.accounts = accounts;
        this.users = users;
        this.audit = audit;
        this.clock = clock;
    }

    public record Issued(
            long id,
            String issuedBy,
            Instant issuedAt,
            @Nullable Instant revokedAt) {}

    /** The only time that the token itself is known. */
    public record Secret(long id, String token) {}

    @PreAuthorize(Permit.ADMIN)
    public Secret issue(String username) {
        return store(username, "pifos_" + Secrets.generate(32));
    }

    Secret store(String username, String token) {
        UserAccount user = users.find(username);
        long id = tokens.save(new ApiToken(user, token, Actor.current().username(), clock.instant()))
                .summary()
                .id();
        audit.record(Action.TOKEN_ISSUED, null, user.username(), Text.of("token.number", id));
        return new Secret(id, token);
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
        return accounts.findByToken(Hashes.of(token))
                .filter(account -> !account.isDisabled())
                .map(UserAccount::actor);
    }
}

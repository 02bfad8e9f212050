package ru.pifos.access.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import ru.pifos.access.Tokens;

/** Only the token's SHA-256 is kept. A slow hash would add nothing, since the token is random and long. */
@Entity
public class ApiToken {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @Column(updatable = false)
    private long userId;

    @Column(updatable = false)
    private String hash;

    private String issuedBy;
    /** Only SQL reads it, to learn who may hold the token. */
    @SuppressWarnings("UnusedVariable")
    private String[] earlierIssuers;

    private boolean approved;
    private boolean awaitsReview;
    private Instant issuedAt;
    private Instant expiresAt;
    private @Nullable Instant revokedAt;

    protected ApiToken() {}

    public ApiToken(
            UserAccount user,
            String hash,
            String issuedBy,
            Collection<String> earlierIssuers,
            boolean approved,
            Instant issuedAt,
            Instant expiresAt) {
        this.expiresAt = expiresAt;
        this.userId = user.id();
        this.hash = hash;
        this.earlierIssuers = earlierIssuers.toArray(String[]::new);
        this.approved = approved;
        this.issuedBy = issuedBy;
        this.issuedAt = issuedAt;
    }

    public void revoke(Instant at) {
        if (revokedAt == null) {
            revokedAt = at;
        }
    }

    public void admit() {
        awaitsReview = false;
    }

    public long userId() {
        return userId;
    }

    public Tokens.Issued summary() {
        return new Tokens.Issued(id, issuedBy, issuedAt, expiresAt, revokedAt, approved, awaitsReview);
    }
}

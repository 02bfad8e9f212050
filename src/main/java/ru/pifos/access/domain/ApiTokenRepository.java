package ru.pifos.access.domain;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

public interface ApiTokenRepository extends JpaRepository<ApiToken, Long> {

    List<ApiToken> findByUserIdOrderById(long userId);

    Optional<ApiToken> findByIdAndUserId(long id, long userId);

    @Query(
            "select u, t.issuedBy from UserAccount u, ApiToken t where t.userId = u.id and t.hash = :hash and t.revokedAt is null and not t.awaitsReview and t.expiresAt > :now")
    Optional<Bearer> bearer(String hash, Instant now);

    record Bearer(UserAccount user, String issuedBy) {}
}

package ru.pifos.access.domain;

import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;

public interface ApiTokens extends JpaRepository<ApiToken, Long> {

    List<ApiToken> findByUserIdOrderById(long userId);

    Optional<ApiToken> findByIdAndUserId(long id, long userId);
}

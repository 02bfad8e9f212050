package ru.pifos.access.domain;

import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

public interface UserAccounts extends JpaRepository<UserAccount, Long> {

    Optional<UserAccount> findByUsernameIgnoreCase(String username);

    List<UserAccount> findAllByOrderByUsername();

    @Query("select u from UserAccount u, ApiToken t where t.userId = u.id and t.hash = :hash and t.revokedAt is null")
    Optional<UserAccount> findByToken(String hash);
}

package ru.pifos.access.domain;

import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.transaction.annotation.Transactional;

public interface UserAccountRepository extends JpaRepository<UserAccount, Long> {

    Optional<UserAccount> findByUsernameIgnoreCase(String username);

    List<UserAccount> findAllByOrderByUsername();

    Optional<UserAccount> findBySubject(String subject);

    /** Returns 0 if this step of the clock, or a later one, has served already. */
    @Transactional
    @Modifying
    @NativeQuery("update user_account set code_step = :step where id = :id and code_step < :step")
    int useStep(long id, long step);

    @Transactional
    @Modifying
    @NativeQuery("update user_account set subject_used = true where subject = :subject and not subject_used")
    void useSubject(String subject);
}

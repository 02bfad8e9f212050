package ru.pifos.funds.domain;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;

public interface RulebookVersions extends JpaRepository<RulebookVersion, Long> {

    List<RulebookVersion> findByFundIdInAndApprovedTrueOrderByNumber(Collection<Long> funds);

    Optional<RulebookVersion> findByFundIdAndNumber(long fundId, int number);

    Optional<RulebookVersion> findFirstByFundIdOrderByNumberDesc(long fundId);
}

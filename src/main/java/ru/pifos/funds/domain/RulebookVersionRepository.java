package ru.pifos.funds.domain;

import java.util.Collection;
import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;

public interface RulebookVersionRepository extends JpaRepository<RulebookVersion, Long> {

    List<RulebookVersion> findByFundIdInOrderByNumber(Collection<Long> funds);
}

package ru.pifos.funds.domain;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;
import ru.pifos.funds.Funds;

public interface FundRepository extends JpaRepository<FundEntity, Long> {

    Optional<FundEntity> findByCode(String code);

    boolean existsByCodeIgnoreCase(String code);

    List<FundEntity> findAllByOrderByName();

    @Query("select new ru.pifos.funds.Funds$Name(f.code, f.name) from FundEntity f order by f.name")
    List<Funds.Name> names();

    @NativeQuery("select id from fund where code = :code for no key update")
    Optional<Long> lock(String code);

    List<FundEntity> findByIdInOrderByName(Collection<Long> ids);
}

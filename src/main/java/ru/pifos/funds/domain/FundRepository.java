package ru.pifos.funds.domain;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;

public interface FundRepository extends JpaRepository<FundEntity, Long> {

    Optional<FundEntity> findByCode(String code);

    boolean existsByCodeIgnoreCase(String code);

    List<FundEntity> findAllByOrderByName();

    @NativeQuery("select id from fund where code = :code for no key update")
    Optional<Long> lock(String code);

    @NativeQuery("select id from fund where code = :code for no key update skip locked")
    Optional<Long> lockIfFree(String code);

    List<FundEntity> findByIdInOrderByName(Collection<Long> ids);
}

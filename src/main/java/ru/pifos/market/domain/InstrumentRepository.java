package ru.pifos.market.domain;

import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;

public interface InstrumentRepository extends JpaRepository<InstrumentEntity, Long> {

    Optional<InstrumentEntity> findByCode(String code);

    @NativeQuery("select * from instrument where code = any(cast(:codes as text[]))")
    List<InstrumentEntity> withCodes(String[] codes);

    @NativeQuery(
            "select * from instrument where fold(name) like fold(:pattern) or fold(code) like fold(:pattern) order by name limit 12")
    List<InstrumentEntity> matching(String pattern);

    List<InstrumentEntity> findByCodeGreaterThanOrderByCode(String after, Limit limit);
}

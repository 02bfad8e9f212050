package ru.pifos.parties.domain;

import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;

public interface PartyRepository extends JpaRepository<PartyEntity, Long> {

    Optional<PartyEntity> findByCode(String code);

    @NativeQuery("select * from party where code = any(cast(:codes as text[]))")
    List<PartyEntity> withCodes(String[] codes);

    @NativeQuery(
            "select * from party where id in (select kept_party(id) from parties_like(:words, :pattern)) order by code <> :words, name limit 12")
    List<PartyEntity> matching(String words, String pattern);
}

package ru.pifos.parties.domain;

import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;

public interface PartyRepository extends JpaRepository<PartyEntity, Long> {

    Optional<PartyEntity> findByCode(String code);

    @NativeQuery("select * from party where code = any(cast(:codes as text[]))")
    List<PartyEntity> withCodes(String[] codes);

    @NativeQuery("select * from party where inn = any(cast(:inns as text[]))")
    List<PartyEntity> withInns(String[] inns);

    @NativeQuery("""
            select * from party
            where fold(name) like fold(:pattern) or fold(code) like fold(:pattern) or inn like :pattern
            order by name limit 12""")
    List<PartyEntity> matching(String pattern);

    List<PartyEntity> findByIdGreaterThanOrderById(long after, Limit limit);

    @NativeQuery("select * from party where id = any(cast(:ids as bigint[]))")
    List<PartyEntity> withIds(String[] ids);
}

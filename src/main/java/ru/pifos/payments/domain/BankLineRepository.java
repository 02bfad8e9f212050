package ru.pifos.payments.domain;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;
import ru.pifos.payments.BankStatements;

public interface BankLineRepository extends JpaRepository<BankLine, Long> {

    @NativeQuery("select identity from bank_line where fund_id = :fund and identity = any(cast(:identities as text[]))")
    Set<String> known(long fund, String[] identities);

    List<BankLine> findByFundIdAndIdGreaterThanOrderById(long fundId, long after, Limit limit);

    List<BankLine> findByFundIdAndAccountAndDateOrderById(long fundId, String account, LocalDate date);

    Optional<BankLine> findByFundIdAndId(long fundId, long id);

    List<BankLine> findByFundIdAndStatusOrderById(long fundId, BankStatements.LineStatus status);

    /** In the order of the given ids. */
    @NativeQuery(
            "select l.* from unnest(cast(:ids as bigint[])) with ordinality as given (id, place) join bank_line l using (id) order by place")
    List<BankLine> inOrder(String[] ids);

    /** The ids of the lines that have these identities. A line with another counterparty's INN is another line; an empty INN is any. */
    @NativeQuery("""
            select l.id from unnest(cast(:identities as text[]), cast(:inns as text[])) as given (its, inn)
            join bank_line l on l.fund_id = :fund and l.identity = its where (nullif(inn, '') <> other_inn) is not true""")
    List<Long> held(long fund, String[] identities, String[] inns);

    /** The lines that have these identities, and are not word for word what is given. */
    @NativeQuery("""
            select l.* from unnest(cast(:identities as text[]), cast(:wordings as text[])) as given (its, wording)
            join bank_line l on l.fund_id = :fund and l.identity = its
            where wording <> concat_ws('|', other_name, other_inn, other_bic, purpose) order by date, id""")
    List<BankLine> wordedOtherwise(long fund, String[] identities, String[] wordings);
}

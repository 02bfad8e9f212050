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

    @NativeQuery(
            "select * from bank_line where fund_id = :fund and status in ('WAITING', 'UNMATCHED') and date <= :through order by date, id")
    List<BankLine> unsettled(long fund, LocalDate through);

    List<BankLine> findByFundIdAndIdGreaterThanOrderById(long fundId, long after, Limit limit);

    List<BankLine> findByFundIdAndAccountAndDateOrderById(long fundId, String account, LocalDate date);

    Optional<BankLine> findByFundIdAndId(long fundId, long id);

    List<BankLine> findByFundIdAndStatusOrderById(long fundId, BankStatements.LineStatus status);

    @NativeQuery("select * from bank_line where id = any(cast(:ids as bigint[])) order by date desc, id desc")
    List<BankLine> latestFirst(String[] ids);

    /** An account's lines of a period, other than these. A line with another counterparty's INN is another line; an empty INN is any. */
    @NativeQuery("""
            select * from bank_line where fund_id = :fund and account = :account and date between :from and :through
            and not exists (select from unnest(cast(:identities as text[]), cast(:inns as text[])) as given (its, inn)
                            where its = identity and (nullif(inn, '') <> other_inn) is not true) order by date, id""")
    List<BankLine> otherThan(
            long fund, String account, LocalDate from, LocalDate through, String[] identities, String[] inns);

    /** The lines that have these identities, and are not word for word what is given. */
    @NativeQuery("""
            select l.* from unnest(cast(:identities as text[]), cast(:wordings as text[])) as given (its, wording)
            join bank_line l on l.fund_id = :fund and l.identity = its
            where wording <> concat_ws('|', other_name, other_inn, other_bic, purpose) order by date, id""")
    List<BankLine> wordedOtherwise(long fund, String[] identities, String[] wordings);
}

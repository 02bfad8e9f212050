package ru.pifos.dealing.domain;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;
import ru.pifos.dealing.ReceiptStatus;

public interface ReceiptRepository extends JpaRepository<Receipt, Long> {

    Optional<Receipt> findByFundIdAndId(long fundId, long id);

    List<Receipt> findByFundIdAndIdGreaterThanOrderById(long fundId, long after, Limit limit);

    List<Receipt> findByFundIdAndApplicationOrderById(long fundId, String application);

    @NativeQuery(
            "select * from receipt where fund_id = :fund and status in ('UNMATCHED', 'MATCHED') and date <= :through order by date, id")
    List<Receipt> open(long fund, LocalDate through);

    @NativeQuery("select * from receipt where payment_id = any(cast(:payments as bigint[]))")
    List<Receipt> returnedBy(String[] payments);

    long countByFundIdAndStatusAndDateLessThanEqual(long fundId, ReceiptStatus status, LocalDate through);

    @NativeQuery("select * from receipt where fund_id = :fund and line_id = any(cast(:lines as bigint[]))")
    List<Receipt> ofLines(long fund, String[] lines);
}

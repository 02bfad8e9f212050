package ru.pifos.dealing.domain;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;
import ru.pifos.dealing.ReceiptStatus;
import ru.pifos.platform.HeapRoom;

public interface ReceiptRepository extends JpaRepository<Receipt, Long> {

    Optional<Receipt> findByFundIdAndId(long fundId, long id);

    List<Receipt> findByFundIdAndIdGreaterThanOrderById(long fundId, long after, Limit limit);

    List<Receipt> findByFundIdAndApplicationOrderById(long fundId, String application);

    @NativeQuery(
            "select * from receipt where fund_id = :fund and status in ('UNMATCHED', 'MATCHED') and date <= :through order by date, id limit :most")
    List<Receipt> open(long fund, LocalDate through, int most);

    default List<Receipt> open(long fund, LocalDate through) {
        return HeapRoom.OF_THIS_NODE.read(HeapRoom.Rows.RECEIPTS, most -> open(fund, through, most));
    }

    /** The same, but for the last day's money that an applicant paid on an accepted application of that very day. Only its number finds the application, so that no other index can be chosen. */
    @NativeQuery("""
            select * from receipt r where fund_id = :fund and status in ('UNMATCHED', 'MATCHED') and date <= :through
            and (date < :through or payer_inn is null or payer_inn is distinct from (
                select (select inn from party where code = a.party and a.status = 'ACCEPTED' and a.date = r.date)
                from application a where a.fund_id = r.fund_id and a.number = r.application))
            order by date, id limit :most""")
    List<Receipt> openButPlain(long fund, LocalDate through, int most);

    default List<Receipt> openButPlain(long fund, LocalDate through) {
        return HeapRoom.OF_THIS_NODE.read(HeapRoom.Rows.RECEIPTS, most -> openButPlain(fund, through, most));
    }

    @NativeQuery("select * from receipt where id = any(cast(:ids as bigint[])) order by date, id")
    List<Receipt> withIds(String[] ids);

    @NativeQuery("select * from receipt where payment_id = any(cast(:payments as bigint[]))")
    List<Receipt> returnedBy(String[] payments);

    long countByFundIdAndStatusAndDateLessThanEqual(long fundId, ReceiptStatus status, LocalDate through);

    @NativeQuery("select * from receipt where fund_id = :fund and line_id = any(cast(:lines as bigint[]))")
    List<Receipt> ofLines(long fund, String[] lines);
}

package ru.pifos.payments.domain;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;
import ru.pifos.common.Money;
import ru.pifos.payments.PaymentStatus;
import ru.pifos.platform.HeapRoom;

public interface PaymentRepository extends JpaRepository<Payment, Long> {
    String UNSENT =
            "party = any(cast(:parties as text[])) and status in ('DUE', 'NO_DETAILS', 'HELD', 'SUBMITTED', 'APPROVED')";

    Optional<Payment> findByFundIdAndId(long fundId, long id);

    @NativeQuery("select * from payment where fund_id = :fund and id = any(cast(:ids as bigint[])) order by id")
    List<Payment> withIds(long fund, String[] ids);

    List<Payment> findByFundIdAndIdGreaterThanOrderById(long fundId, long after, Limit limit);

    /** The unpaid ones that a debit to one of these payees might be. */
    @NativeQuery("""
            select * from payment where fund_id = :fund and not debit_seen and kind <> 'TRANSFER'
              and (kind in ('PLACEMENT', 'REDEMPTION') or payee_inn = any(cast(:inns as text[])) or payee_account = any(cast(:accounts as text[])))""")
    List<Payment> dueTo(long fund, String[] inns, String[] accounts);

    @NativeQuery(
            "select origin from payment where fund_id = :fund and origin = any(cast(:origins as text[])) and status <> 'CANCELLED'")
    Set<String> origins(long fund, String[] origins);

    @NativeQuery("select * from payment where fund_id = :fund and kind = 'TRANSFER' and arisen_on >= :from order by id")
    List<Payment> transfersSince(long fund, LocalDate from);

    List<Payment> findByFundIdAndStatusInOrderById(long fundId, Collection<PaymentStatus> statuses, Limit limit);

    default List<Payment> withStatus(long fund, Collection<PaymentStatus> statuses) {
        return HeapRoom.OF_THIS_NODE.read(
                HeapRoom.Rows.PAYMENTS, most -> findByFundIdAndStatusInOrderById(fund, statuses, Limit.of(most)));
    }

    List<Payment> findByFundIdAndStatusAndAmountOrderByIdDesc(
            long fundId, PaymentStatus status, Money amount, Limit limit);

    List<Payment> findByBatchIdOrderById(long batchId, Limit limit);

    default List<Payment> inBatch(long batch) {
        return HeapRoom.OF_THIS_NODE.read(
                HeapRoom.Rows.PAYMENTS, most -> findByBatchIdOrderById(batch, Limit.of(most)));
    }

    /** Those whose proposed details wait in a request of this kind. */
    @NativeQuery(
            "select p.* from payment p join approval a on a.id = p.approval_id where p.fund_id = :fund and p.approval_id is not null and p.status = 'HELD' and a.kind = :kind order by p.id")
    List<Payment> awaiting(long fund, String kind);

    /** The codes of the funds whose unsent payments follow these parties' details, in the order in which to lock them. */
    @NativeQuery(
            "select distinct f.code from payment p join fund f on f.id = p.fund_id where " + UNSENT + " order by 1")
    List<String> fundsOwing(String[] parties);

    @NativeQuery("select * from payment where fund_id = :fund and " + UNSENT + " order by id")
    List<Payment> unsentTo(long fund, String[] parties);

    /** The first of each group of unsent payments whose orders need the same things. Each to a treasury account stands alone. */
    @NativeQuery("""
            select * from payment where id in (
                select min(id) from payment where fund_id = :fund and not debit_seen and status not in ('EXPORTED', 'PAID')
                group by account, payee_bic, kind, left(payee_account, 5), operation_code, case when payee_account like '0%' then id end)
            order by id""")
    List<Payment> oneOfEachSort(long fund);

    Optional<Payment> findByFundIdAndOriginAndStatusNot(long fundId, String origin, PaymentStatus status);
}

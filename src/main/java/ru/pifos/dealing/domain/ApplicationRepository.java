package ru.pifos.dealing.domain;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;
import ru.pifos.common.Refusal;
import ru.pifos.platform.HeapRoom;

public interface ApplicationRepository extends JpaRepository<Application, Long> {

    Optional<Application> findByFundIdAndId(long fundId, long id);

    Optional<Application> findByFundIdAndNumber(long fundId, String number);

    List<Application> findByFundIdAndIdGreaterThanOrderById(long fundId, long after, Limit limit);

    @NativeQuery("select * from application where fund_id = :fund and number = any(cast(:numbers as text[]))")
    List<Application> withNumbers(long fund, String[] numbers);

    @NativeQuery(
            "select * from application where fund_id = :fund and kind = 'PURCHASE' and number_key = any(cast(:keys as text[]))")
    List<Application> purchasesWithKeys(long fund, String[] keys);

    @NativeQuery("""
            select * from application where fund_id = :fund and kind = 'PURCHASE' and status <> 'REFUSED'
            and (party = any(cast(:parties as text[])) or beneficiary = any(cast(:parties as text[]))) order by date, id""")
    List<Application> acceptedPurchasesOf(long fund, String[] parties);

    @NativeQuery(
            "select * from application where fund_id = :fund and kind <> 'PURCHASE' and payment_id is null and status = 'ACCEPTED' and date <= :through order by date, id limit :most")
    List<Application> waitingRedemptions(long fund, LocalDate through, int most);

    default List<Application> waitingRedemptions(long fund, LocalDate through) {
        return HeapRoom.OF_THIS_NODE.read(HeapRoom.Rows.APPLICATIONS, most -> waitingRedemptions(fund, through, most));
    }

    @NativeQuery("select * from application where payment_id = any(cast(:payments as bigint[]))")
    List<Application> paidBy(String[] payments);

    @NativeQuery("""
            select * from application where fund_id = :fund and kind = 'PURCHASE' and status <> 'REFUSED'
            and (fold(number) like fold(:pattern) or party in (select code from party where fold(name) like fold(:pattern)))
            order by date desc, id desc limit 12""")
    List<Application> purchasesMatching(long fund, String pattern);

    @NativeQuery("select number from application where fund_id = :fund and kind = :kind order by id desc limit 1")
    Optional<String> lastNumber(long fund, String kind);

    /** Each half is for the kind that has its index. */
    @NativeQuery("""
            select * from application where :kind = 'PURCHASE' and fund_id = :fund and kind = 'PURCHASE' and status = 'ACCEPTED' and date between :from and :through
            union all
            select * from application where :kind <> 'PURCHASE' and fund_id = :fund and kind <> 'PURCHASE' and payment_id is null
            and kind = :kind and status = 'ACCEPTED' and date between :from and :through order by id limit :most""")
    List<Application> accepted(long fund, String kind, LocalDate from, LocalDate through, int most);

    default List<Application> accepted(long fund, String kind, LocalDate from, LocalDate through) {
        return HeapRoom.OF_THIS_NODE.read(
                HeapRoom.Rows.APPLICATIONS, most -> accepted(fund, kind, from, through, most));
    }

    /** The accepted ones that are dated within any of some periods, each given by its first day and its last. */
    @NativeQuery("""
            select distinct on (a.id) a.* from unnest(cast(:from as date[]), cast(:through as date[])) as period (first, last), lateral (
                select * from application where :kind = 'PURCHASE' and fund_id = :fund and kind = 'PURCHASE' and status = 'ACCEPTED'
                and date between period.first and period.last
                union all
                select * from application where :kind <> 'PURCHASE' and fund_id = :fund and kind <> 'PURCHASE' and payment_id is null
                and kind = :kind and status = 'ACCEPTED' and date between period.first and period.last) a
            order by a.id limit :most""")
    List<Application> acceptedDuring(long fund, String kind, String[] from, String[] through, int most);

    default List<Application> acceptedDuring(long fund, String kind, String[] from, String[] through) {
        return HeapRoom.OF_THIS_NODE.read(
                HeapRoom.Rows.APPLICATIONS, most -> acceptedDuring(fund, kind, from, through, most));
    }

    /** Other funds' redemptions whose compensation goes to this one. */
    @NativeQuery(
            "select * from application where target_fund = :fund and kind = 'REDEMPTION' and status in ('REDEEMED', 'PAID')")
    List<Application> payingInto(String fund);

    default Application require(long fund, long id) {
        return findByFundIdAndId(fund, id).orElseThrow(() -> Refusal.notFound("application.unknown", id));
    }
}

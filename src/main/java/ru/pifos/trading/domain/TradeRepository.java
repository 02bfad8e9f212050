package ru.pifos.trading.domain;

import java.time.LocalDate;
import java.util.List;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;

public interface TradeRepository extends JpaRepository<Trade, Long> {

    List<Trade> findByFundIdAndIdGreaterThanOrderById(long fundId, long after, Limit limit);

    @NativeQuery("select * from trade where fund_id = :fund and number = any(cast(:numbers as text[]))")
    List<Trade> withNumbers(long fund, String[] numbers);

    @NativeQuery(
            "select * from trade where fund_id = :fund and status <> 'SETTLED' and trade_date <= :through order by trade_date, id")
    List<Trade> unfinished(long fund, LocalDate through);
}

package ru.pifos.payments;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.platform.Records;

/** Recoveries of written-off rent, which the tenant still owes although the books do not count on it. The caller holds the fund's lock. */
@Service
@Transactional
public class Recoveries {
    private final JdbcClient jdbc;
    private final Receivables receivables;
    private final Ledger ledger;
    private final ProductionCalendar calendar;

    Recoveries(JdbcClient jdbc, Receivables receivables, Ledger ledger, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.receivables = receivables;
        this.ledger = ledger;
        this.calendar = calendar;
    }

    /** The claims for rent of which something is written off, the earliest due first. */
    public List<Receivable> writtenOffRent(Fund fund) {
        return jdbc.sql(
                        "select * from receivable where fund_id = ? and written_off > 0 and kind = 'RENT' order by due_on, id")
                .param(fund.id())
                .query(Records.of(Receivable.class))
                .list();
    }

    /** Counts a part of what was written off as paid. The caller posts it as other income. */
    public void recover(Receivable rent, Money part) {
        jdbc.sql(
                        "update receivable set written_off = written_off - :part, closed = closed and written_off > :part where id = :id")
                .param("part", part.amount())
                .param("id", rent.id())
                .update();
    }

    /** Writes off again a part whose recovery was taken back, as far as it is still owed. */
    public void lose(Fund fund, long id, Money part, LocalDate day) {
        Receivable rent = receivables.get(fund, id);
        Money lost = Collections.min(List.of(part, rent.outstanding()));
        if (lost.signum() <= 0) {
            return;
        }
        jdbc.sql(
                        "update receivable set written_off = written_off + :lost, settled = settled + :lost, closed = (settled + :lost = amount) where id = :id")
                .param("lost", lost.amount())
                .param("id", id)
                .update();
        ledger.post(
                fund,
                List.of(Posting.on(
                        fund.bookingDay(day, calendar.days()),
                        Text.of("lease.lostAgain", rent.claim().working().subject()),
                        Leg.credit(LedgerAccount.RECEIVABLES, rent.claim().reference(), lost),
                        Leg.debit(LedgerAccount.OTHER_INCOME, lost))));
    }
}

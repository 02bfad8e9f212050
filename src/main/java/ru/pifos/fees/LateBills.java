package ru.pifos.fees;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.payments.Receivables;

/** A bill of a year that has ended still counts against that year's ceilings, and so restates what the manager owes for it. */
@Component
@Order(28)
class LateBills implements BookingStep {

    private final JdbcClient jdbc;
    private final CeilingUse ceilings;
    private final Receivables receivables;
    private final ProductionCalendar calendar;

    LateBills(JdbcClient jdbc, CeilingUse ceilings, Receivables receivables, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.ceilings = ceilings;
        this.receivables = receivables;
        this.calendar = calendar;
    }

    @Override
    public void book(Fund fund) {
        List<Integer> years = jdbc.sql(
                        "select distinct extract(year from date)::integer from invoice where fund_id = ? and booked_on > ? and date >= ? and date < ? order by 1")
                .params(
                        fund.id(),
                        Objects.requireNonNullElse(
                                fund.sealedThrough(), fund.openDay().minusDays(1)),
                        fund.openingDate().withDayOfYear(1),
                        fund.openDay().withDayOfYear(1))
                .query((row, number) -> row.getInt(1))
                .list();
        for (int year : years) {
            WorkingDays days = calendar.days();
            LocalDate last = days.inYear(year).last();
            receivables.state(
                    fund,
                    ceilings.on(fund, last).stream()
                            .map(use -> new Receivables.Stated(
                                    use.toDate().claim(fund, last, days),
                                    LedgerAccount.MANAGER_REFUND,
                                    String.valueOf(year)))
                            .toList());
        }
    }
}

package ru.pifos.fees;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.payments.Receivables;
import ru.pifos.platform.Sql;

/**
 * A bill of a period that has been settled, by the year's end or by termination, still counts against that period's ceilings, and so restates
 * what the manager owes for it.
 */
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
        if (fund.sealedThrough() == null) {
            return;
        }
        WorkingDays days = calendar.days();
        Optional<LocalDate> ended = ended(fund);
        List<Integer> years = jdbc.sql(
                        "select distinct extract(year from date)::integer from invoice where fund_id = ? and booked_on > ? and date >= ? and date < ? order by 1")
                .params(
                        fund.id(),
                        fund.sealedThrough(),
                        fund.openingDate().withDayOfYear(1),
                        ended.map(day -> day.plusDays(1)).orElse(fund.openDay().withDayOfYear(1)))
                .query((row, number) -> row.getInt(1))
                .list();
        for (int year : years) {
            Optional<LocalDate> cutShort = ended.filter(day -> day.getYear() == year);
            LocalDate last = cutShort.orElse(days.inYear(year).last());
            receivables.state(
                    fund,
                    ceilings.asSettled(cutShort.map(fund::asOf).orElse(fund), last).stream()
                            .map(use -> new Receivables.Stated(
                                    use.toDate().claim(fund, last, days),
                                    LedgerAccount.MANAGER_REFUND,
                                    String.valueOf(year)))
                            .toList());
        }
    }

    /** The approved day that settled the fund's termination. */
    private Optional<LocalDate> ended(Fund fund) {
        return Optional.ofNullable(fund.termination())
                .filter(grounds -> fund.isWindingUp())
                .map(grounds -> jdbc.sql("select min(date) as date from fund_day where fund_id = ? and date >= ?")
                        .params(fund.id(), grounds.settledOn())
                        .query((row, number) -> Sql.date(row, "date"))
                        .single());
    }
}

package ru.pifos.funds;

import org.springframework.jdbc.core.simple.JdbcClient;
import java.time.LocalDate;
import java.util.Optional;
import ru.pifos.platform.Sql;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Runs the booking steps. The caller holds the fund's lock. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class Bookings {

    private final ObjectProvider<BookingStep> steps;

    private final JdbcClient jdbc;

    Bookings(ObjectProvider<BookingStep> steps, JdbcClient jdbc) {
        this.steps = steps;
        this.jdbc = jdbc;
    }

    /** Books every fact whose day has come. A fund that is being formed has only its investors' money to book. */
    public void catchUp(Fund fund) {
        steps.orderedStream()
                .filter(step -> !fund.isForming() || step.runsAtOpening())
                .forEach(step -> step.book(fund));
    }

    public void openDay(Fund fund) {
        steps.orderedStream().filter(BookingStep::runsAtOpening).forEach(step -> step.book(fund));
    }

    /** The date of the latest posting or register entry. */
    public Optional<LocalDate> lastBooked(Fund fund) {
        return jdbc.sql("""
                        select * from (select greatest((select max(date) from ledger_posting where fund_id = :fund),
                                                       (select max(date) from register_entry where fund_id = :fund)) as date) last
                        where date is not null""").param("fund", fund.id()).query((row, number) -> Sql.date(row, "date")).optional();
    }
}

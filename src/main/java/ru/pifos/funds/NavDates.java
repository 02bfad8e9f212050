package ru.pifos.funds;

import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Reason;

/** The days, besides its regular ones, on which a fund's rules price something and so need a NAV. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class NavDates {
    private final JdbcClient jdbc;
    private final Funds funds;
    private final Bookings bookings;
    private final ApplicationEventPublisher events;

    NavDates(JdbcClient jdbc, Funds funds, Bookings bookings, ApplicationEventPublisher events) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.bookings = bookings;
        this.events = events;
    }

    /** Published just before the open day gives way to an earlier one, so that its draft can be dropped. */
    public record Displaced(Fund fund) {}

    /** Why this working day cannot have a NAV any more, if it cannot. */
    public Optional<Reason> obstacle(Fund fund, LocalDate day) {
        if (fund.isOpening() || fund.isSealed(day)) {
            return Optional.of(Reason.of(
                    "fund.navDatePast", day, Objects.requireNonNullElse(fund.sealedThrough(), fund.openDay())));
        }
        return bookings.lastBooked(fund)
                .filter(day::isBefore)
                .map(last -> Reason.of("fund.navDateOvertaken", day, last));
    }

    /** One before the open day becomes the open day. The caller holds the fund's lock, and has found no obstacle. */
    public void add(Fund fund, LocalDate day) {
        jdbc.sql("insert into nav_date (fund_id, date) values (?, ?) on conflict do nothing")
                .params(fund.id(), day)
                .update();
        if (day.isBefore(fund.openDay())) {
            events.publishEvent(new Displaced(fund));
            funds.entity(fund.id()).skip(day);
        }
    }
}

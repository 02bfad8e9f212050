package ru.pifos.funds;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.platform.Sql;

/** The days, besides its regular ones, on which a fund's rules price something and so need a NAV. Callers hold the fund's lock. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class NavDates {

    /** The cause of a date that is never taken back. */
    public static final String FOR_GOOD = "";

    private final JdbcClient jdbc;
    private final Funds funds;
    private final StandingEntries entries;
    private final ProductionCalendar calendar;
    private final ApplicationEventPublisher events;

    NavDates(
            JdbcClient jdbc,
            Funds funds,
            StandingEntries entries,
            ProductionCalendar calendar,
            ApplicationEventPublisher events) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.entries = entries;
        this.calendar = calendar;
        this.events = events;
    }

    /** Published just before the open day gives way to another, so that its draft can be dropped. */
    public record Displaced(Fund fund) {}

    /** Why this working day cannot have a NAV any more, if it cannot. */
    public Optional<Reason> obstacle(Fund fund, LocalDate day) {
        if (fund.isOpening() || fund.isSealed(day)) {
            return Optional.of(Reason.of(
                    "fund.navDatePast", day, Objects.requireNonNullElse(fund.sealedThrough(), fund.openDay())));
        }
        return entries.last(fund)
                .filter(day::isBefore)
                .map(last -> Reason.of(
                        "navDate.barredBy",
                        Text.of("fund.navDateOvertaken", day, last),
                        entries.documentsAfter(fund, day)));
    }

    /**
     * Adds a day in which the caller has found no obstacle. One before the open day becomes the open day.
     *
     * @param cause tells what needs it from all else in the fund; for a decision, its id
     */
    public void add(Fund fund, LocalDate day, String cause) {
        jdbc.sql("insert into nav_date (fund_id, date, cause) values (?, ?, ?) on conflict do nothing")
                .params(fund.id(), day, cause)
                .update();
        if (day.isBefore(fund.openDay())) {
            open(fund, day);
        }
    }

    /**
     * Removes a cause's dates. If the open day was one and nothing else needs it, the next NAV date opens. That books nothing, so a
     * corrected decision can have the same day again.
     */
    public void remove(Fund fund, String cause) {
        LocalDate open = fund.openDay();
        if (forget(fund, cause).contains(open)) {
            LocalDate next = jdbc.sql(
                            "select least(min(date), ?) as date from nav_date where fund_id = ? and date >= ?")
                    .params(fund.rules().navDateAfter(open.minusDays(1), calendar.days()), fund.id(), open)
                    .query((row, number) -> Sql.date(row, "date"))
                    .single();
            if (next.isAfter(open)) {
                open(fund, next);
            }
        }
    }

    /** Removes and returns a cause's dates, and leaves the open day as it is. */
    public List<LocalDate> forget(Fund fund, String cause) {
        return jdbc.sql("delete from nav_date where fund_id = ? and cause = ? returning date")
                .params(fund.id(), cause)
                .query((row, number) -> Sql.date(row, "date"))
                .list();
    }

    private void open(Fund fund, LocalDate day) {
        events.publishEvent(new Displaced(fund));
        funds.entity(fund.id()).skip(day);
    }
}

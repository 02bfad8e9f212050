package ru.pifos.funds;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.rulebook.NavRules;

/** Runs the booking steps. The caller holds the fund's lock. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class Bookings {

    private final ObjectProvider<BookingStep> steps;

    private final StandingEntries entries;
    private final ProductionCalendar calendar;

    Bookings(ObjectProvider<BookingStep> steps, StandingEntries entries, ProductionCalendar calendar) {
        this.calendar = calendar;
        this.steps = steps;
        this.entries = entries;
    }

    /** Books every fact whose day has come. A fund that is being formed has only its investors' money to book. */
    public void catchUp(Fund fund) {
        steps.orderedStream()
                .filter(step -> !fund.isForming() || step.runsAtOpening())
                .forEach(step -> step.book(fund));
    }

    /** The same, but for what the next day's opening will book at once. */
    public void beforeApproval(Fund fund) {
        steps.orderedStream().forEach(step -> step.bookBeforeApproval(fund));
    }

    public void openDay(Fund fund) {
        steps.orderedStream()
                .filter(BookingStep::runsAtOpening)
                .forEach(step -> step.book(step.goesBeforeStatement() ? soFar(fund, LocalDate.MIN) : fund));
    }

    /** Books what falls due by a statement's last line. */
    public void beforeStatement(Fund fund, LocalDate through) {
        if (hasMonthlyNav(fund)) {
            Fund known = soFar(fund, through);
            steps.orderedStream().filter(BookingStep::goesBeforeStatement).forEach(step -> step.book(known));
        }
    }

    public void afterStatement(Fund fund) {
        if (hasMonthlyNav(fund)) {
            steps.orderedStream().filter(BookingStep::followsStatement).forEach(step -> step.book(fund));
        }
    }

    private static boolean hasMonthlyNav(Fund fund) {
        return !fund.isForming() && fund.rules().nav().dates().value() == NavRules.Dates.MONTH_END;
    }

    /**
     * The fund as of this day, or as far as its books have come if that is further. A fund whose NAV is monthly books nothing ahead of
     * that, so that a decision can still give an earlier day a NAV.
     */
    public Fund soFar(Fund fund, LocalDate day) {
        if (fund.sealedThrough() == null
                || fund.rules().nav().dates().value() != NavRules.Dates.MONTH_END
                || !day.isBefore(fund.openDay())) {
            return fund;
        }
        return fund.asOf(calendar.days()
                .onOrAfter(Collections.max(List.of(
                        day,
                        fund.sealedThrough().plusDays(1),
                        lastStanding(fund).orElse(day)))));
    }

    /** The date of the latest posting or register entry. */
    public Optional<LocalDate> lastBooked(Fund fund) {
        return entries.lastBooked(fund);
    }

    /** The same within the open period, but for the days whose postings are all reversed. */
    public Optional<LocalDate> lastStanding(Fund fund) {
        return entries.last(fund);
    }
}

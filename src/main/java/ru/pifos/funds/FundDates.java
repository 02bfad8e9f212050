package ru.pifos.funds;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.Rulebook;

/** The checks of a fund's own dates, when it is added and when they are corrected. */
@Component
class FundDates {
    /** The dates of the facts that are read or judged by a fund's dates as they are entered. */
    private static final String FACTS = """
            select date from bank_line where fund_id = :fund
            union all select date from application where fund_id = :fund
            union all select trade_date from trade where fund_id = :fund
            union all select settlement_date from trade where fund_id = :fund
            union all select starts_on from contract where fund_id = :fund
            union all select date from transfer where fund_id = :fund
            union all select date from unit_transfer where fund_id = :fund
            union all select date from invoice where fund_id = :fund
            union all select signed_on from property_deal where fund_id = :fund
            union all select arisen_on from payment where fund_id = :fund and status <> 'CANCELLED'
            union all select due_from from rulebook_version where fund_id = :fund and number > 1
            union all select grounds_on from fund where id = :fund""";

    private final JdbcClient jdbc;
    private final ProductionCalendar calendar;
    private final Bookings bookings;
    private final Clock clock;

    FundDates(JdbcClient jdbc, ProductionCalendar calendar, Bookings bookings, Clock clock) {
        this.jdbc = jdbc;
        this.calendar = calendar;
        this.bookings = bookings;
        this.clock = clock;
    }

    List<Reason> check(
            @Nullable LocalDate registeredOn, @Nullable LocalDate formedOn, @Nullable LocalDate openingDate) {
        WorkingDays days = calendar.days();
        if (registeredOn != null) {
            return registeredOn.isAfter(LocalDate.now(clock))
                    ? List.of(Reason.of("field.future", registeredOn).in("registeredOn"))
                    : days.check(registeredOn, "registeredOn");
        }
        LocalDate opening = Objects.requireNonNull(openingDate);
        LocalDate formed = Objects.requireNonNull(formedOn);
        List<Reason> faults = new ArrayList<>(days.check(opening, "openingDate"));
        if (faults.isEmpty() && !days.isWorking(opening)) {
            faults.add(Reason.of("fund.openingDayOff", opening).in("openingDate"));
        }
        if (opening.isBefore(formed)) {
            faults.add(Reason.of("fund.beforeFormation", opening, formed).in("openingDate"));
        }
        return faults;
    }

    /** A fund can be set up ahead of its opening day, but more often the year is wrong. */
    void question(@Nullable LocalDate openingDate) {
        if (openingDate != null && openingDate.isAfter(LocalDate.now(clock).plusMonths(1))) {
            Doubts.raise(List.of(Reason.of("fund.opensLater", openingDate).in("openingDate")));
        }
    }

    /** The formation that these rules give a fund which is registered on this day. */
    Formation formation(LocalDate registeredOn, Rulebook rulebook) {
        Formation formation =
                Formation.from(registeredOn, rulebook.formation().period().value(), calendar.days());
        if (formation.startsOn().isBefore(registeredOn)) {
            throw Refusal.invalid(Reason.of("fund.startsBeforeRegistration", formation.startsOn())
                    .under(rulebook.formation().period())
                    .in("registeredOn"));
        }
        return formation;
    }

    /** Refuses new dates if anything rests on the old ones. */
    void requireFree(Fund fund, FundDetails wanted) {
        if (!fund.isOpening()) {
            throw Refusal.conflict("OPENING_SEALED", Reason.of("fund.datesSealed", fund.openingDate()));
        }
        Refusal.ifAny(check(wanted.registeredOn(), wanted.formedOn(), wanted.openingDate()));
        List<Reason> obstacles = wanted.registeredOn() == null
                ? ofBroughtIn(
                        fund, Objects.requireNonNull(wanted.formedOn()), Objects.requireNonNull(wanted.openingDate()))
                : ofForming(fund);
        if (!obstacles.isEmpty()) {
            throw new Refusal(Refusal.Kind.CONFLICT, "DATES_IN_USE", obstacles);
        }
        question(wanted.openingDate());
    }

    private List<Reason> ofForming(Fund fund) {
        boolean untouched = Objects.requireNonNull(fund.formation()).phase() == Formation.Phase.COLLECTING
                && bookings.lastBooked(fund).isEmpty()
                && firstFact(fund, fund.firstDay().minusYears(1), LocalDate.MAX).isEmpty();
        return untouched
                ? meetingsBefore(fund, LocalDate.now(clock).plusDays(1), "registeredOn")
                : List.of(Reason.of("fund.formationBegun").in("registeredOn"));
    }

    private List<Reason> ofBroughtIn(Fund fund, LocalDate formed, LocalDate opening) {
        List<Reason> obstacles = new ArrayList<>();
        firstFact(fund, fund.formedOn().minusDays(1), formed.minusDays(1))
                .ifPresent(
                        day -> obstacles.add(Reason.of("fund.factBetween", day).in("formedOn")));
        jdbc.sql("select date from nav_history where fund_id = ? and (date < ? or date >= ?) order by date limit 1")
                .params(fund.id(), formed, opening)
                .query((row, number) -> Sql.date(row, "date"))
                .optional()
                .ifPresent(day -> obstacles.add(Reason.of("fund.historyOutside", day)));
        if (!opening.equals(fund.openingDate())) {
            List<LocalDate> both = List.of(opening, fund.openingDate());
            firstFact(fund, Collections.min(both), Collections.max(both))
                    .ifPresent(day ->
                            obstacles.add(Reason.of("fund.factBetween", day).in("openingDate")));
            obstacles.addAll(meetingsBefore(fund, opening, "openingDate"));
            // Even what was reversed stays in the books under its date, and nothing in them may be later than the open
            // day.
            if (bookings.lastBooked(fund).filter(opening::isBefore).isPresent()) {
                obstacles.add(Reason.of("fund.bookedLater", fund.openingDate()).in("openingDate"));
            } else if (holdsBalances(fund)) {
                obstacles.add(
                        Reason.of("fund.openingLoaded", fund.openingDate()).in("openingDate"));
            }
        }
        return obstacles;
    }

    private Optional<LocalDate> firstFact(Fund fund, LocalDate after, LocalDate through) {
        return jdbc.sql("select date from (" + FACTS
                        + ") facts where date > :after and date <= :through order by date limit 1")
                .param("fund", fund.id())
                .param("after", after)
                .param("through", through)
                .query((row, number) -> Sql.date(row, "date"))
                .optional();
    }

    /** The meetings that would lose their list of holders if the books began on this day. */
    private List<Reason> meetingsBefore(Fund fund, LocalDate day, String field) {
        return jdbc.sql("""
                select number, coalesce(demanded_on, decided_on) as date from meetings
                where fund_id = ? and coalesce(demanded_on, decided_on) between ? and ? order by date""")
                .params(fund.id(), fund.booksFrom(), day.minusDays(1))
                .query((row, number) -> Reason.of("fund.meetingBefore", row.getString("number"), Sql.date(row, "date"))
                        .in(field))
                .list();
    }

    private boolean holdsBalances(Fund fund) {
        return jdbc.sql("""
                select exists (select from ledger_balance where fund_id = :fund)
                    or exists (select from register_total where fund_id = :fund and units <> 0)""").param("fund", fund.id()).query(Boolean.class).single();
    }
}

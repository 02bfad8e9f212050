package ru.pifos.dealing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Percent;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.nav.NavPoint;
import ru.pifos.platform.Records;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.SuspensionRules;

/** Says what is suspended when, and when a move of the unit value allows a suspension. */
@Service
@Transactional
public class Suspensions {

    private final JdbcClient jdbc;
    private final Days days;

    Suspensions(JdbcClient jdbc, Days days) {
        this.jdbc = jdbc;
        this.days = days;
    }

    /** A move on a NAV date, and the longest suspension that it allows. */
    public record Offer(
            LocalDate movedOn, Percent move, LocalDate startsOn, LocalDate endsOn, Rule<SuspensionRules.Move> rule) {
        public Text text() {
            return Text.of("suspension.offer", movedOn, move, startsOn, endsOn, rule.source());
        }
    }

    public List<Suspension> of(Fund fund) {
        return jdbc.sql("select * from suspension where fund_id = ? order by starts_on, id")
                .param(fund.id())
                .query(Records.of(Suspension.class))
                .list();
    }

    public List<Suspension> on(Fund fund, LocalDate day) {
        return of(fund).stream().filter(suspension -> suspension.covers(day)).toList();
    }

    /** The suspension under which the open day may go without a NAV. */
    public Optional<Suspension> withoutNav(Fund fund) {
        return on(fund, fund.openDay()).stream()
                .filter(suspension -> suspension.ground().stopsNav())
                .findFirst();
    }

    /** After a move in the open day's draft, or else in the last approved day, unless a suspension has taken it up. */
    public Optional<Offer> offer(Fund fund, WorkingDays calendar) {
        return Stream.of(fund.openDay(), fund.sealedThrough())
                .flatMap(Stream::ofNullable)
                .flatMap(day -> after(fund, day, calendar).stream())
                .findFirst()
                .filter(offer -> on(fund, offer.startsOn()).stream()
                        .noneMatch(suspension -> suspension.scope() == Suspension.Scope.BOTH));
    }

    /** Whether the unit value moved enough on this day, or on the NAV date before it. */
    boolean followsMove(Fund fund, LocalDate start, WorkingDays calendar) {
        Optional<LocalDate> before = start.isAfter(fund.openDay())
                ? Optional.of(fund.openDay()).filter(day -> !start.isAfter(calendar.next(day)))
                : days.pointBefore(fund, start).map(NavPoint::date);
        return Stream.concat(Stream.of(start), before.stream())
                .anyMatch(day -> after(fund, day, calendar).isPresent());
    }

    public Working why(Fund fund, long id) {
        Suspension found = jdbc.sql("select * from suspension where fund_id = ? and id = ?")
                .params(fund.id(), id)
                .query(Records.of(Suspension.class))
                .optional()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
        Rulebook rules = fund.rulesFrom(found.startsOn());
        Working.Builder working = rules.working(Text.of("suspension.title", found.number()), "suspension.formula")
                .reasons(List.of(found.reason(fund)))
                .rule(
                        "rule.suspension.money",
                        rules.suspension().money().value(),
                        rules.suspension().money());
        if (found.isLate()) {
            working.rule(
                    "deal.note",
                    Text.of(
                            "suspension.late",
                            Objects.requireNonNull(found.learnedOn()).plusDays(1)),
                    rules.suspension().compulsory());
        }
        return working.gives(
                Text.of("common.period", found.startsOn(), Objects.requireNonNullElse(found.endsOn(), "…")));
    }

    private Optional<Offer> after(Fund fund, LocalDate day, WorkingDays calendar) {
        Rule<SuspensionRules.Move> rule = fund.rulesFrom(day).suspension().afterMove();
        if (rule == null) {
            return Optional.empty();
        }
        return days.statement(fund, day, Edition.CORRECTED)
                .flatMap(found -> days.comparedWith(fund, day).flatMap(before -> {
                    BigDecimal now = found.figures().unitValue();
                    boolean large = now.subtract(before)
                                    .abs()
                                    .compareTo(before.abs()
                                            .multiply(rule.value().percent().fraction()))
                            > 0;
                    return Percent.change(before, now)
                            .filter(move -> large)
                            .map(move -> new Offer(
                                    day,
                                    move,
                                    calendar.next(day),
                                    calendar.next(day).plusDays(rule.value().days() - 1L),
                                    rule));
                }));
    }
}

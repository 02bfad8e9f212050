package ru.pifos.dealing;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.funds.Formation;
import ru.pifos.funds.Fund;
import ru.pifos.rulebook.FilingRules;
import ru.pifos.rulebook.FormationRules;

/** The periods in which a fund takes no applications of a kind: around its formation, while suspended, and once it is to be terminated. */
@Component
class Closures {

    private static final LocalDate EARLIEST = LocalDate.of(1900, 1, 1);
    private static final LocalDate LATEST = LocalDate.of(9999, 12, 31);

    private final Suspensions suspensions;
    private final Clock clock;

    Closures(Suspensions suspensions, Clock clock) {
        this.suspensions = suspensions;
        this.clock = clock;
    }

    /** Both days are inside it. */
    record Closure(LocalDate from, LocalDate through, Predicate<ApplicationKind> stops, Reason reason) {
        boolean refuses(ApplicationKind kind, LocalDate date) {
            return stops.test(kind) && !date.isBefore(from) && !date.isAfter(through);
        }
    }

    /** One whose end is not yet known holds through the open day, and today. A later application is judged when its day has come. */
    List<Closure> of(Fund fund) {
        List<Closure> closures = new ArrayList<>(formation(fund));
        suspensions
                .of(fund)
                .forEach(each ->
                        closures.addAll(until(fund, each.startsOn(), each.endsOn(), each::stops, each.reason(fund))));
        Optional.ofNullable(fund.termination())
                .ifPresent(grounds -> closures.add(new Closure(
                        grounds.ground().isPresented() ? grounds.groundsOn().plusDays(1) : grounds.groundsOn(),
                        LATEST,
                        kind -> kind.filing(fund.rulesFrom(grounds.groundsOn()))
                                .grounds()
                                .value()
                                .contains(FilingRules.Ground.TERMINATION),
                        Reason.of("refusal.termination", grounds.groundsOn()))));
        return closures;
    }

    private List<Closure> formation(Fund fund) {
        Predicate<ApplicationKind> purchase = ApplicationKind.PURCHASE::equals;
        LocalDate last = fund.isForming() ? null : fund.formedOn().minusDays(1);
        List<Closure> closures = new ArrayList<>(until(
                fund,
                EARLIEST,
                last,
                purchase.negate(),
                fund.isForming()
                        ? Reason.of("refusal.forming")
                        : Reason.of("refusal.beforeFormation", fund.formedOn())));
        Formation formation = fund.formation();
        if (formation != null) {
            FormationRules rules = fund.rulesOn(formation.startsOn()).formation();
            closures.add(new Closure(
                    EARLIEST,
                    formation.startsOn().minusDays(1),
                    purchase,
                    Reason.of("refusal.beforeStart", formation.startsOn()).under(rules.period())));
            if (formation.reachedOn() == null) {
                closures.addAll(until(
                        fund,
                        formation.endsOn().plusDays(1),
                        last,
                        purchase,
                        Reason.of("refusal.afterEnd", formation.endsOn()).under(rules.period())));
            } else if (rules.closesAtThreshold().value()) {
                closures.addAll(until(
                        fund,
                        formation.reachedOn().plusDays(1),
                        last,
                        purchase,
                        Reason.of("refusal.afterThreshold", formation.reachedOn())
                                .under(rules.closesAtThreshold())));
            }
        }
        return closures;
    }

    private List<Closure> until(
            Fund fund, LocalDate from, @Nullable LocalDate through, Predicate<ApplicationKind> stops, Reason reason) {
        LocalDate today = LocalDate.now(clock);
        Closure known = new Closure(from, Objects.requireNonNullElse(through, fund.openDay()), stops, reason);
        return through == null && today.isAfter(fund.openDay()) && !today.isBefore(from)
                ? List.of(known, new Closure(today, today, stops, reason))
                : List.of(known);
    }
}

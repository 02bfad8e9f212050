package ru.pifos.lifecycle;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Rule;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Obligations;
import ru.pifos.rulebook.RoundRules;

/** The last days of a round's windows, and the time to redeem units that were issued without a test. */
@Component
class RoundDeadlines implements Obligations {

    private final Rounds rounds;
    private final ProductionCalendar calendar;

    RoundDeadlines(Rounds rounds, ProductionCalendar calendar) {
        this.rounds = rounds;
        this.calendar = calendar;
    }

    @Override
    public Set<Deadline.Kind> kinds() {
        return Set.of(Deadline.Kind.ROUND_WINDOW, Deadline.Kind.REMEDY);
    }

    @Override
    public List<Deadlines.Tracked> of(Fund fund, List<Deadlines.Item> unmet) {
        return fund.versions().stream().allMatch(version -> version.rulebook().rounds() == null)
                ? List.of()
                : rounds.approved(fund).stream()
                        .flatMap(round -> of(fund, round).stream())
                        .toList();
    }

    private List<Deadlines.Tracked> of(Fund fund, Round round) {
        RoundRules rules = round.rules(fund);
        String version = round.rulebook(fund).version();
        RoundTerms terms = round.terms();
        List<Deadlines.Tracked> all = new ArrayList<>();
        BiConsumer<ApplicationKind, Rule<LocalDate>> closes = (kind, day) ->
                all.add(Deadline.on(Deadline.Kind.ROUND_WINDOW, terms.number() + " " + kind, day, version)
                        .about(List.of(terms.title(), kind))
                        .met(null));
        closes.accept(
                ApplicationKind.PURCHASE,
                (terms.kind() == RoundTerms.Kind.ADDITIONAL ? rules.additionalWindow() : rules.replacementWindow())
                        .with(round.schedule().pricedOn()));
        Optional.ofNullable(round.schedule().redeemThrough())
                .ifPresent(day -> closes.accept(
                        ApplicationKind.REDEMPTION, rules.dissentWindow().with(day)));
        if (terms.demandedOn() != null && rules.testing() != null) {
            all.add(Deadline.of(
                            Deadline.Kind.REMEDY,
                            terms.number(),
                            terms.demandedOn(),
                            rules.testing().with(rules.testing().value().remedyWithin()),
                            calendar.days(),
                            version)
                    .met(round.settledOn()));
        }
        return all;
    }
}

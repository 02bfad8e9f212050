package ru.pifos.rulebook;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;

/**
 * A fund's investment declaration.
 *
 * @param warnAt the share of a limit whose use earns a warning
 * @param compositionMonths how long an index's or a fund's composition is trusted
 */
public record LimitRules(
        List<LimitRule> rules,
        Rule<Stop> stop,
        Rule<Percent> warnAt,
        Rule<List<Cure>> cure,
        Rule<Term> notifyWithin,
        Rule<Integer> compositionMonths) {

    /**
     * The limits that grounds for termination end.
     *
     * @param sameDay whether they end on the day of the grounds, and not after it
     */
    public record Stop(List<String> rules, boolean sameDay) {}

    public enum Cause implements Labelled {
        TRADE,
        /** Prices, rates, subscriptions, redemptions or the passing of time. */
        MARKET
    }

    /** A row of the cure table. With no rule it holds for any. */
    public record Cure(Cause cause, @Nullable String rule, Term within) {}

    /** The first row that fits. A rulebook is checked on load to have one for each cause. */
    public Rule<Term> cureFor(String rule, Cause cause) {
        return new Rule<>(
                cure.value().stream()
                        .filter(row -> row.cause() == cause
                                && (row.rule() == null || row.rule().equals(rule)))
                        .findFirst()
                        .orElseThrow()
                        .within(),
                cure.clauses(),
                cure.basis());
    }

    /** Every index whose members a limit asks about. */
    public List<String> indexes() {
        return criteria()
                .filter(Criterion.InIndex.class::isInstance)
                .flatMap(criterion -> ((Criterion.InIndex) criterion).indexes().stream())
                .distinct()
                .toList();
    }

    /** Those that ask for a share on enough of a year's days. */
    public List<LimitRule> countingDays() {
        return rules.stream()
                .filter(rule -> rule.measure() instanceof Measure.ShareOfDays)
                .toList();
    }

    /** Whether the lots of one bond can differ in belonging to a class. */
    public boolean asksYield() {
        return criteria().anyMatch(Criterion.Yielding.class::isInstance);
    }

    private Stream<Criterion> criteria() {
        return rules.stream()
                .map(LimitRule::measure)
                .filter(Measure.OfClass.class::isInstance)
                .flatMap(measure -> ((Measure.OfClass) measure).assets().options().stream())
                .flatMap(option -> option.criteria().stream());
    }
}

package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.limits.Finding;
import ru.pifos.limits.LimitStatus;
import ru.pifos.rulebook.LimitRule;
import ru.pifos.rulebook.LimitRules;
import ru.pifos.rulebook.Measure;

/**
 * Runs a fund's limits and bans on a book. The day's check and the what-if are both this.
 *
 * @param moved the assets in question; a party whose share none of them can raise is left out of the findings
 * @param parties the parties in question; others may be left out too
 */
public record Declaration(Sources sources, Predicate<Asset> moved, Predicate<String> parties) {

    public Declaration(Sources sources, Predicate<Asset> moved) {
        this(sources, moved, party -> true);
    }

    public Declaration(Sources sources) {
        this(sources, asset -> true);
    }

    /**
     * A day's findings, each breach with its cause.
     *
     * @param flagged the subjects of the deals that broke a rule or took the fund further past one
     */
    public record Review(List<Finding> findings, Set<String> flagged) {}

    public List<Finding> of(Book book, Deals deals, Predicate<LimitRule> wanted) {
        return Stream.concat(
                        sources.rules().limits().rules().stream()
                                .filter(wanted)
                                .flatMap(rule -> of(rule, book, deals).stream()),
                        DealCheck.all(sources, book, deals).stream())
                .toList();
    }

    /** A breach is a deal's doing if taking that deal, or its settlement, out of the day would lessen it. */
    public Review review(Book book, Deals deals) {
        List<Finding> found = of(book, deals, rule -> true);
        List<Finding> breaches = found.stream()
                .filter(finding -> finding.status() == LimitStatus.BREACHED)
                .toList();
        Set<String> flagged = breaches.stream()
                .filter(Finding::isOfDeal)
                .map(Finding::subject)
                .collect(Collectors.toCollection(TreeSet::new));
        List<Finding> held =
                breaches.stream().filter(finding -> !finding.isOfDeal()).toList();
        Set<List<String>> traded = new HashSet<>();
        if (!held.isEmpty()) {
            for (Blame.Part part : new Blame(sources, book, held)
                    .among(deals.after(sources.fund().openingDate()))) {
                flagged.add(part.deal());
                traded.add(part.breach());
            }
        }
        return new Review(
                found.stream()
                        .map(finding -> finding.status() != LimitStatus.BREACHED
                                ? finding
                                : finding.causedBy(
                                        finding.isOfDeal() || traded.contains(finding.key())
                                                ? LimitRules.Cause.TRADE
                                                : LimitRules.Cause.MARKET))
                        .toList(),
                flagged);
    }

    public static Map<List<String>, BigDecimal> risks(List<Finding> findings) {
        return findings.stream()
                .collect(Collectors.toMap(
                        Finding::key, finding -> finding.reading().risk(), BigDecimal::max));
    }

    public static boolean isWorse(Finding finding, Map<List<String>, BigDecimal> before) {
        BigDecimal was = before.get(finding.key());
        return was == null || finding.reading().risk().compareTo(was) > 0;
    }

    private List<Finding> of(LimitRule rule, Book book, Deals deals) {
        Gauge gauge = new Gauge(rule, sources);
        try {
            Optional<Text> suspended = suspended(rule);
            return measure(gauge, book, deals).stream()
                    .map(finding -> suspended
                            .map(why -> finding.with(LimitStatus.NOT_APPLIED, why))
                            .orElse(finding))
                    .toList();
        } catch (Refusal lacking) {
            // A year of the calendar or a rate that only a limit needs must not stop the day.
            return List.of(gauge.plain(
                    LimitStatus.UNCHECKED,
                    Text.from(lacking.reasons().stream().map(Reason::text).toList())));
        }
    }

    private List<Finding> measure(Gauge gauge, Book book, Deals deals) {
        Measure measure = gauge.rule().measure();
        ClassLimits classes = new ClassLimits(gauge, book);
        if (measure instanceof Measure.Allowed allowed) {
            return classes.allowed(allowed);
        } else if (measure instanceof Measure.PerGroup perGroup) {
            return new Concentration(gauge, perGroup, book).findings(moved, parties);
        } else if (measure instanceof Measure.ClassShare share) {
            return List.of(classes.share(share));
        } else if (measure instanceof Measure.Floor floor) {
            return List.of(classes.floor(floor));
        } else if (measure instanceof Measure.ShareOfDays days) {
            return classes.days(days);
        } else if (measure instanceof Measure.Leverage leverage) {
            return new Leverage(gauge, leverage, book).findings(deals);
        }
        return List.of(new IndexGap(gauge, (Measure.IndexGap) measure, book).finding());
    }

    private Optional<Text> suspended(LimitRule rule) {
        Rule<LimitRules.Stop> stop = sources.rules().limits().stop();
        return sources.fund()
                .terminationBy(
                        stop.value().sameDay() ? sources.day() : sources.day().minusDays(1))
                .filter(grounds -> stop.value().rules().contains(rule.code()))
                .map(grounds -> Text.of("reason.cited", Text.of("limit.stopped", grounds.groundsOn()), stop.clauses()))
                .or(() -> rule.graceThrough(sources.fund().formedOn(), sources.calendar())
                        .filter(last -> !sources.day().isAfter(last))
                        .map(last -> Text.of("limit.inGrace", last)));
    }
}

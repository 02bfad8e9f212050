package ru.pifos.limits.domain;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import ru.pifos.calendar.Term;
import ru.pifos.deadlines.Deadline;
import ru.pifos.limits.FundRows;
import ru.pifos.rulebook.Criterion;
import ru.pifos.rulebook.LimitRule;
import ru.pifos.rulebook.Measure;

/** The securities that a fund may hold only for a time: those that have left its index, and those that came by a right. */
public record Disposals(Sources sources, Book book) {

    public List<Deadline> due() {
        Map<String, Deadline> due = new TreeMap<>();
        for (LimitRule rule : sources.rules().limits().rules()) {
            if (rule.measure() instanceof Measure.Allowed allowed) {
                for (Asset asset : book.assets().all().stream()
                        .filter(each -> each.instrument() != null && each.isHeld())
                        .toList()) {
                    allowed.assets().options().stream()
                            .filter(option -> option.kinds().contains(asset.kind()))
                            .flatMap(option -> option.criteria().stream())
                            .flatMap(criterion -> lastDays(criterion, asset))
                            .max(Comparator.naturalOrder())
                            // One that could be bought need not be sold.
                            .filter(day -> new Membership(sources, book, true)
                                            .in(allowed.assets(), asset)
                                            .outcome()
                                    == Verdict.Outcome.NO)
                            .ifPresent(day -> due.put(
                                    asset.key(),
                                    Deadline.on(
                                                    Deadline.Kind.DISPOSAL,
                                                    asset.key(),
                                                    rule.thresholds().with(day),
                                                    sources.rules().version())
                                            .about(asset.name())));
                }
            }
        }
        return List.copyOf(due.values());
    }

    private Stream<LocalDate> lastDays(Criterion criterion, Asset asset) {
        if (criterion instanceof Criterion.ByRights rights && rights.within() != null) {
            Term within = rights.within();
            return new AssetTraits(sources)
                            .marked(asset, FundRows.Mark.BY_RIGHTS)
                            .or(() -> book.standing().converted().apply(asset.key()))
                            .map(day -> within.through(day, sources.calendar()))
                            .stream();
        }
        if (criterion instanceof Criterion.InIndex index && index.rebalanceDays() > 0) {
            return index.indexes().stream()
                    .map(sources::index)
                    .flatMap(all -> all.headMap(sources.day(), true).values().stream()
                            .filter(members -> members.weights().containsKey(asset.key()))
                            .flatMap(members -> Stream.ofNullable(all.higherKey(members.date()))))
                    .map(left -> sources.calendar().plus(left, index.rebalanceDays()));
        }
        return Stream.empty();
    }
}

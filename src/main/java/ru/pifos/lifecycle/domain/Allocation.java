package ru.pifos.lifecycle.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import ru.pifos.common.Money;
import ru.pifos.common.Units;
import ru.pifos.rulebook.RoundRules;

/**
 * Shares the units on offer among three queues: holders up to their own proportion, holders beyond it, and everyone else. Every share of a
 * total rounds down, and what an oversubscribed queue leaves over by rounding goes to nobody.
 *
 * @param holdings each holder's units on the list, out of {@code total}
 */
public record Allocation(
        Units offered, Map<String, Units> holdings, Units total, RoundRules.Queues queues, int decimals) {
    /** Bids that were filed at one time go in the order of their numbers. */
    static final Comparator<Bid> FILING = Comparator.comparing(Bid::filedAt)
            .thenComparing(bid -> bid.application().length())
            .thenComparing(Bid::application);

    /** It wants no more than it has paid for. */
    public record Bid(String application, String investor, LocalDateTime filedAt, Units wanted, Money paid) {}

    public record Award(Units first, Units second, Units third) {
        public Units units() {
            return first.plus(second).plus(third);
        }
    }

    /** By application. */
    public Map<String, Award> of(Collection<Bid> bids) {
        List<Bid> ordered = bids.stream().sorted(FILING).toList();
        Map<String, Units> quotas = new HashMap<>();
        Map<Bid, Units> first = new HashMap<>();
        Map<Bid, Units> beyond = new LinkedHashMap<>();
        Map<Bid, Units> others = new LinkedHashMap<>();
        for (Bid bid : ordered) {
            Units quota = quotas.computeIfAbsent(bid.investor(), this::quota);
            Units given = quota.min(bid.wanted());
            quotas.put(bid.investor(), quota.minus(given));
            first.put(bid, given);
            (holdings.containsKey(bid.investor()) ? beyond : others)
                    .put(bid, bid.wanted().minus(given));
        }
        Units left = offered.minus(sum(first));
        Map<Bid, Units> second = share(left, beyond, queues.second());
        Map<Bid, Units> third = share(left.minus(sum(beyond).min(left)), others, queues.third());
        return ordered.stream()
                .collect(Collectors.toMap(
                        Bid::application,
                        bid -> new Award(
                                first.getOrDefault(bid, Units.ZERO),
                                second.getOrDefault(bid, Units.ZERO),
                                third.getOrDefault(bid, Units.ZERO))));
    }

    public Units quota(String investor) {
        return holdings.containsKey(investor)
                ? part(offered, holdings.get(investor).count(), total.count())
                : Units.ZERO;
    }

    /** The wants are in the order of filing. */
    private Map<Bid, Units> share(Units pool, Map<Bid, Units> wants, RoundRules.Sharing sharing) {
        Map<Bid, Units> given = new HashMap<>();
        Units left = pool;
        if (sharing == RoundRules.Sharing.IN_ORDER) {
            for (Map.Entry<Bid, Units> want : wants.entrySet()) {
                given.put(want.getKey(), want.getValue().min(left));
                left = left.minus(want.getValue().min(left));
            }
            return given;
        }
        Function<Map.Entry<Bid, Units>, BigDecimal> weight = want -> sharing == RoundRules.Sharing.BY_REQUEST
                ? want.getValue().count()
                : want.getKey().paid().amount();
        // Those whose proportion is more than they want are filled first, and the rest share what that leaves.
        Deque<Map.Entry<Bid, Units>> open = wants.entrySet().stream()
                .filter(want -> want.getValue().isPositive())
                .sorted((one, other) -> one.getValue()
                        .at(weight.apply(other))
                        .compareTo(other.getValue().at(weight.apply(one))))
                .collect(Collectors.toCollection(ArrayDeque::new));
        BigDecimal weights = open.stream().map(weight).reduce(BigDecimal.ZERO, BigDecimal::add);
        while (!open.isEmpty()
                && open.getFirst().getValue().at(weights).compareTo(left.at(weight.apply(open.getFirst()))) <= 0) {
            Map.Entry<Bid, Units> filled = open.removeFirst();
            given.put(filled.getKey(), filled.getValue());
            left = left.minus(filled.getValue());
            weights = weights.subtract(weight.apply(filled));
        }
        for (Map.Entry<Bid, Units> want : open) {
            given.put(want.getKey(), part(left, weight.apply(want), weights));
        }
        return given;
    }

    private Units part(Units whole, BigDecimal share, BigDecimal of) {
        return new Units(whole.at(share).divide(of, decimals, RoundingMode.DOWN));
    }

    private static Units sum(Map<Bid, Units> units) {
        return units.values().stream().reduce(Units.ZERO, Units::plus);
    }
}

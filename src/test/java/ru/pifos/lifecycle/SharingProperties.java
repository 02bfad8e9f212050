package ru.pifos.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import ru.pifos.common.Money;
import ru.pifos.common.Units;
import ru.pifos.distributions.domain.Shares;
import ru.pifos.lifecycle.domain.Allocation;
import ru.pifos.rulebook.RoundRules;

class SharingProperties {
    @Property
    void anAllocationStaysWithinItsOfferAndEachBidWhateverTheOrder(
            @ForAll("bids") List<Allocation.Bid> bids,
            @ForAll @Size(min = 1, max = 4) List<@LongRange(min = 1, max = 90_000_000) Long> held,
            @ForAll @LongRange(max = 300_000_000) long offered,
            @ForAll RoundRules.Sharing second,
            @ForAll RoundRules.Sharing third,
            @ForAll Random random) {
        Map<String, Units> holdings = holdings(held);
        Allocation allocation = new Allocation(
                units(offered),
                holdings,
                sum(holdings.values().stream()),
                new RoundRules.Queues(second, third),
                Units.SCALE);
        List<Allocation.Bid> shuffled = new ArrayList<>(bids);
        Collections.shuffle(shuffled, random);

        Map<String, Allocation.Award> awards = allocation.of(bids);
        Units issued = sum(awards.values().stream().map(Allocation.Award::units));

        assertThat(allocation.of(shuffled)).isEqualTo(awards);
        assertThat(bids)
                .allSatisfy(
                        bid -> assertThat(awards.get(bid.application()).units()).isBetween(Units.ZERO, bid.wanted()));
        // Rounding loses less than the smallest unit for each bid.
        Units most = units(offered).min(sum(bids.stream().map(Allocation.Bid::wanted)));
        assertThat(issued).isBetween(most.minus(units(bids.size())), most);
        if (bids.stream().anyMatch(bid -> awards.get(bid.application()).third().isPositive())) {
            assertThat(bids)
                    .filteredOn(bid -> holdings.containsKey(bid.investor()))
                    .allSatisfy(bid ->
                            assertThat(awards.get(bid.application()).units()).isEqualTo(bid.wanted()));
        }
    }

    @Property
    void aDistributionNeverExceedsItsTotalWhateverTheOrder(
            @ForAll @Size(min = 1, max = 30) List<@LongRange(min = 1, max = 9_000_000_000L) Long> held,
            @ForAll @LongRange(max = 90_000_000_000L) long kopecks,
            @ForAll Random random) {
        Money total = new Money(BigDecimal.valueOf(kopecks, 2));
        List<Map.Entry<String, Units>> rows = new ArrayList<>(holdings(held).entrySet());
        Collections.shuffle(rows, random);
        Map<String, Units> shuffled = new LinkedHashMap<>();
        rows.forEach(row -> shuffled.put(row.getKey(), row.getValue()));

        Map<String, Money> shares = shared(total, holdings(held));

        assertThat(shared(total, shuffled)).isEqualTo(shares);
        assertThat(Money.sum(shares.values(), share -> share))
                .isBetween(total.minus(new Money(BigDecimal.valueOf(held.size(), 2))), total);
    }

    @Provide
    Arbitrary<List<Allocation.Bid>> bids() {
        return Combinators.combine(
                        Arbitraries.integers().between(1, 999),
                        Arbitraries.integers().between(0, 6),
                        Arbitraries.integers().between(1, 3),
                        Arbitraries.longs().between(0, 100_000_000),
                        Arbitraries.longs().between(1, 900_000_000))
                .as((number, investor, day, wanted, paid) -> new Allocation.Bid(
                        "П-" + number,
                        "H" + investor,
                        LocalDate.of(2021, 6, day).atStartOfDay(),
                        units(wanted),
                        new Money(BigDecimal.valueOf(paid, 2))))
                .list()
                .uniqueElements(Allocation.Bid::application)
                .ofMaxSize(12);
    }

    private static Map<String, Units> holdings(List<Long> held) {
        return IntStream.range(0, held.size()).boxed().collect(Collectors.toMap(i -> "H" + i, i -> units(held.get(i))));
    }

    private static Units units(long smallest) {
        return new Units(BigDecimal.valueOf(smallest, Units.SCALE));
    }

    private static Units sum(Stream<Units> units) {
        return units.reduce(Units.ZERO, Units::plus);
    }

    private static Map<String, Money> shared(Money total, Map<String, Units> held) {
        Shares shares = new Shares(total, held.values().stream().reduce(Units.ZERO, Units::plus));
        return held.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, each -> shares.of(each.getValue())));
    }
}

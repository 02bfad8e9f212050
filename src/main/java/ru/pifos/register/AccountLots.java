package ru.pifos.register;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Units;

/** One account's lots. */
public record AccountLots(List<Lot> all) {

    public static final AccountLots NONE = new AccountLots(List.of());

    /** The portions are in the order of taking. */
    public record Taken(List<Portion> portions, List<Lot.Use> uses, AccountLots left) {}

    public Units balance() {
        return all.stream().map(Lot::remaining).reduce(Units.ZERO, Units::plus);
    }

    /** Takes units, which must be there, from the lots credited first, and their cost from those acquired first. */
    public Taken take(Units units) {
        Map<Long, Lot> lots = new TreeMap<>(all.stream().collect(Collectors.toMap(Lot::id, lot -> lot)));
        Deque<Long> register = queue(Lot::creditedOn, Lot::remaining);
        Deque<Long> tax = queue(Lot::acquiredOn, Lot::taxRemaining);
        List<Portion> portions = new ArrayList<>();
        for (Units left = units; left.isPositive(); ) {
            Lot held = Objects.requireNonNull(lots.get(register.getFirst()));
            Lot costed = Objects.requireNonNull(lots.get(tax.getFirst()));
            Units part = left.min(held.remaining()).min(costed.taxRemaining());
            portions.add(new Portion(
                    held.creditedOn(),
                    costed.acquiredOn(),
                    part,
                    costed.costLeft().minus(costed.less(Units.ZERO, part).costLeft())));
            lots.computeIfPresent(held.id(), (id, lot) -> lot.less(part, Units.ZERO));
            lots.computeIfPresent(costed.id(), (id, lot) -> lot.less(Units.ZERO, part));
            if (part.equals(held.remaining())) {
                register.removeFirst();
            }
            if (part.equals(costed.taxRemaining())) {
                tax.removeFirst();
            }
            left = left.minus(part);
        }
        List<Lot.Use> uses = all.stream()
                .flatMap(before -> Stream.ofNullable(lots.get(before.id()))
                        .filter(after -> !after.equals(before))
                        .map(after -> new Lot.Use(
                                before.id(),
                                before.remaining().minus(after.remaining()),
                                before.taxRemaining().minus(after.taxRemaining()))))
                .toList();
        return new Taken(
                portions,
                uses,
                new AccountLots(lots.values().stream()
                        .filter(lot -> lot.remaining().plus(lot.taxRemaining()).isPositive())
                        .toList()));
    }

    private Deque<Long> queue(Function<Lot, LocalDate> date, Function<Lot, Units> balance) {
        return all.stream()
                .filter(lot -> balance.apply(lot).isPositive())
                .sorted(Comparator.comparing(date).thenComparing(Lot::id))
                .map(Lot::id)
                .collect(Collectors.toCollection(ArrayDeque::new));
    }
}

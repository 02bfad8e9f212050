package ru.pifos.register;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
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
        return taken(portions, lots);
    }

    /**
     * Takes units, which must be there, from every lot in proportion, as an heir does. Rounding the running total down makes the parts add
     * up. The portions follow the lots' cost, in the order of acquisition.
     */
    Taken takeEvenly(Units units) {
        Map<Long, Lot> lots = new TreeMap<>(all.stream().collect(Collectors.toMap(Lot::id, lot -> lot)));
        List<Portion> portions = new ArrayList<>();
        spread(units, Lot::creditedOn, Lot::remaining)
                .forEach((id, part) -> lots.computeIfPresent(id, (same, lot) -> lot.less(part, Units.ZERO)));
        spread(units, Lot::acquiredOn, Lot::taxRemaining).forEach((id, part) -> {
            Lot lot = Objects.requireNonNull(lots.get(id));
            Lot left = lot.less(Units.ZERO, part);
            portions.add(new Portion(
                    lot.creditedOn(), lot.acquiredOn(), part, lot.costLeft().minus(left.costLeft())));
            lots.put(id, left);
        });
        return taken(portions, lots);
    }

    /** By lot id, each lot's part of the units, where that is anything. */
    private Map<Long, Units> spread(Units units, Function<Lot, LocalDate> date, Function<Lot, Units> balance) {
        BigDecimal whole = balance().count();
        Map<Long, Units> parts = new LinkedHashMap<>();
        Units passed = Units.ZERO;
        Units given = Units.ZERO;
        for (Lot lot : ordered(date, balance).toList()) {
            passed = passed.plus(balance.apply(lot));
            Units through = new Units(units.at(passed.count()).divide(whole, Units.SCALE, RoundingMode.DOWN));
            if (through.compareTo(given) > 0) {
                parts.put(lot.id(), through.minus(given));
            }
            given = through;
        }
        return parts;
    }

    private Taken taken(List<Portion> portions, Map<Long, Lot> lots) {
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
        return ordered(date, balance).map(Lot::id).collect(Collectors.toCollection(ArrayDeque::new));
    }

    private Stream<Lot> ordered(Function<Lot, LocalDate> date, Function<Lot, Units> balance) {
        return all.stream()
                .filter(lot -> balance.apply(lot).isPositive())
                .sorted(Comparator.comparing(date).thenComparing(Lot::id));
    }
}

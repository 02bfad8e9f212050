package ru.pifos.amendments.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Rule;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.rulebook.Tier;

/**
 * Which way a table of rates has moved for those who pay it.
 *
 * @param lower where it has both risen and fallen, the rows that hold only the cuts
 */
record Shift(boolean up, boolean down, @Nullable List<Map<String, String>> lower) {

    static Shift of(int comparison) {
        return new Shift(comparison > 0, comparison < 0, null);
    }

    /** A ceiling that is absent is no ceiling. Rows that ended before the day do not count. */
    static Shift ofRates(
            @Nullable Rule<List<FeeRules.Rate>> before, @Nullable Rule<List<FeeRules.Rate>> after, LocalDate since) {
        if (before == null || after == null) {
            return of(Boolean.compare(after == null, before == null));
        }
        List<FeeRules.Rate> both =
                Stream.concat(before.value().stream(), after.value().stream()).toList();
        NavigableSet<LocalDate> days = steps(both, FeeRules.Rate::from, LocalDate.EPOCH);
        Set<Integer> signs = new HashSet<>();
        boolean traded = false;
        List<Map<String, String>> lower = new ArrayList<>();
        for (LocalDate day : days) {
            for (Money nav : steps(both, FeeRules.Rate::navFrom, Money.ZERO)) {
                FeeRules.Rate was = FeeRules.Rate.in(before, day, nav);
                FeeRules.Rate now = FeeRules.Rate.in(after, day, nav);
                List<Integer> moves = List.of(
                        now.percent().value().compareTo(was.percent().value()),
                        now.yearly().compareTo(was.yearly()));
                if (!day.isBefore(Objects.requireNonNull(days.floor(since)))) {
                    signs.addAll(moves);
                    // A percentage in place of a fixed sum is no cut that could hold by itself.
                    traded |= moves.get(0) * moves.get(1) < 0;
                }
                lower.add(row(
                        "from",
                        day.equals(LocalDate.EPOCH) ? null : day,
                        "navFrom",
                        nav.signum() == 0 ? null : nav,
                        "percent",
                        was.percent().value().min(now.percent().value()).toPlainString(),
                        "yearly",
                        Collections.min(List.of(was.yearly(), now.yearly()))));
            }
        }
        return new Shift(signs.contains(1), signs.contains(-1), traded ? null : lower);
    }

    /** Compared for every channel, amount and age at which either table steps. */
    static Shift ofTiers(List<Tier> before, List<Tier> after) {
        List<Tier> both = Stream.concat(before.stream(), after.stream()).toList();
        Money endless = Money.of("1e15");
        Set<Channel> named = both.stream()
                .flatMap(tier -> Stream.ofNullable(tier.channel()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Set<Integer> signs = new HashSet<>();
        List<Map<String, String>> lower = new ArrayList<>();
        for (Channel channel : Stream.concat(
                        named.stream(),
                        Stream.of(Channel.values())
                                .filter(each -> !named.contains(each))
                                .limit(1))
                .toList()) {
            for (Money below : steps(both, Tier::below, endless)) {
                for (int age : steps(both, Tier::throughDay, Integer.MAX_VALUE)) {
                    Money amount = below.minus(Money.of("0.01"));
                    BigDecimal was = Tier.among(before, channel, amount, age).value();
                    BigDecimal now = Tier.among(after, channel, amount, age).value();
                    signs.add(now.compareTo(was));
                    lower.add(row(
                            "channel",
                            named.contains(channel) ? channel : null,
                            "below",
                            below.equals(endless) ? null : below,
                            "throughDay",
                            age == Integer.MAX_VALUE ? null : age,
                            "percent",
                            was.min(now).toPlainString()));
                }
            }
        }
        return new Shift(signs.contains(1), signs.contains(-1), lower);
    }

    private static <R, T extends Comparable<? super T>> NavigableSet<T> steps(
            List<R> rows, Function<R, @Nullable T> bound, T outermost) {
        return Stream.concat(Stream.of(outermost), rows.stream().flatMap(row -> Stream.ofNullable(bound.apply(row))))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Names and values in turn. */
    private static Map<String, String> row(@Nullable Object... cells) {
        Map<String, String> row = new LinkedHashMap<>();
        for (int i = 0; i < cells.length; i += 2) {
            if (cells[i + 1] != null) {
                row.put(String.valueOf(cells[i]), String.valueOf(cells[i + 1]));
            }
        }
        return row;
    }
}

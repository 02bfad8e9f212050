package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.limits.Finding;
import ru.pifos.rulebook.AssetClass;
import ru.pifos.rulebook.AssetKind;
import ru.pifos.rulebook.LimitRule;
import ru.pifos.rulebook.Measure;
import ru.pifos.trading.TradeDraft;
import ru.pifos.treasury.Contract;
import ru.pifos.treasury.Contracts;

/**
 * Makes a short book for each deal, in which taking the deal out moves some limits' figures exactly as it does in the whole book. The assets that the
 * deal touches are kept as they are. Of the others, those that the limits cannot tell apart are summed into one. Other deals' forwards and contracts
 * are left out, since leverage only adds them up.
 */
final class Excerpts {
    private final Sources sources;
    private final Book book;
    private final List<Measure> measures;
    private final Set<String> namedParties;
    private final Map<String, List<Member>> byKey = new HashMap<>();
    private final Map<Likeness, Group> groups = new LinkedHashMap<>();
    private final Map<String, TradeDraft> trades = new HashMap<>();
    private final Map<DayOfBond, Purchases> purchases = new HashMap<>();
    private final Map<String, List<Contracts.Item>> contracts;

    /**
     * All that the limits can tell of an asset but its value.
     *
     * @param party its obligor, if the limits single that one out
     * @param alone tells it from every other, if its effect is not in proportion to its value
     */
    private record Likeness(AssetKind kind, @Nullable String party, List<Verdict.Outcome> classes, int alone) {}

    private record Member(Asset asset, Group group) {}

    private static final class Group {
        private final List<Asset> assets = new ArrayList<>();
        private Money value = Money.ZERO;
    }

    private record DayOfBond(String instrument, LocalDate day) {}

    /** A day's purchases of a bond, whose average price gives the yield of that day's lot. */
    private record Purchases(List<TradeDraft> all, BigDecimal quantity, Money amount) {
        static Purchases of(List<TradeDraft> all) {
            return new Purchases(
                    all,
                    all.stream().map(TradeDraft::quantity).reduce(BigDecimal.ZERO, BigDecimal::add),
                    Money.sum(all, TradeDraft::amount));
        }
    }

    /** The parties are those whose shares must come out right. */
    Excerpts(Sources sources, Book book, List<LimitRule> rules, Set<String> parties) {
        this.sources = sources;
        this.book = book;
        this.measures = rules.stream().map(LimitRule::measure).toList();
        // What is left out of one bank's share depends on the others' shares.
        this.namedParties = new HashSet<>(parties);
        sources.fund().accounts().forEach(account -> namedParties.add(account.holder()));
        for (Asset asset : book.assets().all()) {
            Group group = groups.computeIfAbsent(likeness(asset), key -> new Group());
            group.assets.add(asset);
            group.value = group.value.plus(asset.value());
            byKey.computeIfAbsent(asset.key(), key -> new ArrayList<>()).add(new Member(asset, group));
        }
        book.trades().forEach(trade -> trades.put(trade.bookNumber(), trade));
        if (sources.rules().limits().asksYield()) {
            book.trades().stream()
                    .filter(YieldTest::isPurchase)
                    .collect(Collectors.groupingBy(Excerpts::dayOf))
                    .forEach((day, all) -> purchases.put(day, Purchases.of(all)));
        }
        this.contracts = book.contracts().stream()
                .collect(Collectors.groupingBy(item -> item.contract().number()));
    }

    Book around(TradeDraft trade) {
        Holdings assets = assets(trade.instrument(), Finding.TRADE + trade.bookNumber(), trade.account());
        return new Book(book.nav(), assets, trades(assets, trades.get(trade.bookNumber())), List.of(), book.standing());
    }

    Book around(Contract contract) {
        Holdings assets = assets(contract.number(), contract.account());
        return new Book(
                book.nav(),
                assets,
                trades(assets, null),
                contracts.getOrDefault(contract.number(), List.of()),
                book.standing());
    }

    private Holdings assets(String... keys) {
        Set<String> touched = new LinkedHashSet<>(List.of(keys));
        List<Asset> assets = new ArrayList<>();
        Map<Group, Money> taken = new HashMap<>();
        touched.forEach(key -> byKey.getOrDefault(key, List.of()).forEach(member -> {
            assets.add(member.asset());
            taken.merge(member.group(), member.asset().value(), Money::plus);
        }));
        for (Group group : groups.values()) {
            Money rest = group.value.minus(taken.getOrDefault(group, Money.ZERO));
            group.assets.stream()
                    .filter(asset -> !touched.contains(asset.key()))
                    .findFirst()
                    .ifPresent(asset -> assets.add(asset.sized(asset.quantity(), rest)));
        }
        return new Holdings(assets);
    }

    /** The trade itself, and for each dated lot the other purchases of its day as one. */
    private List<TradeDraft> trades(Holdings assets, @Nullable TradeDraft own) {
        List<TradeDraft> kept = new ArrayList<>(Stream.ofNullable(own).toList());
        Stream.concat(
                        Stream.ofNullable(own).map(Excerpts::dayOf),
                        assets.all().stream()
                                .flatMap(lot ->
                                        Stream.ofNullable(lot.boughtOn()).map(day -> new DayOfBond(lot.key(), day))))
                .distinct()
                .flatMap(day -> Stream.ofNullable(purchases.get(day)))
                .forEach(day -> day.all().stream()
                        .filter(trade -> !trade.equals(own))
                        .findFirst()
                        // The day's first purchase gives the settlement date, so the two keep their order.
                        .ifPresent(other ->
                                kept.add(other.equals(day.all().get(0)) ? 0 : kept.size(), summed(day, other, own))));
        return kept;
    }

    private static TradeDraft summed(Purchases day, TradeDraft first, @Nullable TradeDraft own) {
        BigDecimal quantity = day.quantity();
        Money amount = day.amount();
        if (own != null && YieldTest.isPurchase(own) && dayOf(own).equals(dayOf(first))) {
            quantity = quantity.subtract(own.quantity());
            amount = amount.minus(own.amount());
        }
        return new TradeDraft(
                first.number(),
                first.tradeDate(),
                first.settlementDate(),
                first.side(),
                first.instrument(),
                quantity,
                amount,
                Money.ZERO,
                first.account(),
                null,
                null,
                false,
                false,
                false,
                first.bookNumber());
    }

    private static DayOfBond dayOf(TradeDraft trade) {
        return new DayOfBond(trade.instrument(), trade.tradeDate());
    }

    private Likeness likeness(Asset asset) {
        boolean lookedThrough = measures.stream()
                .anyMatch(measure -> measure instanceof Measure.PerGroup perGroup
                        && perGroup.lookThrough().contains(asset.kind()));
        if (lookedThrough
                || asset.kind() == AssetKind.DERIVATIVE
                || asset.value().signum() < 0) {
            return new Likeness(asset.kind(), null, List.of(), groups.size() + 1);
        }
        if (asset.value().signum() == 0) {
            return new Likeness(asset.kind(), null, List.of(), -1);
        }
        Membership membership = new Membership(sources, book, false);
        List<Verdict.Outcome> classes = new ArrayList<>();
        for (Measure measure : measures) {
            if (measure instanceof Measure.OfClass limit) {
                Verdict.Outcome outcome = membership.in(limit.assets(), asset).outcome();
                AssetClass outside = measure instanceof Measure.ClassShare share ? share.outside() : null;
                classes.add(
                        outcome != Verdict.Outcome.NO
                                        && outside != null
                                        && membership.in(outside, asset).isYes()
                                ? Verdict.Outcome.NO
                                : outcome);
            }
        }
        return new Likeness(asset.kind(), namedParties.contains(asset.obligor()) ? asset.obligor() : null, classes, 0);
    }
}

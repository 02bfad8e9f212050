package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.common.Money;
import ru.pifos.limits.Finding;
import ru.pifos.market.Instrument;
import ru.pifos.rulebook.LimitRule;
import ru.pifos.rulebook.Measure;
import ru.pifos.trading.TradeDraft;

/** What a trade would do to a book. A limit is a finding only if the trade takes the fund towards or further past it. */
public final class WhatIf {
    private final Sources sources;
    private final Book book;
    private final TradeDraft trade;
    private final boolean consented;
    private final Declaration declaration;

    /** The risks before the trade: of the parties that it bears on, and of all. */
    private final SingletonSupplier<Map<List<String>, BigDecimal>> near;

    private final SingletonSupplier<Map<List<String>, BigDecimal>> all;

    public WhatIf(Sources sources, Book book, TradeDraft trade, boolean consented) {
        this.sources = sources;
        this.book = book;
        this.trade = trade;
        this.consented = consented;
        // Closing a derivative can raise a share, and leaves no asset behind.
        boolean derivative =
                sources.instrument(trade.instrument()).orElseThrow().kind().isDerivative();
        this.declaration =
                new Declaration(sources, asset -> derivative || asset.key().equals(trade.instrument()));
        // That a limit has nothing to read may hold only among the few.
        this.near = risks(declaration, book, finding -> !finding.reading().equals(Finding.Reading.NONE));
        this.all = risks(new Declaration(sources), book, finding -> true);
    }

    /** Worst first. */
    public List<Finding> findings() {
        return at(trade, rule -> true).stream()
                .sorted(Comparator.comparing(Finding::status))
                .toList();
    }

    /** The most whole pieces, at the same price, that give no such finding of this limit, or with none given of any. */
    public BigDecimal largest(@Nullable Finding of) {
        Predicate<BigInteger> passes =
                count -> at(
                                sized(new BigDecimal(count)),
                                rule -> of == null || rule.code().equals(of.rule()))
                        .stream()
                        .noneMatch(finding -> finding.status().blocks()
                                && (of == null || finding.key().equals(of.key())));
        BigInteger low = BigInteger.ZERO;
        BigInteger high = ceiling().add(BigInteger.ONE);
        // Most refusals do not depend on the quantity at all.
        if (!passes.test(BigInteger.ONE)) {
            return BigDecimal.ZERO;
        }
        while (high.subtract(low).compareTo(BigInteger.ONE) > 0) {
            BigInteger middle = low.add(high).shiftRight(1);
            if (passes.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new BigDecimal(low);
    }

    /** What the trade's account would lack. */
    public Optional<Money> shortfall() {
        Money left = book.after(trade, sources)
                .assets()
                .on(sources.fund().account(trade.account()).orElseThrow());
        return Optional.of(left.negate())
                .filter(lacking -> lacking.signum() > 0 && trade.side() == TradeDraft.Side.BUY);
    }

    /** The search stops at what is held for a sale, and otherwise at what all the fund's assets would buy. */
    private BigInteger ceiling() {
        Instrument instrument = sources.instrument(trade.instrument()).orElseThrow();
        Money price = sources.roubles(trade.amount(), instrument.currency());
        BigDecimal most = price.signum() == 0
                        || (trade.side() == TradeDraft.Side.SELL
                                && !instrument.kind().isDerivative())
                ? book.assets().quantity(trade.instrument())
                : book.assets()
                        .total()
                        .amount()
                        .multiply(trade.quantity())
                        .divide(price.amount(), 0, RoundingMode.DOWN);
        return most.max(trade.quantity()).toBigInteger();
    }

    private List<Finding> at(TradeDraft tried, Predicate<LimitRule> wanted) {
        Stream<Finding> settled = declaration
                .of(
                        book.after(tried, sources),
                        new Deals(List.of(tried), List.of(), consented),
                        wanted.and(WhatIf::isMoved))
                .stream();
        boolean owed = tried.side() == TradeDraft.Side.SELL
                && tried.counterparty() != null
                && tried.settlementDate().isAfter(tried.tradeDate());
        Stream<Finding> meanwhile = owed
                ? declaration.of(book.awaiting(tried, sources), Deals.NONE, wanted.and(WhatIf::isMoved)).stream()
                : Stream.empty();
        return List.copyOf(Stream.concat(settled, meanwhile)
                .filter(finding -> finding.status().needsAttention() && isWorse(finding))
                .collect(Collectors.toMap(
                        Finding::key,
                        finding -> finding,
                        BinaryOperator.minBy(Comparator.comparing(Finding::status)),
                        LinkedHashMap::new))
                .values());
    }

    private boolean isWorse(Finding finding) {
        return finding.isOfDeal()
                || Declaration.isWorse(finding, (near.obtain().containsKey(finding.key()) ? near : all).obtain());
    }

    private static SingletonSupplier<Map<List<String>, BigDecimal>> risks(
            Declaration declaration, Book book, Predicate<Finding> kept) {
        return SingletonSupplier.of(() -> Declaration.risks(declaration.of(book, Deals.NONE, WhatIf::isMoved).stream()
                .filter(kept)
                .toList()));
    }

    /** What may be bought is the deal's own check, and no trade moves a gap to an index. */
    private static boolean isMoved(LimitRule rule) {
        return !(rule.measure() instanceof Measure.Allowed || rule.measure() instanceof Measure.IndexGap);
    }

    private TradeDraft sized(BigDecimal count) {
        return new TradeDraft(
                trade.number(),
                trade.tradeDate(),
                trade.settlementDate(),
                trade.side(),
                trade.instrument(),
                count,
                new Money(trade.amount().amount().multiply(count).divide(trade.quantity(), 2, RoundingMode.UP)),
                Money.ZERO,
                trade.account(),
                null,
                trade.counterparty(),
                trade.addressed(),
                trade.pledged(),
                trade.forward(),
                trade.bookNumber());
    }
}

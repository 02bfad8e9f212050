package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.funds.FundAccount;
import ru.pifos.market.Instrument;

/** A fund's assets, and what a deal would make of them. */
public record Holdings(List<Asset> all) {

    public Money total() {
        return Money.sum(all, Asset::value);
    }

    public BigDecimal quantity(String instrument) {
        return quantity(instrument, asset -> true);
    }

    /** Without those sold under a repo. */
    BigDecimal free(String instrument) {
        return quantity(instrument, asset -> !asset.inRepo());
    }

    private BigDecimal quantity(String instrument, Predicate<Asset> counted) {
        return all.stream()
                .filter(asset -> asset.key().equals(instrument) && asset.instrument() != null && counted.test(asset))
                .map(Asset::quantity)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public Money on(FundAccount account) {
        return Money.sum(
                all.stream().filter(Asset.of(account, Money.ZERO)::isSame).toList(), Asset::value);
    }

    /** Adds to the same asset, or else beside the others. A dated lot stays apart. */
    Holdings plus(Asset more) {
        List<Asset> assets = new ArrayList<>(all);
        OptionalInt same = IntStream.range(0, all.size())
                .filter(i -> all.get(i).isSame(more) && !all.get(i).inRepo() && more.boughtOn() == null)
                .findFirst();
        same.ifPresentOrElse(
                i -> assets.set(
                        i,
                        more.sized(
                                all.get(i).quantity().add(more.quantity()),
                                all.get(i).value().plus(more.value()))),
                () -> assets.add(more));
        return new Holdings(assets);
    }

    Holdings without(Predicate<Asset> gone) {
        return new Holdings(all.stream().filter(gone.negate()).toList());
    }

    /** Takes so many pieces away, oldest first, at what they are carried at. Any that are lacking are held short, at no value. */
    Holdings minus(Instrument instrument, BigDecimal count) {
        BigDecimal lacking = count.subtract(free(instrument.code()).max(BigDecimal.ZERO));
        Holdings left = changing(instrument.code(), count, asset -> !asset.inRepo(), taken -> Stream.empty());
        return lacking.signum() > 0 ? left.plus(Asset.of(instrument, lacking.negate(), Money.ZERO)) : left;
    }

    public Holdings inRepo(String instrument, BigDecimal count) {
        return changing(instrument, count, asset -> !asset.inRepo(), taken -> Stream.of(taken.soldInRepo()));
    }

    /** Dates so many more of an instrument's pieces. */
    public Holdings dated(String instrument, BigDecimal count, LocalDate day) {
        return changing(instrument, count, asset -> asset.boughtOn() == null, taken -> Stream.of(taken.bought(day)));
    }

    private Holdings changing(
            String instrument, BigDecimal count, Predicate<Asset> open, Function<Asset, Stream<Asset>> change) {
        List<Asset> assets = new ArrayList<>();
        BigDecimal left = count;
        for (Asset asset : all) {
            if (left.signum() <= 0
                    || asset.quantity().signum() <= 0
                    || !asset.key().equals(instrument)
                    || !open.test(asset)) {
                assets.add(asset);
                continue;
            }
            Asset taken = asset.part(left.min(asset.quantity()));
            change.apply(taken).forEach(assets::add);
            if (taken.quantity().compareTo(asset.quantity()) < 0) {
                assets.add(asset.sized(
                        asset.quantity().subtract(taken.quantity()),
                        asset.value().minus(taken.value())));
            }
            left = left.subtract(taken.quantity());
        }
        return new Holdings(assets);
    }
}

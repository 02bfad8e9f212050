package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.limits.FundRows;
import ru.pifos.market.ScheduleEvent;
import ru.pifos.reference.Composition;
import ru.pifos.reference.InstrumentProfile;
import ru.pifos.rulebook.AssetClass;
import ru.pifos.rulebook.Criterion;
import ru.pifos.treasury.Contract;

/** Decides whether an asset belongs to a class, or says what is missing to decide it. */
final class Membership {
    /** An option on a future on a receipt for a share is as deep as real chains go. */
    private static final int DEEPEST = 4;

    private final Sources sources;
    private final Book book;
    private final AssetTraits traits;
    private final boolean buying;

    /** With {@code buying}, the days that an index's leaver is given to be sold in do not count. */
    Membership(Sources sources, Book book, boolean buying) {
        this.sources = sources;
        this.book = book;
        this.traits = new AssetTraits(sources);
        this.buying = buying;
    }

    Verdict in(AssetClass assets, Asset asset) {
        return in(assets, asset, 0);
    }

    private Verdict in(AssetClass assets, Asset asset, int depth) {
        List<AssetClass.Option> open = assets.options().stream()
                .filter(option -> option.kinds().contains(asset.kind()))
                .toList();
        if (open.isEmpty()) {
            return Verdict.no("asset.wrongKind", asset.kind());
        }
        List<Verdict> tried = new ArrayList<>();
        for (AssetClass.Option option : open) {
            tried.add(meets(assets, option, asset, depth));
            if (tried.get(tried.size() - 1).isYes()) {
                break;
            }
        }
        return Verdict.any(tried.stream());
    }

    /** It stops at the first criterion that fails, since the later ones are the dearer. */
    private Verdict meets(AssetClass assets, AssetClass.Option option, Asset asset, int depth) {
        List<Verdict> found = new ArrayList<>();
        for (Criterion criterion : option.criteria()) {
            Verdict verdict = criterion instanceof Criterion.UnderlyingInClass
                    ? underlying(assets, asset, depth)
                    : meets(criterion, asset);
            found.add(verdict);
            if (verdict.outcome() == Verdict.Outcome.NO) {
                break;
            }
        }
        return Verdict.all(found.stream());
    }

    private Verdict meets(Criterion criterion, Asset asset) {
        if (criterion instanceof Criterion.OneOf oneOf) {
            return traits.meets(oneOf, asset);
        } else if (criterion instanceof Criterion.Recallable recallable) {
            return recallable(recallable, asset);
        } else if (criterion instanceof Criterion.Maturing maturing) {
            return maturing(maturing, asset);
        } else if (criterion instanceof Criterion.InIndex index) {
            return inIndex(index, asset);
        } else if (criterion instanceof Criterion.Rated rated) {
            return new Ratings(sources).inBand(rated, asset);
        } else if (criterion instanceof Criterion.NearSovereign near) {
            return new Ratings(sources).nearSovereign(near, asset);
        } else if (criterion instanceof Criterion.Yielding yielding) {
            return new YieldTest(sources, yielding).passedBy(asset, book.trades());
        }
        return byRights((Criterion.ByRights) criterion, asset);
    }

    private static Verdict recallable(Criterion.Recallable rule, Asset asset) {
        return Optional.ofNullable(asset.contract())
                .map(Contract::recallDays)
                .map(days -> Verdict.of(days <= rule.workingDays(), "asset.slowRecall", days, rule.workingDays()))
                .orElseGet(() -> Verdict.unknown("missing.recall", asset.name()));
    }

    private Verdict maturing(Criterion.Maturing rule, Asset asset) {
        return Optional.ofNullable(asset.contract())
                .map(Contract::endsOn)
                .or(() -> sources.bond(asset.key())
                        .flatMap(bond -> bond.schedule().stream()
                                .filter(event -> event.kind() == ScheduleEvent.Kind.MATURITY)
                                .map(ScheduleEvent::date)
                                .findFirst()))
                .map(date ->
                        Verdict.of(date.isBefore(sources.day().plusMonths(rule.months())), "asset.maturesLate", date))
                .orElseGet(() -> Verdict.unknown("missing.maturity", asset.name()));
    }

    private Verdict inIndex(Criterion.InIndex rule, Asset asset) {
        return Verdict.any(rule.indexes().stream()
                .map(index -> sources.members(index)
                        .map(now -> {
                            if (now.weights().containsKey(asset.key())
                                    || isChanging(sources.index(index), asset.key(), rule.rebalanceDays())) {
                                return Verdict.YES;
                            }
                            return now.isWhole()
                                    ? Verdict.no("asset.notInIndex", index)
                                    : Verdict.unknown(
                                            "missing.wholeIndex", index, now.date(), new Percent(now.total()));
                        })
                        .orElseGet(() -> Verdict.unknown("missing.index", index, sources.day()))));
    }

    /** Whether it joins within so many working days, or left no longer ago. */
    private boolean isChanging(NavigableMap<LocalDate, Composition> compositions, String code, int days) {
        WorkingDays calendar = sources.calendar();
        for (Composition composition : compositions.values()) {
            if (composition.weights().containsKey(code)) {
                LocalDate next = compositions.higherKey(composition.date());
                boolean near = composition.date().isAfter(sources.day())
                        ? !composition.date().isAfter(calendar.plus(sources.day(), days))
                        : !buying
                                && days > 0
                                && next != null
                                && !calendar.plus(next, days).isBefore(sources.day());
                if (near) {
                    return true;
                }
            }
        }
        return false;
    }

    private Verdict byRights(Criterion.ByRights rule, Asset asset) {
        Optional<LocalDate> received = traits.marked(asset, FundRows.Mark.BY_RIGHTS)
                .or(() -> book.standing().converted().apply(asset.key()));
        if (buying || received.isEmpty()) {
            return new Verdict(Verdict.Outcome.NO, List.of());
        }
        return rule.within() == null
                ? Verdict.YES
                : Verdict.of(
                        !rule.within()
                                .through(received.get(), sources.calendar())
                                .isBefore(sources.day()),
                        "asset.heldTooLong",
                        received.get(),
                        rule.within().text());
    }

    private Verdict underlying(AssetClass assets, Asset asset, int depth) {
        InstrumentProfile profile = sources.profile(asset.key()).orElse(null);
        if (profile == null || profile.underlyingKind() == null || depth > DEEPEST) {
            return Verdict.unknown("missing.trait", Criterion.Trait.UNDERLYING, asset.name());
        }
        String code = Objects.requireNonNullElse(profile.underlying(), "");
        Function<String, Verdict> member = each -> sources.instrument(each)
                .map(found -> in(assets, Asset.of(found, BigDecimal.ONE, Money.ZERO), depth + 1))
                .orElseGet(() -> Verdict.unknown("missing.instrument", each));
        return switch (profile.underlyingKind()) {
            case INSTRUMENT -> member.apply(code);
            case INDEX ->
                sources.members(code)
                        .filter(Composition::isWhole)
                        .map(index ->
                                Verdict.all(index.weights().keySet().stream().map(member)))
                        .orElseGet(() -> Verdict.unknown("missing.index", code, sources.day()));
            default -> Verdict.no("asset.wrongTrait", Criterion.Trait.UNDERLYING_KIND, profile.underlyingKind());
        };
    }
}

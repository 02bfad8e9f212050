package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Answer;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.limits.Finding;
import ru.pifos.limits.LimitStatus;
import ru.pifos.market.Instrument;
import ru.pifos.reference.Composition;
import ru.pifos.reference.InstrumentProfile;
import ru.pifos.rulebook.AssetKind;
import ru.pifos.rulebook.Criterion;
import ru.pifos.rulebook.Measure;
import ru.pifos.rulebook.Traits;

/** What each party has issued, holds or owes, as a share of the fund's assets. */
final class Concentration {
    private static final int DEEPEST = 4;

    private final Gauge gauge;
    private final Measure.PerGroup measure;
    private final Sources sources;
    private final Book book;
    private final Map<String, List<Part>> parts = new HashMap<>();
    private final List<Doubt> doubts = new ArrayList<>();

    private record Part(Asset asset, Text name, Money value) {}

    /** Value that could not be looked through, and the party that it is counted against meanwhile. */
    private record Doubt(
            Asset asset, Money most, Text missing, @Nullable String countedAgainst) {}

    Concentration(Gauge gauge, Measure.PerGroup measure, Book book) {
        this.gauge = gauge;
        this.measure = measure;
        this.sources = gauge.sources();
        this.book = book;
    }

    List<Finding> findings(Predicate<Asset> moved, Predicate<String> wanted) {
        book.assets().all().forEach(this::place);
        Map<String, Tally> tallies = new TreeMap<>();
        parts.forEach((party, its) -> {
            // A doubt bears on everybody, and what is left out of one party's cash depends on the others'.
            boolean asked = its.stream()
                    .map(Part::asset)
                    .anyMatch(asset -> asset.instrument() == null
                            || (wanted.test(party) && (!doubts.isEmpty() || moved.test(asset))));
            if (asked
                    && measure.parties()
                            .contains(Measure.PartyType.valueOf(
                                    sources.party(party).kind().name()))) {
                tallies.put(party, tally(party, its));
            }
        });
        leaveOut(tallies);
        Gauge.Base base = Gauge.Base.assets(book);
        List<Finding> found = new ArrayList<>();
        tallies.forEach((party, tally) ->
                found.add(gauge.atMost(party, Text.from(sources.party(party).name()), tally, base)));
        doubts.stream()
                .collect(Collectors.groupingBy(doubt -> doubt.asset().key(), TreeMap::new, Collectors.toList()))
                .forEach((key, its) -> {
                    Text name = its.get(0).asset().name();
                    Money most = Money.sum(its, Doubt::most);
                    found.add(gauge.finding(
                            "asset:" + key,
                            name,
                            LimitStatus.UNCHECKED,
                            new Finding.Reading(false, null, null, gauge.threshold(), null, null, most.amount()),
                            its.stream().map(Doubt::missing).distinct().toList(),
                            gauge.working(name, "limit.formula.lookThrough").step("limit.doubtful", most)));
                });
        return found.isEmpty() ? List.of(gauge.plain(LimitStatus.OK, Text.of("limit.noneHeld"))) : found;
    }

    private void place(Asset asset) {
        if (asset.kind() == AssetKind.DERIVATIVE) {
            if (measure.lookThrough().contains(AssetKind.DERIVATIVE) && asset.isHeld()) {
                derivative(asset);
            }
        } else if (measure.assets().contains(asset.kind()) && asset.value().signum() > 0) {
            if (asset.instrument() != null) {
                spread(asset, asset.instrument(), asset.value(), 0);
            } else if (asset.obligor() != null
                    && !(asset.kind().isClaim() && sources.isCentralCounterparty(asset.obligor()))) {
                charge(asset.obligor(), asset, asset.value(), false);
            }
        }
    }

    private void derivative(Asset asset) {
        boolean onNobody = sources.profile(asset.key())
                .map(InstrumentProfile::underlyingKind)
                .filter(kind -> kind != Traits.Underlying.INSTRUMENT && kind != Traits.Underlying.INDEX)
                .isPresent();
        if (!onNobody) {
            new Lots(sources)
                    .exposure(asset)
                    .ifPresentOrElse(
                            exposure -> spread(asset, Objects.requireNonNull(asset.instrument()), exposure, 0),
                            () -> doubts.add(new Doubt(
                                    asset, book.assets().total(), Text.of("missing.lots", asset.name()), null)));
        }
    }

    /** Follows value that an asset has in an instrument down to whoever stands behind it. */
    private void spread(Asset asset, Instrument instrument, Money value, int depth) {
        AssetKind kind = depth == 0
                ? asset.kind()
                : Asset.of(instrument, BigDecimal.ZERO, value).kind();
        if (!measure.lookThrough().contains(kind)) {
            charge(instrument.issuer(), asset, value, depth > 0);
        } else if (kind == AssetKind.DERIVATIVE || kind == AssetKind.DEPOSITARY_RECEIPT) {
            underlying(asset, instrument, value, depth);
        } else {
            fund(asset, instrument, value);
        }
    }

    private void underlying(Asset asset, Instrument instrument, Money value, int depth) {
        Optional<InstrumentProfile> profile =
                sources.profile(instrument.code()).filter(found -> found.underlyingKind() != null && depth <= DEEPEST);
        if (profile.isEmpty()) {
            doubt(
                    asset,
                    value,
                    Text.of("missing.trait", Criterion.Trait.UNDERLYING, instrument.title()),
                    instrument.kind().isDerivative() ? null : instrument.issuer());
            return;
        }
        String code = Objects.requireNonNullElse(profile.get().underlying(), "");
        BiConsumer<String, Money> member = (each, part) -> sources.instrument(each)
                .ifPresentOrElse(
                        found -> spread(asset, found, part, depth + 1),
                        () -> doubt(asset, part, Text.of("missing.instrument", each), null));
        if (profile.get().underlyingKind() == Traits.Underlying.INSTRUMENT) {
            member.accept(code, value);
        } else if (profile.get().underlyingKind() == Traits.Underlying.INDEX) {
            sources.members(code)
                    .filter(Composition::isWhole)
                    .ifPresentOrElse(
                            index -> index.weights()
                                    .forEach((each, weight) ->
                                            member.accept(each, value.times(weight.movePointLeft(2)))),
                            () -> doubt(asset, value, Text.of("missing.index", code, sources.day()), null));
        }
    }

    private void fund(Asset asset, Instrument unit, Money value) {
        Optional<Composition> known = sources.fundComposition(unit.code()).filter(sources::isFresh);
        if (known.isEmpty()) {
            if (!measure.diversifiedExempt()
                    || sources.profile(unit.code())
                            .filter(profile -> profile.diversified() == Answer.YES)
                            .isEmpty()) {
                doubt(asset, value, Text.of("missing.composition", unit.title()), unit.issuer());
            }
            return;
        }
        Composition composition = known.get();
        composition
                .weights()
                .forEach((party, weight) -> charge(party, asset, value.times(weight.movePointLeft(2)), true));
        if (!composition.isWhole()) {
            doubt(
                    asset,
                    value.minus(value.times(composition.total().movePointLeft(2))),
                    Text.of("missing.wholeIndex", unit.code(), composition.date(), new Percent(composition.total())),
                    unit.issuer());
        }
    }

    private void doubt(Asset asset, Money value, Text missing, @Nullable String meanwhile) {
        if (value.signum() > 0) {
            doubts.add(new Doubt(asset, value, missing, meanwhile));
            if (meanwhile != null) {
                charge(meanwhile, asset, value, false);
            }
        }
    }

    private void charge(String party, Asset asset, Money value, boolean through) {
        parts.computeIfAbsent(party, key -> new ArrayList<>())
                .add(new Part(asset, through ? Text.of("limit.through", asset.name()) : asset.name(), value));
    }

    /** What derivatives would dispose of offsets the party's securities, and nothing else. */
    private Tally tally(String party, List<Part> its) {
        Tally tally = new Tally();
        its.forEach(part -> tally.add(part.name(), part.value()));
        Money securities = Money.sum(
                its.stream().filter(part -> part.asset().instrument() != null).toList(), Part::value);
        if (securities.signum() < 0) {
            tally.add(Text.of("limit.shortBeyond"), securities.negate());
        }
        // An undisclosed fund is its own issuer's, and casts no doubt on anyone else.
        doubts.stream()
                .filter(doubt ->
                        !party.equals(doubt.countedAgainst()) && doubt.asset().kind() != AssetKind.FUND_UNIT)
                .forEach(doubt -> tally.doubt(doubt.most(), List.of(doubt.missing())));
        return tally;
    }

    /** New money is left out where it came in. What is owed is left out there first, and then where the share is largest. */
    private void leaveOut(Map<String, Tally> tallies) {
        Measure.LeftOut rule = measure.leftOut();
        String bank = sources.fund().settlementAccount().holder();
        Map<String, Money> taken = new HashMap<>();
        if (rule.newMoneyDays() != null && tallies.containsKey(bank)) {
            Money fresh = Money.sum(
                    book.standing()
                            .subscribed()
                            .get()
                            .tailMap(sources.calendar().minus(sources.day(), rule.newMoneyDays()))
                            .values(),
                    money -> money);
            taken.put(
                    bank, lower(Objects.requireNonNull(tallies.get(bank)), "limit.newMoney", fresh, cash(bank, false)));
        }
        Money owed = Money.sum(rule.owed(), kind -> book.standing().owed().getOrDefault(kind, Money.ZERO));
        for (Map.Entry<String, Tally> party : tallies.entrySet().stream()
                .filter(each -> cash(each.getKey(), rule.atBrokers()).signum() > 0)
                .sorted(Comparator.comparing(
                                (Map.Entry<String, Tally> each) -> each.getKey().equals(bank))
                        .thenComparing(each -> each.getValue().sure())
                        .reversed())
                .toList()) {
            owed = owed.minus(lower(
                    party.getValue(),
                    "limit.owedToHolders",
                    owed,
                    cash(party.getKey(), rule.atBrokers()).minus(taken.getOrDefault(party.getKey(), Money.ZERO))));
        }
    }

    private static Money lower(Tally tally, String label, Money wanted, Money held) {
        Money taken = Collections.max(List.of(Money.ZERO, Collections.min(List.of(wanted, held))));
        tally.add(Text.of(label), taken.negate());
        return taken;
    }

    private Money cash(String party, boolean atBroker) {
        return Money.sum(
                parts.getOrDefault(party, List.of()),
                part -> part.asset().kind() == AssetKind.CASH
                                || (atBroker && part.asset().kind() == AssetKind.BROKER_CASH)
                        ? part.value()
                        : Money.ZERO);
    }
}

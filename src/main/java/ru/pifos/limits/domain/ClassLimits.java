package ru.pifos.limits.domain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.limits.Finding;
import ru.pifos.limits.LimitStatus;
import ru.pifos.rulebook.AssetClass;
import ru.pifos.rulebook.AssetKind;
import ru.pifos.rulebook.Measure;

/** The limits on a class of assets: that nothing else is held, a ceiling, a floor, and a floor on a share of days. */
record ClassLimits(Gauge gauge, Book book) {

    /** One finding for each asset that is not known to be allowed, or else one for the fund. */
    List<Finding> allowed(Measure.Allowed measure) {
        Membership membership = membership();
        Map<String, Asset> held = new TreeMap<>();
        book.assets().all().stream()
                .filter(Asset::isHeld)
                .forEach(asset -> held.merge(
                        asset.key(),
                        asset,
                        (one, other) -> one.sized(
                                one.quantity().add(other.quantity()),
                                one.value().plus(other.value()))));
        List<Finding> found = new ArrayList<>();
        held.forEach((key, asset) -> {
            Verdict verdict = membership.in(measure.assets(), asset);
            boolean leaving = verdict.isYes()
                    && new Membership(gauge.sources(), book, true)
                                    .in(measure.assets(), asset)
                                    .outcome()
                            == Verdict.Outcome.NO;
            if (!verdict.isYes() || leaving) {
                found.add(gauge.noted(
                        "asset:" + key,
                        asset.name(),
                        leaving ? LimitStatus.NEAR : verdict.status(),
                        new Finding.Reading(
                                false,
                                asset.value(),
                                null,
                                null,
                                null,
                                null,
                                asset.value().amount().add(asset.quantity().abs())),
                        leaving ? Text.of("limit.mustBeSold") : Gauge.listed(verdict.reasons()),
                        gauge.working(asset.name(), "limit.formula.allowed")
                                .step("column.kind", asset.kind())
                                .step("column.amount", asset.value())));
            }
        });
        return found.isEmpty() ? List.of(gauge.plain(LimitStatus.OK, Text.of("limit.allAllowed", held.size()))) : found;
    }

    Finding share(Measure.ClassShare measure) {
        Membership membership = membership();
        Tally tally = new Tally();
        for (Asset asset : book.assets().all().stream().filter(Asset::isHeld).toList()) {
            Verdict verdict = membership.in(measure.assets(), asset);
            if (verdict.outcome() == Verdict.Outcome.NO
                    || (measure.outside() != null
                            && membership.in(measure.outside(), asset).isYes())) {
                continue;
            }
            Optional<Money> value = measure.lots() && asset.kind() == AssetKind.DERIVATIVE
                    ? new Lots(gauge.sources()).size(asset)
                    : Optional.of(asset.value());
            value.ifPresentOrElse(
                    known -> tally.count(asset.name(), known, verdict),
                    () -> tally.doubt(book.assets().total(), List.of(Text.of("missing.lots", asset.name()))));
        }
        return gauge.atMost("", null, tally, Gauge.Base.assets(book));
    }

    Finding floor(Measure.Floor measure) {
        Gauge.Bar bar = measure.outflows() == null
                ? Gauge.Bar.at(gauge.threshold())
                : new NetOutflows(gauge.sources(), measure.outflows()).over(gauge.threshold());
        return gauge.atLeast("", null, tally(measure.assets()), Gauge.Base.nav(book.nav()), bar, true);
    }

    /** The day, and the year. */
    List<Finding> days(Measure.ShareOfDays measure) {
        Finding day = gauge.atLeast(
                DayCount.DAY,
                Text.of("limit.thisDay"),
                tally(measure.assets()),
                Gauge.Base.assets(book),
                Gauge.Bar.at(gauge.threshold()),
                false);
        if (day.status() == LimitStatus.BREACHED) {
            day = day.with(LimitStatus.MISSED, Gauge.listed(refused(measure.assets())));
        }
        return List.of(day, new DayCount(gauge, measure).with(day.status()));
    }

    private Tally tally(AssetClass assets) {
        Membership membership = membership();
        Tally tally = new Tally();
        book.assets().all().forEach(asset -> tally.count(asset.name(), asset.value(), membership.in(assets, asset)));
        return tally;
    }

    /** Why each asset of the class's kinds is outside it. */
    private List<Text> refused(AssetClass assets) {
        Membership membership = membership();
        return book.assets().all().stream()
                .filter(asset -> assets.options().stream()
                        .anyMatch(option -> option.kinds().contains(asset.kind())))
                .flatMap(asset -> Stream.of(membership.in(assets, asset))
                        .filter(verdict -> verdict.outcome() == Verdict.Outcome.NO)
                        .map(verdict -> Text.of("import.field", asset.name(), verdict.reasons())))
                .distinct()
                .toList();
    }

    private Membership membership() {
        return new Membership(gauge.sources(), book, false);
    }
}

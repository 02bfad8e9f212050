package ru.pifos.rulebook.domain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.rulebook.AssetClass;
import ru.pifos.rulebook.AssetKind;
import ru.pifos.rulebook.Measure;

/** Reads what one limit measures, and says it in words for the rules page. */
final class MeasureReader {
    private final YamlNode node;
    private final List<Text> shown = new ArrayList<>();

    private enum Kind {
        ALLOWED,
        PER_GROUP,
        CLASS_SHARE,
        FLOOR,
        LEVERAGE,
        SHARE_OF_DAYS,
        INDEX_GAP
    }

    MeasureReader(YamlNode node) {
        this.node = node;
    }

    List<Text> shown() {
        return shown;
    }

    Measure read() {
        return switch (node.get("kind").constant(Kind.values())) {
            case ALLOWED -> new Measure.Allowed(assets());
            case PER_GROUP -> perGroup();
            case CLASS_SHARE ->
                new Measure.ClassShare(
                        assets(),
                        node.optional(
                                "outside",
                                outside -> said(
                                        AssetClassReader.read(outside),
                                        found -> Text.of(
                                                "measure.outside",
                                                found.options().stream()
                                                        .map(AssetClass.Option::text)
                                                        .toList()))),
                        flag("lots", "measure.lots"));
            case FLOOR -> new Measure.Floor(assets(), node.optional("outflows", this::outflows));
            case LEVERAGE ->
                new Measure.Leverage(
                        said(node.get("counts").choices(Measure.Exposure.values()), Text::from),
                        flag("onDealDate", "measure.onDealDate"));
            case SHARE_OF_DAYS -> shareOfDays();
            case INDEX_GAP -> indexGap();
        };
    }

    private AssetClass assets() {
        AssetClass assets = AssetClassReader.read(node.get("assets"));
        assets.options().forEach(option -> shown.add(option.text()));
        return assets;
    }

    private Measure perGroup() {
        return new Measure.PerGroup(
                said(
                        node.get("parties").choices(Measure.PartyType.values()),
                        found -> Text.of("measure.parties", found)),
                said(node.get("counts").choices(AssetKind.values()), found -> Text.of("measure.counts", found)),
                listed("lookThrough", AssetKind.values(), "measure.lookThrough"),
                flag("diversifiedExempt", "measure.diversifiedExempt"),
                new Measure.LeftOut(
                        listed("leaveOut", Measure.Owed.values(), "measure.leaveOut"),
                        flag("leaveOutAtBrokers", "measure.atBrokers"),
                        node.optional(
                                "newMoneyDays",
                                days -> said(days.integer(0, 10), found -> Text.of("measure.newMoney", found)))));
    }

    private Measure.Outflows outflows(YamlNode outflows) {
        int months = outflows.get("months").integer(1, 120);
        return said(
                new Measure.Outflows(months, outflows.get("rank").integer(1, months)),
                found -> Text.of("measure.outflows", found.rank(), found.months()));
    }

    private Measure shareOfDays() {
        int outOf = node.get("outOf").integer(1, 366);
        return said(
                new Measure.ShareOfDays(assets(), node.get("days").integer(1, outOf), outOf),
                found -> Text.of("measure.days", found.days(), found.outOf()));
    }

    private Measure indexGap() {
        return said(
                new Measure.IndexGap(
                        node.get("index").text(),
                        node.get("of").choice(Measure.Series.values()),
                        node.get("days").integer(1, 1000),
                        listed("excuses", Measure.Excuse.values(), "measure.excuses"),
                        node.optional(
                                "dealingOver",
                                over -> said(over.percent(), found -> Text.of("measure.dealingOver", found)))),
                gap -> Text.of("measure.gap", gap.of(), gap.index(), gap.days()));
    }

    private <E extends Labelled> List<E> listed(String key, E[] choices, String message) {
        return node.get(key).isPresent()
                ? said(node.get(key).choices(choices), found -> Text.of(message, found))
                : List.of();
    }

    private boolean flag(String key, String message) {
        return node.isSet(key) && said(true, set -> Text.of(message));
    }

    private <T> T said(T value, Function<T, Text> words) {
        shown.add(words.apply(value));
        return value;
    }
}

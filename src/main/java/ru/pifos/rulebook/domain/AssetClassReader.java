package ru.pifos.rulebook.domain;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Answer;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.rulebook.AssetClass;
import ru.pifos.rulebook.AssetKind;
import ru.pifos.rulebook.Criterion;
import ru.pifos.rulebook.Grade;
import ru.pifos.rulebook.Measure;
import ru.pifos.rulebook.Traits;

/** Reads a class of assets: a list of options, each with its kinds and any criteria. */
final class AssetClassReader {
    private AssetClassReader() {}

    static AssetClass read(YamlNode node) {
        return new AssetClass(node.list(
                option -> new AssetClass.Option(option.get("kinds").choices(AssetKind.values()), criteria(option))));
    }

    private static List<Criterion> criteria(YamlNode node) {
        return Stream.<@Nullable Criterion>of(
                        node.optional(
                                "issuers",
                                value -> among(Criterion.Trait.ISSUER_KIND, value, Measure.PartyType.values())),
                        node.optional(
                                "fundKinds",
                                value -> among(Criterion.Trait.FUND_KIND, value, Traits.FundKind.values())),
                        node.optional(
                                "underlyingKinds",
                                value -> among(Criterion.Trait.UNDERLYING_KIND, value, Traits.Underlying.values())),
                        node.optional("coupon", value -> among(Criterion.Trait.COUPON, value, Traits.Coupon.values())),
                        node.optional("countries", value -> codes(Criterion.Trait.COUNTRY, value, "[A-Z]{2}")),
                        node.optional("exchanges", value -> codes(Criterion.Trait.EXCHANGE, value, "[A-Z\\d]{4}")),
                        node.optional("cfi", value -> codes(Criterion.Trait.CFI, value, "([A-Z.]|\\[[A-Z]+]){6}")),
                        node.optional("underlyings", value -> codes(Criterion.Trait.UNDERLYING, value, "\\S+")),
                        node.optional("qualifiedOnly", value -> answer(Criterion.Trait.QUALIFIED_ONLY, value)),
                        node.optional("ogrn", value -> codes(Criterion.Trait.OGRN, value, "\\d{13}")),
                        node.optional("digitalCurrency", value -> answer(Criterion.Trait.DIGITAL_CURRENCY, value)),
                        node.optional("encumbered", value -> answer(Criterion.Trait.ENCUMBERED, value)),
                        node.optional("recallDays", value -> new Criterion.Recallable(value.integer(0, 366))),
                        node.optional("maturesInMonths", value -> new Criterion.Maturing(value.integer(1, 600))),
                        node.optional(
                                "indexes",
                                value -> new Criterion.InIndex(
                                        value.list(YamlNode::text),
                                        Objects.requireNonNullElse(
                                                node.optional("rebalanceDays", days -> days.integer(0, 15)), 0))),
                        node.optional("rating", AssetClassReader::rated),
                        node.optional(
                                "notchesFromSovereign", value -> new Criterion.NearSovereign(value.integer(0, 20))),
                        node.optional(
                                "yield",
                                value -> new Criterion.Yielding(
                                        value.get("overCurve").percent(),
                                        value.get("overKeyRate").percent(),
                                        value.get("overRuonia").percent())),
                        node.optional("byRightsWithin", value -> new Criterion.ByRights(value.term())),
                        node.isSet("byRights") ? new Criterion.ByRights(null) : null,
                        node.isSet("underlyingInClass") ? new Criterion.UnderlyingInClass() : null)
                .flatMap(Stream::ofNullable)
                .toList();
    }

    private static Criterion rated(YamlNode node) {
        Function<String, Grade> grade =
                key -> node.get(key).value(Grade::parse, new Grade(0), Text.of("rulebook.grade"));
        Criterion.Rated rated = new Criterion.Rated(
                grade.apply("from"), grade.apply("to"), node.get("agencies").choices(Traits.Agency.values()));
        node.check(rated.worst().notch() >= rated.best().notch(), "rulebook.gradeOrder");
        return rated;
    }

    private static Criterion among(Criterion.Trait trait, YamlNode node, Labelled[] choices) {
        List<Labelled> chosen = node.choices(choices);
        return new Criterion.OneOf(trait, chosen.stream().map(Labelled::name).toList(), Text.from(chosen));
    }

    private static Criterion codes(Criterion.Trait trait, YamlNode node, String pattern) {
        List<String> codes = node.list(member -> member.matching(pattern, Text.of("rulebook.codeOf", trait)));
        return new Criterion.OneOf(trait, codes, Text.from(codes));
    }

    private static Criterion answer(Criterion.Trait trait, YamlNode node) {
        Answer answer = Answer.of(node.flag());
        return new Criterion.OneOf(trait, List.of(answer.name()), Text.from(answer));
    }
}

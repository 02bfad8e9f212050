package ru.pifos.rulebook.domain;

import java.util.EnumSet;
import ru.pifos.common.Money;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.FormationRules;
import ru.pifos.rulebook.ListingRules;
import ru.pifos.rulebook.SuspensionRules;

/** Reads the rules of formation, suspension and listing. */
final class LifeReader {

    private final RuleReader reader;

    LifeReader(RuleReader reader) {
        this.reader = reader;
    }

    FormationRules formation(YamlNode node) {
        return new FormationRules(
                reader.described(node.get("period"), LifeReader::span, FormationRules.Span::text),
                positive(node.get("threshold")),
                reader.choice(node.get("completion"), FormationRules.Completion.values()),
                positive(node.get("unitPrice")),
                reader.rule(node.get("minimum"), YamlNode::money),
                reader.choices(node.get("channels"), Channel.values()),
                reader.rule(node.get("closesAtThreshold"), YamlNode::flag),
                reader.citation(node.get("issue")),
                reader.term(node.get("issueWithin")),
                reader.citation(node.get("returns")),
                node.optional("payWithin", reader::term));
    }

    SuspensionRules suspension(YamlNode node) {
        SuspensionRules.Ground[] listed = EnumSet.complementOf(EnumSet.of(
                        SuspensionRules.Ground.DECISION, SuspensionRules.Ground.LARGE_MOVE, SuspensionRules.Ground.BAN))
                .toArray(SuspensionRules.Ground[]::new);
        return new SuspensionRules(
                node.optional("issueAlone", reader::citation),
                reader.choices(node.get("optional"), listed),
                reader.choices(node.get("compulsory"), listed),
                node.optional(
                        "afterMove",
                        rule -> reader.described(
                                rule,
                                value -> new SuspensionRules.Move(
                                        value.get("percent").percent(),
                                        value.get("days").integer(1, 30)),
                                move -> Text.of("rule.suspension.move", move.percent(), move.days()))),
                reader.choice(node.get("money"), SuspensionRules.Waiting.values()));
    }

    ListingRules listing(YamlNode node) {
        return new ListingRules(
                reader.rule(node.get("band"), YamlNode::percent),
                node.optional("offset", rule -> reader.rule(rule, YamlNode::percent)),
                reader.choice(node.get("countedFrom"), ListingRules.Start.values()),
                reader.term(node.get("settleWithin")),
                reader.rule(node.get("spread"), YamlNode::percent),
                reader.described(
                        node.get("presence"),
                        value -> value.get("share").isPresent()
                                ? new ListingRules.Presence(
                                        0, value.get("share").share())
                                : new ListingRules.Presence(value.get("minutes").integer(1, 1440), null),
                        ListingRules.Presence::text),
                reader.rule(node.get("volume"), YamlNode::money),
                reader.rule(node.get("daysToTermination"), value -> value.integer(1, 250)));
    }

    private Rule<Money> positive(YamlNode node) {
        Rule<Money> rule = reader.rule(node, YamlNode::money);
        node.get("value").check(rule.value().signum() > 0, "field.notPositive");
        return rule;
    }

    private static FormationRules.Span span(YamlNode node) {
        if (!node.get("from").isPresent()) {
            return new FormationRules.AfterRegistration(
                    node.get("startsAfter").term(), node.get("lasts").term());
        }
        FormationRules.Dates dates = new FormationRules.Dates(
                node.get("from").date(), node.get("through").date());
        node.get("through").check(!dates.through().isBefore(dates.from()), "field.endsEarly");
        return dates;
    }
}

package ru.pifos.rulebook.domain;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ru.pifos.calendar.Term;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.deadlines.Deadline;
import ru.pifos.rulebook.MeetingRules;
import ru.pifos.rulebook.PartialRules;
import ru.pifos.rulebook.RoundRules;

/** Reads the rules of a closed fund's meetings, rounds of dealing and partial redemption. */
final class DecisionsReader {
    private final RuleReader reader;

    DecisionsReader(RuleReader reader) {
        this.reader = reader;
    }

    MeetingRules meeting(YamlNode node) {
        return new MeetingRules(
                reader.citation(node.get("conveners")),
                reader.rule(node.get("demandShare"), YamlNode::percent),
                reader.term(node.get("heldAfterDecision")),
                reader.term(node.get("heldAfterDemand")),
                timetable(node.get("timetable")),
                reader.rule(node.get("city"), YamlNode::text),
                reader.citation(node.get("agenda")),
                node.optional("agendaChange", reader::citation),
                reader.citation(node.get("voters")),
                node.optional("pledgeesVote", reader::citation),
                reader.rule(node.get("listShare"), YamlNode::percent),
                reader.term(node.get("extractWithin")),
                reader.rule(node.get("majority"), YamlNode::share),
                reader.citation(node.get("voidBallots")),
                node.optional("earlyClose", reader::citation),
                reader.citation(node.get("documents")));
    }

    RoundRules rounds(YamlNode node) {
        return new RoundRules(
                reader.citation(node.get("dissenters")),
                reader.term(node.get("dissentWindow")),
                reader.term(node.get("replacementWindow")),
                queues(node.get("replacementQueues")),
                reader.citation(node.get("sameDay")),
                reader.rule(node.get("unitsIssued"), DecisionsReader::units),
                reader.rule(node.get("ceiling"), DecisionsReader::units),
                reader.term(node.get("announceBefore")),
                reader.term(node.get("additionalWindow")),
                queues(node.get("additionalQueues")),
                reader.term(node.get("settleWithin")),
                node.optional(
                        "inProperty",
                        rule -> reader.described(
                                rule,
                                value -> new RoundRules.InProperty(
                                        value.get("payAtLeast").term(),
                                        value.get("appraisalAge").term(),
                                        value.get("returnWithin").term(),
                                        value.isSet("unpledged")),
                                read -> Text.of(
                                        "rule.inProperty.row",
                                        read.payAtLeast().text(),
                                        read.appraisalAge().text(),
                                        read.returnWithin().text(),
                                        read.unpledged()))),
                node.optional(
                        "testing",
                        rule -> reader.described(
                                rule,
                                value -> new RoundRules.Testing(
                                        value.get("afterFailure").money(),
                                        value.get("remedyWithin").term(),
                                        value.isSet("quotationList")),
                                read -> Text.of(
                                        "rule.testing.row",
                                        read.afterFailure(),
                                        read.remedyWithin().text(),
                                        read.quotationList()))));
    }

    PartialRules partial(YamlNode node) {
        return new PartialRules(
                reader.table(node.get("dates"), DealingReader::monthDay, PartialRules::text),
                reader.citation(node.get("dayOff")),
                reader.term(node.get("notBefore")),
                reader.term(node.get("apart")),
                reader.rule(node.get("most"), YamlNode::percent),
                reader.term(node.get("disclosedBefore")),
                reader.term(node.get("redeemWithin")),
                reader.term(node.get("payWithin")),
                reader.citation(node.get("blocking")),
                reader.citation(node.get("price")));
    }

    private Map<Deadline.Kind, Rule<Term>> timetable(YamlNode node) {
        Map<Deadline.Kind, Rule<Term>> terms = new EnumMap<>(Deadline.Kind.class);
        for (Deadline.Kind step : MeetingRules.STEPS) {
            YamlNode rule = node.get(step.name());
            Term term = rule.get("value").term();
            terms.put(
                    step,
                    reader.cite(
                            rule,
                            rule.path(),
                            Text.from(step),
                            term,
                            List.of(Text.of(step.key() + ".term", term.text()))));
        }
        return terms;
    }

    private Rule<RoundRules.Queues> queues(YamlNode node) {
        return reader.described(
                node,
                value -> new RoundRules.Queues(
                        value.get("second").choice(RoundRules.Sharing.values()),
                        value.get("third").choice(RoundRules.Sharing.values())),
                read -> Text.of("rule.queues.row", read.second(), read.third()));
    }

    private static Units units(YamlNode node) {
        return node.value(
                text -> Optional.of(text.replace("_", ""))
                        .filter(number -> number.matches("\\d{1,15}(\\.\\d{1,5})?"))
                        .map(Units::of),
                Units.ZERO,
                Text.of("column.units"));
    }
}

package ru.pifos.rulebook.domain;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.rulebook.AmendmentRules;
import ru.pifos.rulebook.DisclosureRules;
import ru.pifos.rulebook.TerminationRules;

/** Reads the rules of amendment, termination and disclosure. */
final class ChangesReader {

    private final RuleReader reader;

    ChangesReader(RuleReader reader) {
        this.reader = reader;
    }

    AmendmentRules amendments(YamlNode node) {
        Function<YamlNode, Rule<List<AmendmentRules.Subject>>> subjects =
                list -> reader.choices(list, AmendmentRules.Subject.values());
        AmendmentRules rules = new AmendmentRules(
                reader.citation(node.get("onDisclosure")),
                reader.term(node.get("notice")),
                subjects.apply(node.get("afterNotice")),
                subjects.apply(node.get("onRegistration")),
                node.optional("meeting", subjects));
        node.get("onRegistration")
                .check(
                        Collections.disjoint(
                                rules.afterNotice().value(),
                                rules.onRegistration().value()),
                        "rulebook.subjectTwice");
        return rules;
    }

    TerminationRules termination(YamlNode node) {
        TerminationRules rules = new TerminationRules(
                reader.rule(node.get("termEnds"), YamlNode::date),
                node.optional("renews", reader::citation),
                reader.choices(node.get("grounds"), TerminationRules.Ground.values()),
                reader.described(
                        node.get("presented"),
                        value -> new TerminationRules.Presented(
                                value.get("percent").share(),
                                value.get("unless").choice(TerminationRules.Unless.values())),
                        read -> Text.from(List.of(read.percent(), read.unless()))),
                reader.term(node.get("claimsFor")),
                reader.citation(node.get("order")),
                reader.described(
                        node.get("fee"),
                        value -> new TerminationRules.Fee(
                                value.get("percent").percent(), value.optional("most", YamlNode::money)),
                        TerminationRules.Fee::text),
                reader.term(node.get("redeemWithin")),
                reader.term(node.get("notaryAfter")),
                reader.term(node.get("completeWithin")));
        node.get("grounds")
                .check(
                        (rules.renews() == null) == rules.has(TerminationRules.Ground.TERM_ENDED),
                        "rulebook.endsOrRenews");
        return rules;
    }

    DisclosureRules disclosure(YamlNode node) {
        return new DisclosureRules(reader.term(node.get("within")), reader.term(node.get("listDate")));
    }
}

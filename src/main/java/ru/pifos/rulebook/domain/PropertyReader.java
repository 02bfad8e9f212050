package ru.pifos.rulebook.domain;

import java.util.List;
import java.util.Optional;
import ru.pifos.common.CheckDigits;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.rulebook.IncomeRules;
import ru.pifos.rulebook.PropertyRules;

/** Reads the rules on real estate, and on the income that is paid from it. */
final class PropertyReader {
    private final RuleReader reader;

    PropertyReader(RuleReader reader) {
        this.reader = reader;
    }

    PropertyRules property(YamlNode node) {
        return new PropertyRules(
                reader.choices(node.get("kinds"), PropertyRules.Kind.values()),
                reader.choices(node.get("landCategories"), PropertyRules.LandCategory.values()),
                node.optional(
                        "countries",
                        rule -> reader.rule(
                                rule,
                                value -> value.list(code -> code.matching("[A-Z]{2}", Text.of("rulebook.country"))))),
                reader.term(node.get("appraisalLife")),
                reader.term(node.get("warnBefore")),
                reader.choices(node.get("insured"), PropertyRules.Kind.values()),
                reader.rule(node.get("insuredShare"), YamlNode::share),
                reader.rule(node.get("deductible"), YamlNode::percent),
                reader.term(node.get("insureWithin")),
                reader.described(
                        node.get("occupancy"),
                        value -> new PropertyRules.Occupancy(
                                kinds(value), value.get("percent").share()),
                        read -> Text.of("import.field", read.kinds(), read.percent())),
                reader.described(
                        node.get("appraiser"),
                        value -> new PropertyRules.Appraiser(
                                value.get("years").integer(0, 100),
                                value.get("revenue").money()),
                        read -> Text.of("rule.appraiser.row", read.years(), read.revenue())),
                node.optional("newBuildings", this::newBuildings),
                node.optional("adjoiningLand", rule -> reader.rule(rule, YamlNode::share)),
                node.optional("noHolderTenants", reader::citation));
    }

    IncomeRules income(YamlNode node) {
        Rule<IncomeRules.Formula> formula = reader.choice(node.get("formula"), IncomeRules.Formula.values());
        return new IncomeRules(
                formula,
                reader.rule(node.get("percent"), YamlNode::share),
                formula.value() == IncomeRules.Formula.BANK_BALANCE
                        ? reader.rule(
                                node.get("bankInn"),
                                value -> value.value(
                                        text -> Optional.of(text).filter(CheckDigits::isInn),
                                        "",
                                        Text.of("column.inn")))
                        : null,
                reader.term(node.get("payFrom")),
                reader.term(node.get("payWithin")),
                reader.choice(node.get("countedFrom"), IncomeRules.Start.values()),
                node.optional("byMonthEnd", reader::citation),
                reader.term(node.get("payAfterDetails")),
                node.optional("stopsOnTermination", reader::citation));
    }

    private Rule<PropertyRules.NewBuilding> newBuildings(YamlNode node) {
        return reader.described(
                node,
                value -> new PropertyRules.NewBuilding(
                        kinds(value),
                        value.get("months").integer(1, 120),
                        value.get("area").share(),
                        value.get("rent").share(),
                        value.get("securedMonths").integer(0, 24)),
                read -> Text.of(
                        "rule.newBuilding.row",
                        read.kinds(),
                        read.months(),
                        read.area(),
                        read.rent(),
                        read.securedMonths()));
    }

    private static List<PropertyRules.Kind> kinds(YamlNode node) {
        return node.get("kinds").choices(PropertyRules.Kind.values());
    }
}

package ru.pifos.rulebook.domain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.rulebook.FundRole;
import ru.pifos.rulebook.FundType;
import ru.pifos.rulebook.NavRules;
import ru.pifos.rulebook.PriceField;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.RulebookFormat;
import ru.pifos.rulebook.UnitRules;

/** Turns a rulebook's YAML into its rules. Each value is written {@code {value: ..., clause: ..., basis: ...}}. */
public final class RulebookReader {

    private final RuleReader reader = new RuleReader();

    private RulebookReader() {}

    public static Rulebook read(String yaml, int version) {
        List<Reason> faults = new ArrayList<>();
        YamlNode root = YamlNode.parse(yaml, faults);
        Rulebook rulebook = new RulebookReader().rulebook(root, version);
        root.checkNothingElse();
        if (!faults.isEmpty()) {
            faults.sort(Comparator.comparing(fault -> Objects.requireNonNull(fault.row())));
            throw new Refusal(Refusal.Kind.INVALID, "INVALID_RULEBOOK", faults);
        }
        return rulebook;
    }

    private Rulebook rulebook(YamlNode root, int version) {
        CostsReader costs = new CostsReader(reader);
        LimitsReader limits = new LimitsReader(reader);
        DealingReader dealing = new DealingReader(reader);
        LifeReader life = new LifeReader(reader);
        PropertyReader estate = new PropertyReader(reader);
        DecisionsReader decisions = new DecisionsReader(reader);
        ChangesReader changes = new ChangesReader(reader);
        root.get(RulebookFormat.KEY).text();
        String code = root.get("code").text();
        return new Rulebook(
                code,
                root.get("name").text(),
                code + " v" + version,
                reader.choice(root.get("type"), FundType.values()),
                units(root.get("units")),
                life.formation(root.get("formation")),
                dealing.purchase(root.get("purchase")),
                dealing.redemption(root.get("redemption")),
                root.optional("exchange", dealing::exchange),
                life.suspension(root.get("suspension")),
                root.optional("listing", life::listing),
                nav(root.get("nav")),
                costs.fees(root.get("fees")),
                costs.expenses(root.get("expenses")),
                limits.limits(root.get("limits")),
                limits.deals(root.get("deals")),
                root.optional("property", estate::property),
                root.optional("income", estate::income),
                root.optional("meeting", decisions::meeting),
                root.optional("rounds", decisions::rounds),
                root.optional("partialRedemption", decisions::partial),
                changes.amendments(root.get("amendments")),
                changes.termination(root.get("termination")),
                changes.disclosure(root.get("disclosure")),
                reader.lines());
    }

    private UnitRules units(YamlNode node) {
        return new UnitRules(
                reader.rule(node.get("decimals"), value -> value.integer(0, Units.SCALE)),
                reader.choice(node.get("rounding"), UnitRules.Rounding.values()),
                reader.choices(node.get("barredOwners"), FundRole.values()),
                node.optional("split", reader::citation),
                node.optional("quoted", reader::citation));
    }

    private NavRules nav(YamlNode node) {
        NavRules rules = new NavRules(
                reader.choice(node.get("dates"), NavRules.Dates.values()),
                reader.citation(node.get("unitValue")),
                reader.rule(node.get("unitValueDecimals"), value -> value.integer(2, 8)),
                reader.choices(node.get("priceLadder"), PriceField.values()),
                reader.rule(node.get("priceMaxAgeDays"), value -> value.integer(0, 366)),
                reader.rule(node.get("unusualMove"), YamlNode::percent),
                reader.described(
                        node.get("activeMarket"),
                        value -> new NavRules.ActiveMarket(
                                value.get("days").integer(1, 250),
                                value.get("trades").integer(0, 1_000_000),
                                value.get("turnover").money()),
                        test -> Text.of("rule.activeMarket.row", test.trades(), test.turnover(), test.days())),
                reader.rule(node.get("manualPriceMonths"), value -> value.integer(1, 12)),
                reader.table(
                        node.get("writeDowns"),
                        row -> new NavRules.WriteDown(
                                row.get("overDays").integer(0, 36500),
                                row.get("percent").share()),
                        row -> Text.of("rule.writeDown.row", row.percent(), row.overDays())),
                reader.rule(node.get("forwardFrom"), value -> value.integer(1, 30)),
                reader.rule(node.get("materiality"), YamlNode::percent),
                reader.citation(node.get("liability")));
        List<Integer> days = rules.writeDowns().value().stream()
                .map(NavRules.WriteDown::overDays)
                .toList();
        node.get("writeDowns")
                .check(days.equals(days.stream().sorted().distinct().toList()), "rulebook.writeDownOrder");
        node.get("priceLadder").check(!rules.priceLadder().value().isEmpty(), "rulebook.emptyList");
        return rules;
    }
}

package ru.pifos.rulebook.domain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.FilingRules;
import ru.pifos.rulebook.FundRole;
import ru.pifos.rulebook.FundType;
import ru.pifos.rulebook.NavRules;
import ru.pifos.rulebook.PriceField;
import ru.pifos.rulebook.PurchaseRules;
import ru.pifos.rulebook.RedemptionRules;
import ru.pifos.rulebook.Rulebook;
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
        String code = root.get("code").text();
        return new Rulebook(
                code,
                root.get("name").text(),
                code + " v" + version,
                reader.choice(root.get("type"), FundType.values()),
                units(root.get("units")),
                purchase(root.get("purchase")),
                redemption(root.get("redemption")),
                nav(root.get("nav")),
                costs.fees(root.get("fees")),
                costs.expenses(root.get("expenses")),
                limits.limits(root.get("limits")),
                limits.deals(root.get("deals")),
                reader.lines());
    }

    private UnitRules units(YamlNode node) {
        return new UnitRules(
                reader.rule(node.get("decimals"), value -> value.integer(0, Units.SCALE)),
                reader.choice(node.get("rounding"), UnitRules.Rounding.values()),
                reader.choices(node.get("barredOwners"), FundRole.values()));
    }

    private FilingRules filing(YamlNode node) {
        return new FilingRules(
                reader.choice(node.get("window"), FilingRules.Window.values()),
                reader.choice(node.get("applicants"), FilingRules.Applicants.values()),
                reader.choices(node.get("channels"), Channel.values()),
                reader.choices(node.get("nomineeChannels"), Channel.values()),
                reader.citation(node.get("refusal")),
                reader.choice(node.get("pricingDay"), FilingRules.PricingDay.values()));
    }

    private PurchaseRules purchase(YamlNode node) {
        PurchaseRules rules = new PurchaseRules(
                filing(node),
                reader.rule(node.get("laterPayments"), YamlNode::flag),
                reader.table(
                        node.get("minimums"),
                        RulebookReader::minimum,
                        row -> Text.of(
                                "rule.minimum.row",
                                row.investor() == null ? Text.of("rule.minimum.anyone") : row.investor(),
                                row.channel() == null ? Text.of("rule.minimum.anyChannel") : row.channel(),
                                row.first(),
                                row.later())),
                reader.rule(node.get("oddMoneyMarkup"), YamlNode::percent),
                reader.citation(node.get("returns")),
                reader.term(node.get("returnWithin")),
                reader.term(node.get("returnAfterDetails")),
                node.optional("notaryAfter", reader::term));
        for (PurchaseRules.Investor investor : PurchaseRules.Investor.values()) {
            Stream.concat(rules.filing().channels().value().stream(), rules.filing().nomineeChannels().value().stream())
                    .forEach(channel -> node.get("minimums")
                            .check(
                                    rules.minimum(investor, channel).isPresent(),
                                    "rulebook.noMinimum",
                                    investor.name(),
                                    channel.name()));
        }
        return rules;
    }

    private static PurchaseRules.Minimum minimum(YamlNode row) {
        return new PurchaseRules.Minimum(
                row.optional("investor", value -> value.choice(PurchaseRules.Investor.values())),
                row.optional("channel", value -> value.choice(Channel.values())),
                row.get("first").money(),
                row.get("later").money());
    }

    private RedemptionRules redemption(YamlNode node) {
        RedemptionRules rules = new RedemptionRules(
                filing(node),
                reader.citation(node.get("upToBalance")),
                reader.table(
                        node.get("discounts"),
                        row -> new RedemptionRules.Discount(
                                row.get("throughDay").integer(0, 36500),
                                row.get("percent").percent()),
                        row -> Text.of("rule.discount.row", row.percent(), row.throughDay())),
                reader.rule(node.get("insurerExempt"), YamlNode::flag),
                reader.term(node.get("payWithin")),
                node.optional("payAfterDetails", reader::term));
        List<Integer> days = rules.discounts().value().stream()
                .map(RedemptionRules.Discount::throughDay)
                .toList();
        node.get("discounts")
                .check(days.equals(days.stream().sorted().distinct().toList()), "rulebook.discountOrder");
        return rules;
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
                reader.rule(node.get("forwardFrom"), value -> value.integer(1, 30)));
        List<Integer> days = rules.writeDowns().value().stream()
                .map(NavRules.WriteDown::overDays)
                .toList();
        node.get("writeDowns")
                .check(days.equals(days.stream().sorted().distinct().toList()), "rulebook.writeDownOrder");
        node.get("priceLadder").check(!rules.priceLadder().value().isEmpty(), "rulebook.emptyList");
        return rules;
    }
}

package ru.pifos.rulebook.domain;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.FeeRules;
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

    private final List<Rulebook.Line> lines = new ArrayList<>();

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
        String code = root.get("code").text();
        return new Rulebook(
                code,
                root.get("name").text(),
                code + " v" + version,
                choice(root.get("type"), FundType.values()),
                units(root.get("units")),
                purchase(root.get("purchase")),
                redemption(root.get("redemption")),
                nav(root.get("nav")),
                fees(root.get("fees")),
                List.copyOf(lines));
    }

    private UnitRules units(YamlNode node) {
        return new UnitRules(
                rule(node.get("decimals"), value -> value.integer(0, Units.SCALE)),
                choice(node.get("rounding"), UnitRules.Rounding.values()),
                choices(node.get("barredOwners"), FundRole.values()));
    }

    private FilingRules filing(YamlNode node) {
        return new FilingRules(
                choice(node.get("window"), FilingRules.Window.values()),
                choice(node.get("applicants"), FilingRules.Applicants.values()),
                choices(node.get("channels"), Channel.values()),
                choices(node.get("nomineeChannels"), Channel.values()),
                citation(node.get("refusal")),
                choice(node.get("pricingDay"), FilingRules.PricingDay.values()));
    }

    private PurchaseRules purchase(YamlNode node) {
        PurchaseRules rules = new PurchaseRules(
                filing(node),
                rule(node.get("laterPayments"), YamlNode::flag),
                table(
                        node.get("minimums"),
                        RulebookReader::minimum,
                        row -> Text.of(
                                "rule.minimum.row",
                                row.investor() == null ? Text.of("rule.minimum.anyone") : row.investor(),
                                row.channel() == null ? Text.of("rule.minimum.anyChannel") : row.channel(),
                                row.first(),
                                row.later())),
                rule(node.get("oddMoneyMarkup"), YamlNode::percent),
                citation(node.get("returns")),
                term(node.get("returnWithin")));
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
                citation(node.get("upToBalance")),
                table(
                        node.get("discounts"),
                        row -> new RedemptionRules.Discount(
                                row.get("throughDay").integer(0, 36500),
                                row.get("percent").percent()),
                        row -> Text.of("rule.discount.row", row.percent(), row.throughDay())),
                rule(node.get("insurerExempt"), YamlNode::flag),
                term(node.get("payWithin")));
        List<Integer> days = rules.discounts().value().stream()
                .map(RedemptionRules.Discount::throughDay)
                .toList();
        node.get("discounts")
                .check(days.equals(days.stream().sorted().distinct().toList()), "rulebook.discountOrder");
        return rules;
    }

    private NavRules nav(YamlNode node) {
        NavRules rules = new NavRules(
                choice(node.get("dates"), NavRules.Dates.values()),
                citation(node.get("unitValue")),
                rule(node.get("unitValueDecimals"), value -> value.integer(2, 8)),
                choices(node.get("priceLadder"), PriceField.values()),
                rule(node.get("priceMaxAgeDays"), value -> value.integer(0, 366)),
                rule(node.get("unusualMove"), YamlNode::percent));
        node.get("priceLadder").check(!rules.priceLadder().value().isEmpty(), "rulebook.emptyList");
        return rules;
    }

    private FeeRules fees(YamlNode node) {
        return new FeeRules(
                schedule(node.get("manager")), schedule(node.get("others")), term(node.get("managerPaidWithin")));
    }

    private Rule<List<FeeRules.Rate>> schedule(YamlNode node) {
        Rule<List<FeeRules.Rate>> schedule = table(node, RulebookReader::rate, RulebookReader::describe);
        List<FeeRules.Rate> rows = schedule.value();
        node.check(
                !rows.isEmpty() && rows.get(0).from() == null && rows.get(0).navFrom() == null, "rulebook.firstRate");
        List<FeeRules.Rate> ordered = rows.stream()
                .sorted(Comparator.comparing(
                                (FeeRules.Rate row) -> Objects.requireNonNullElse(row.from(), LocalDate.MIN))
                        .thenComparing(row -> Objects.requireNonNullElse(row.navFrom(), Money.ZERO)))
                .toList();
        node.check(rows.equals(ordered), "rulebook.rateOrder");
        return schedule;
    }

    private static FeeRules.Rate rate(YamlNode row) {
        Percent percent = row.optional("percent", YamlNode::percent);
        Money yearly = row.optional("yearly", YamlNode::money);
        row.check(percent != null || yearly != null, "rulebook.noRate");
        return new FeeRules.Rate(
                row.optional("from", YamlNode::date), row.optional("navFrom", YamlNode::money),
                Objects.requireNonNullElse(percent, Percent.ZERO), Objects.requireNonNullElse(yearly, Money.ZERO));
    }

    private static Text describe(FeeRules.Rate row) {
        List<Text> parts = new ArrayList<>();
        if (row.percent().value().signum() > 0 || row.yearly().signum() == 0) {
            parts.add(Text.of("rule.fee.percent", row.percent()));
        }
        if (row.yearly().signum() > 0) {
            parts.add(Text.of("rule.fee.yearly", row.yearly()));
        }
        if (row.navFrom() != null) {
            parts.add(Text.of("rule.fee.navFrom", row.navFrom()));
        }
        if (row.from() != null) {
            parts.add(Text.of("rule.fee.from", row.from()));
        }
        return Text.from(parts);
    }

    private <E extends Labelled> Rule<E> choice(YamlNode node, E[] choices) {
        return rule(node, value -> value.choice(choices));
    }

    private <E extends Labelled> Rule<List<E>> choices(YamlNode node, E[] choices) {
        return rule(node, value -> value.list(member -> member.choice(choices)));
    }

    private Rule<Term> term(YamlNode node) {
        Term term = node.get("value").term();
        return cite(node, term, List.of(term.text()));
    }

    private <T> Rule<List<T>> table(YamlNode node, Function<YamlNode, T> reader, Function<T, Text> description) {
        List<T> rows = node.get("value").list(reader);
        return cite(
                node,
                rows,
                rows.isEmpty()
                        ? List.of(Text.of("common.none"))
                        : rows.stream().map(description).toList());
    }

    private <T> Rule<T> rule(YamlNode node, Function<YamlNode, T> reader) {
        T value = reader.apply(node.get("value"));
        return cite(node, value, List.of(Text.from(value)));
    }

    /** A rule that is the same in every fund, so that only its clause is written. */
    private Rule<Boolean> citation(YamlNode node) {
        return cite(node, true, List.of(Text.of("rule." + node.path() + ".text")));
    }

    private <T> Rule<T> cite(YamlNode node, T value, List<Text> shown) {
        Rule.Basis basis = Objects.requireNonNullElse(
                node.optional("basis", written -> written.choice(Rule.Basis.values())), Rule.Basis.RULES);
        List<String> clauses = Objects.requireNonNullElse(
                node.optional("clause", written -> written.list(RulebookReader::clause)), List.of());
        node.check(basis == Rule.Basis.PRACTICE || !clauses.isEmpty(), "rulebook.noClause");
        lines.add(new Rulebook.Line(node.path(), new Rule<>(shown, clauses, basis)));
        return new Rule<>(value, clauses, basis);
    }

    private static String clause(YamlNode node) {
        return node.value(
                text -> Optional.of(text).filter(number -> number.matches("\\d{1,3}(\\.\\d{1,3}){0,3}")),
                "",
                Text.of("rulebook.clause"));
    }
}

package ru.pifos.rulebook.domain;

import java.time.MonthDay;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.common.Rule;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.rulebook.AssetClass;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.ExchangeRules;
import ru.pifos.rulebook.FilingRules;
import ru.pifos.rulebook.PurchaseRules;
import ru.pifos.rulebook.RedemptionRules;
import ru.pifos.rulebook.Tier;

/** Reads the rules of issue, redemption and exchange. */
final class DealingReader {

    private final RuleReader reader;

    DealingReader(RuleReader reader) {
        this.reader = reader;
    }

    PurchaseRules purchase(YamlNode node) {
        PurchaseRules rules = new PurchaseRules(
                filing(node),
                reader.rule(node.get("laterPayments"), YamlNode::flag),
                node.optional("oneOff", reader::citation),
                reader.table(
                        node.get("minimums"),
                        DealingReader::minimum,
                        row -> Text.of(
                                "rule.minimum.row",
                                row.investor() == null ? Text.of("rule.minimum.anyone") : row.investor(),
                                row.channel() == null ? Text.of("rule.minimum.anyChannel") : row.channel(),
                                row.first(),
                                row.later())),
                reader.rule(node.get("oddMoneyMarkup"), YamlNode::percent),
                node.optional("markups", table -> tiers(table, false)),
                node.optional("inKind", this::assets),
                node.optional("includeWithin", reader::term),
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
        node.get("oddMoneyMarkup")
                .check(
                        rules.markups() == null
                                || rules.oddMoneyMarkup().value().value().signum() == 0,
                        "rulebook.twoMarkups");
        return rules;
    }

    RedemptionRules redemption(YamlNode node) {
        return new RedemptionRules(
                filing(node),
                reader.citation(node.get("upToBalance")),
                tiers(node.get("discounts"), true),
                reader.rule(node.get("insurerExempt"), YamlNode::flag),
                node.optional("redeemWithin", reader::term),
                reader.term(node.get("payWithin")),
                node.optional("payAfterDetails", reader::term),
                node.optional("toOtherFund", reader::citation),
                node.optional("stopsOnTermination", reader::citation));
    }

    ExchangeRules exchange(YamlNode node) {
        return new ExchangeRules(
                reader.rule(node.get("into"), value -> value.list(YamlNode::text)),
                reader.term(node.get("transferWithin")));
    }

    private FilingRules filing(YamlNode node) {
        Rule<FilingRules.Window> window = reader.choice(node.get("window"), FilingRules.Window.values());
        return new FilingRules(
                window,
                window.value() == FilingRules.Window.INTERVALS ? intervals(node.get("intervals")) : null,
                reader.choice(node.get("applicants"), FilingRules.Applicants.values()),
                reader.choices(node.get("channels"), Channel.values()),
                reader.choices(node.get("nomineeChannels"), Channel.values()),
                node.optional("notarised", list -> reader.choices(list, Channel.values())),
                reader.citation(node.get("refusal")),
                reader.choices(node.get("grounds"), FilingRules.Ground.values()),
                node.optional(
                        "refusalNotice",
                        notice -> reader.described(
                                notice,
                                value -> new FilingRules.Notice(
                                        value.get("channels").choices(Channel.values()),
                                        value.get("within").term()),
                                read -> Text.of(
                                        "import.field",
                                        read.channels(),
                                        read.within().text()))),
                reader.choice(node.get("pricingDay"), FilingRules.PricingDay.values()));
    }

    private Rule<List<FilingRules.Interval>> intervals(YamlNode node) {
        Rule<List<FilingRules.Interval>> rule = reader.table(
                node,
                row -> new FilingRules.Interval(monthDay(row.get("from")), monthDay(row.get("through"))),
                FilingRules.Interval::text);
        List<FilingRules.Interval> rows = rule.value();
        node.check(!rows.isEmpty(), "rulebook.emptyList");
        node.check(
                IntStream.range(0, rows.size())
                        .allMatch(i ->
                                !rows.get(i).through().isBefore(rows.get(i).from())
                                        && (i == 0
                                                || rows.get(i)
                                                        .from()
                                                        .isAfter(rows.get(i - 1).through()))),
                "rulebook.intervalOrder");
        return rule;
    }

    static MonthDay monthDay(YamlNode node) {
        // Any leap year will do.
        return node.value(
                text -> Spelling.date(text + ".2000").map(MonthDay::from),
                MonthDay.of(1, 1),
                Text.of("rulebook.monthDay"));
    }

    private Rule<List<Tier>> tiers(YamlNode node, boolean byAge) {
        Rule<List<Tier>> rule = reader.table(
                node,
                row -> new Tier(
                        row.optional("channel", value -> value.choice(Channel.values())),
                        row.optional("below", YamlNode::money),
                        byAge ? row.optional("throughDay", value -> value.integer(0, 36500)) : null,
                        row.get("percent").percent()),
                Tier::text);
        List<Tier> rows = rule.value();
        node.check(
                IntStream.range(0, rows.size())
                        .noneMatch(
                                i -> rows.subList(i + 1, rows.size()).stream().anyMatch(rows.get(i)::hides)),
                "rulebook.tierOrder");
        return rule;
    }

    private Rule<AssetClass> assets(YamlNode node) {
        return reader.described(
                node,
                AssetClassReader::read,
                read -> Text.from(
                        read.options().stream().map(AssetClass.Option::text).toList()));
    }

    private static PurchaseRules.Minimum minimum(YamlNode row) {
        return new PurchaseRules.Minimum(
                row.optional("investor", value -> value.choice(PurchaseRules.Investor.values())),
                row.optional("channel", value -> value.choice(Channel.values())),
                row.get("first").money(),
                row.get("later").money());
    }
}

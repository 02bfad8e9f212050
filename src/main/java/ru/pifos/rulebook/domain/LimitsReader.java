package ru.pifos.rulebook.domain;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.calendar.Term;
import ru.pifos.common.Text;
import ru.pifos.rulebook.DealRules;
import ru.pifos.rulebook.LimitRule;
import ru.pifos.rulebook.LimitRules;
import ru.pifos.rulebook.Measure;

/** Reads a rulebook's limits and forbidden deals. */
final class LimitsReader {
    private final RuleReader reader;

    LimitsReader(RuleReader reader) {
        this.reader = reader;
    }

    LimitRules limits(YamlNode node) {
        List<LimitRule> rules = node.get("rules").list(this::limit);
        Map<String, Text> titles =
                rules.stream().collect(Collectors.toMap(LimitRule::code, LimitRule::title, (one, other) -> one));
        node.get("rules").check(titles.size() == rules.size(), "rulebook.limitTwice");
        Function<YamlNode, String> known = code -> code.value(
                text -> Optional.of(text).filter(titles::containsKey),
                "",
                Text.of("rulebook.oneOf", new TreeSet<>(titles.keySet())));
        Function<String, Text> title = code -> titles.getOrDefault(code, Text.from(code));
        LimitRules limits = new LimitRules(
                rules,
                reader.described(
                        node.get("stop"),
                        value -> new LimitRules.Stop(
                                value.get("rules").list(known),
                                value.get("sameDay").flag()),
                        stop -> Text.of(
                                stop.sameDay() ? "rule.stop.sameDay" : "rule.stop.nextDay",
                                stop.rules().stream().map(title).toList())),
                reader.rule(node.get("warnAt"), YamlNode::share),
                reader.table(
                        node.get("cure"),
                        row -> new LimitRules.Cure(
                                row.get("cause").choice(LimitRules.Cause.values()),
                                row.optional("rule", known),
                                row.get("within").term()),
                        row -> Text.of(
                                "import.field",
                                row.rule() == null ? row.cause() : List.of(row.cause(), title.apply(row.rule())),
                                row.within().text())),
                reader.term(node.get("notifyWithin")),
                reader.rule(node.get("compositionMonths"), value -> value.integer(1, 24)));
        for (LimitRules.Cause cause : LimitRules.Cause.values()) {
            node.get("cure")
                    .check(
                            limits.cure().value().stream().anyMatch(row -> row.cause() == cause && row.rule() == null),
                            "rulebook.noCure",
                            cause.name());
        }
        return limits;
    }

    DealRules deals(YamlNode node) {
        return new DealRules(
                reader.citation(node.get("bans")),
                reader.citation(node.get("afterFormation")),
                reader.choices(node.get("counterparties"), DealRules.Relation.values()),
                reader.choices(node.get("issuers"), DealRules.Relation.values()),
                node.optional("preEmptive", reader::citation),
                reader.choices(node.get("ownIssuers"), DealRules.Relation.values()),
                reader.term(node.get("loanTerm")),
                reader.choices(node.get("repo"), DealRules.RepoCondition.values()),
                node.optional("repoTerm", reader::term));
    }

    private LimitRule limit(YamlNode node) {
        String code =
                node.get("rule").matching("(?!DEAL_|PROPERTY_)[A-Z][A-Z\\d_]{1,39}", Text.of("rulebook.limitCode"));
        Text title = Text.bilingual(
                node.get("title").get("ru").text(), node.get("title").get("en").text());
        MeasureReader measures = new MeasureReader(node);
        Measure measure = measures.read();
        List<LimitRule.Threshold> thresholds = new ArrayList<>();
        if (!(measure instanceof Measure.Allowed)) {
            thresholds.add(new LimitRule.Threshold(null, node.get("percent").share()));
            if (node.get("then").isPresent()) {
                thresholds.addAll(node.get("then")
                        .list(row -> new LimitRule.Threshold(
                                row.get("from").date(), row.get("percent").share())));
            }
        }
        List<LocalDate> dates = thresholds.stream()
                .flatMap(row -> Stream.ofNullable(row.from()))
                .toList();
        node.check(dates.equals(dates.stream().sorted().distinct().toList()), "rulebook.thresholdOrder");
        Term grace = node.optional("grace", YamlNode::term);
        List<Text> shown = Stream.of(
                        thresholds.stream()
                                .map(row -> row.from() == null
                                        ? Text.from(row.percent())
                                        : Text.of("measure.from", row.percent(), row.from())),
                        measures.shown().stream(),
                        Stream.ofNullable(grace).map(term -> Text.of("measure.grace", term.text())))
                .flatMap(texts -> texts)
                .toList();
        return new LimitRule(
                code,
                title,
                measure,
                reader.cite(node, "limits.rules." + code, title, List.copyOf(thresholds), shown),
                grace);
    }
}

package ru.pifos.rulebook.domain;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.rulebook.ExpenseItem;
import ru.pifos.rulebook.ExpenseRules;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.rulebook.FundRole;

/** Reads a rulebook's fees and expenses. */
final class CostsReader {

    private final RuleReader reader;

    CostsReader(RuleReader reader) {
        this.reader = reader;
    }

    FeeRules fees(YamlNode node) {
        return new FeeRules(
                schedule(node.get("manager")),
                schedule(node.get("others")),
                reader.choices(node.get("providers"), FundRole.values()),
                reader.term(node.get("managerPaidWithin")),
                reader.choice(node.get("vat"), FeeRules.Vat.values()),
                node.optional("total", this::schedule),
                node.optional(
                        "gain",
                        gain -> reader.described(
                                gain,
                                value -> new FeeRules.Gain(
                                        value.get("percent").percent(),
                                        value.get("lastYear").integer(1996, 9999),
                                        value.get("paidWithin").term()),
                                value -> Text.of(
                                        "rule.gain.row",
                                        value.percent(),
                                        value.lastYear(),
                                        value.paidWithin().text()))));
    }

    ExpenseRules expenses(YamlNode node) {
        return new ExpenseRules(
                reader.choices(node.get("allowed"), ExpenseItem.values()),
                schedule(node.get("ceiling")),
                reader.choice(node.get("vat"), FeeRules.Vat.values()),
                node.optional("otherCeiling", ceiling -> reader.rule(ceiling, YamlNode::percent)),
                reader.citation(node.get("managerPays")));
    }

    private Rule<List<FeeRules.Rate>> schedule(YamlNode node) {
        Rule<List<FeeRules.Rate>> schedule = reader.table(node, CostsReader::rate, CostsReader::describe);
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
}

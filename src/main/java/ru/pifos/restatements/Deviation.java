package ru.pifos.restatements;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.nav.NavFigures;
import ru.pifos.nav.NavStatement;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.valuation.ValuedLine;

/**
 * How far a day was off. It is material if NAV, or any one item, is off by the threshold's share of the correct NAV or more.
 *
 * @param items the assets and liabilities whose values differ, the largest difference first
 */
public record Deviation(NavFigures old, NavStatement correct, List<Item> items, boolean material, Working working) {

    public record Item(Text name, Money old, Money correct) {

        public Money difference() {
            return correct.minus(old);
        }
    }

    static Deviation of(Rulebook rules, NavStatement old, NavStatement correct) {
        Map<String, Item> byKey = new LinkedHashMap<>();
        BiConsumer<ValuedLine, Item> add = (line, item) -> byKey.merge(
                key(line),
                item,
                (one, other) -> new Item(
                        one.name(), one.old().plus(other.old()), one.correct().plus(other.correct())));
        old.lines().forEach(line -> add.accept(line, new Item(line.name(), line.value(), Money.ZERO)));
        correct.lines().forEach(line -> add.accept(line, new Item(line.name(), Money.ZERO, line.value())));
        List<Item> items = byKey.values().stream()
                .filter(item -> item.difference().signum() != 0)
                .sorted(Comparator.comparing(
                                (Item item) -> item.difference().amount().abs())
                        .reversed())
                .toList();
        Rule<Percent> rule = rules.nav().materiality();
        Money nav = correct.figures().nav();
        BigDecimal threshold = nav.amount().abs().multiply(rule.value().fraction());
        Money gap = nav.minus(old.figures().nav());
        boolean material = Stream.concat(Stream.of(gap), items.stream().map(Item::difference))
                .anyMatch(each -> each.signum() != 0 && each.amount().abs().compareTo(threshold) >= 0);
        Working.Builder working = rules.working(
                        Text.of("restatement.dayTest", correct.figures().date()), "restatement.testFormula")
                .step("restatement.oldNav", old.figures().nav())
                .step("restatement.correctNav", nav)
                .step("restatement.navGap", gap)
                .rule("rule.nav.materiality", rule.value(), rule)
                .step("restatement.threshold", Text.trimmed(threshold));
        items.forEach(item -> working.step(
                item.name(), item.difference(), Text.of("restatement.fromTo", item.old(), item.correct())));
        return new Deviation(
                old.figures(),
                correct,
                items,
                material,
                working.gives(Text.of(material ? "restatement.material" : "restatement.immaterial")));
    }

    public boolean isChanged() {
        return !items.isEmpty()
                || !old.averageAnnualNav().equals(correct.figures().averageAnnualNav());
    }

    /** A fee or an income is one item, whether it stands as the day's own line or already as a debt. */
    private static String key(ValuedLine line) {
        return switch (line.account()) {
            case MANAGER_RESERVE, MANAGER_FEE_PAYABLE -> LedgerAccount.MANAGER_RESERVE.name();
            case INCOME_PAYABLE -> line.account().name();
            default -> line.account() + " " + line.subject();
        };
    }
}

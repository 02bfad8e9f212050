package ru.pifos.nav;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Effect;
import ru.pifos.platform.StoredJson;
import ru.pifos.valuation.ValuedLine;

/**
 * A day's calculation in full, as it is stored and sealed.
 *
 * @param changes what moved NAV since the last day, as that was corrected; empty on the opening day
 * @param warnings what the calculation itself found unusual
 */
public record NavStatement(
        NavFigures figures,
        List<ValuedLine> lines,
        List<Change> changes,
        Working nav,
        Working unitValue,
        Working averageAnnualNav,
        List<Text> warnings) {

    public record Change(Effect effect, Money amount) {

        /** What these balances or movements say of NAV, by effect. */
        public static List<Change> in(Balances moved) {
            return sum(moved.all().stream()
                    .flatMap(leg ->
                            leg
                                    .account()
                                    .effect()
                                    .map(effect ->
                                            new Change(effect, leg.amount().negate()))
                                    .stream()));
        }

        public static List<Change> between(List<Change> earlier, List<Change> later) {
            return sum(Stream.concat(
                    later.stream(), earlier.stream().map(each -> new Change(each.effect, each.amount.negate()))));
        }

        private static List<Change> sum(Stream<Change> changes) {
            Map<Effect, Money> sums = new EnumMap<>(Effect.class);
            changes.forEach(each -> sums.merge(each.effect, each.amount, Money::plus));
            return sums.entrySet().stream()
                    .filter(sum -> sum.getValue().signum() != 0)
                    .map(sum -> new Change(sum.getKey(), sum.getValue()))
                    .toList();
        }
    }

    public record Slice(ValuedLine.Group group, Money value, Percent share) {}

    public NavStatement withChanges(List<Change> moved) {
        return new NavStatement(figures, lines, moved, nav, unitValue, averageAnnualNav, warnings);
    }

    /** The sum of its changes. */
    public Money change() {
        return Money.sum(changes, Change::amount);
    }

    /** Whether the two are stored as the same text. */
    public boolean saysSameAs(NavStatement other) {
        return equals(other) || StoredJson.write(this).equals(StoredJson.write(other));
    }

    /** The working of {@code nav}, {@code unit-value}, {@code average}, or of a line by its index. */
    public List<Working> why(String figure) {
        if (figure.matches("\\d{1,6}") && Integer.parseInt(figure) < lines.size()) {
            return List.of(lines.get(Integer.parseInt(figure)).working());
        }
        return switch (figure) {
            case "nav" -> List.of(nav);
            case "unit-value" -> List.of(unitValue, nav);
            case "average" -> List.of(averageAnnualNav);
            default -> throw Refusal.notFound("error.notFound");
        };
    }

    /** Assets by group, largest first. */
    public List<Slice> mix() {
        return lines.stream()
                .filter(ValuedLine::isAsset)
                .collect(Collectors.toMap(
                        ValuedLine::group, ValuedLine::value, Money::plus, () -> new EnumMap<>(ValuedLine.Group.class)))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<ValuedLine.Group, Money>comparingByValue().reversed())
                .filter(entry -> figures.assets().signum() > 0)
                .map(entry -> new Slice(
                        entry.getKey(),
                        entry.getValue(),
                        Percent.share(
                                entry.getValue().amount(), figures.assets().amount())))
                .toList();
    }
}

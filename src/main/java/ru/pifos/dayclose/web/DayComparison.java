package ru.pifos.dayclose.web;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.nav.NavFigures;
import ru.pifos.nav.NavStatement;
import ru.pifos.valuation.ValuedLine;

/** A day's figures and lines beside those of the day before. */
record DayComparison(List<Figure> figures, List<Line> assets, List<Line> liabilities) {

    /**
     * A headline figure.
     *
     * @param why the name of its working
     */
    record Figure(
            String key,
            Text value,
            @Nullable Text before,
            @Nullable Percent change,
            @Nullable String why) {}

    /**
     * A line of the statement.
     *
     * @param index its place in the statement, which names its working
     */
    record Line(
            int index,
            ValuedLine line,
            @Nullable Money before,
            @Nullable Percent priceChange) {}

    /** Across a split, the day before is shown in the new units. */
    static DayComparison of(NavStatement day, Optional<NavStatement> before, BigDecimal split) {
        Optional<NavFigures> earlier = before.map(NavStatement::figures)
                .map(was -> new NavFigures(
                        was.date(),
                        was.assets(),
                        was.liabilities(),
                        was.nav(),
                        was.averageAnnualNav(),
                        new Units(was.units().count().multiply(split)),
                        was.unitValue().divide(split, MathContext.DECIMAL64)));
        NavFigures now = day.figures();
        List<Figure> figures = List.of(
                figure("assets", now, earlier, NavFigures::assets, "nav"),
                figure("liabilities", now, earlier, NavFigures::liabilities, "nav"),
                figure("nav", now, earlier, NavFigures::nav, "nav"),
                figure("units", now, earlier, NavFigures::units, null),
                figure("unit_value", now, earlier, NavFigures::unitValue, "unit-value"),
                figure("average_annual_nav", now, earlier, NavFigures::averageAnnualNav, "average"));
        Map<List<Object>, ValuedLine> earlierLines = before.stream()
                .flatMap(statement -> statement.lines().stream())
                .collect(Collectors.toMap(DayComparison::key, line -> line, (one, other) -> one));
        List<Line> lines = IntStream.range(0, day.lines().size())
                .mapToObj(index -> line(
                        index,
                        day.lines().get(index),
                        earlierLines.get(key(day.lines().get(index)))))
                .toList();
        return new DayComparison(
                figures,
                lines.stream().filter(line -> line.line().isAsset()).toList(),
                lines.stream().filter(line -> !line.line().isAsset()).toList());
    }

    private static Figure figure(
            String key,
            NavFigures now,
            Optional<NavFigures> earlier,
            Function<NavFigures, Object> pick,
            @Nullable String why) {
        Text value = Text.from(pick.apply(now));
        Optional<Text> before = earlier.map(pick).map(Text::from);
        return new Figure(
                key,
                value,
                before.orElse(null),
                before.flatMap(was -> Percent.change(new BigDecimal(was.value()), new BigDecimal(value.value())))
                        .orElse(null),
                why);
    }

    private static Line line(int index, ValuedLine line, @Nullable ValuedLine before) {
        BigDecimal was = before == null ? null : before.price();
        BigDecimal now = line.price();
        return new Line(
                index,
                line,
                before == null ? null : before.value(),
                was == null || now == null ? null : Percent.change(was, now).orElse(null));
    }

    private static List<Object> key(ValuedLine line) {
        return List.of(line.account(), line.subject());
    }
}

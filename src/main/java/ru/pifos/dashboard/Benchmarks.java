package ru.pifos.dashboard;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;
import ru.pifos.funds.Fund;
import ru.pifos.nav.NavPoint;
import ru.pifos.reference.Reference;
import ru.pifos.reference.Rows;
import ru.pifos.rulebook.LimitRule;
import ru.pifos.rulebook.Measure;

/** The index that a fund's declaration holds it to, for drawing beside its unit value. */
@Service
public class Benchmarks {
    private final Reference reference;

    Benchmarks(Reference reference) {
        this.reference = reference;
    }

    /** A day that the index lacks is not among the values. */
    public record Scaled(String index, LocalDate from, Map<LocalDate, BigDecimal> values) {}

    /** It is scaled to the unit value of the first day that has both. */
    public Optional<Scaled> of(Fund fund, List<NavPoint> points) {
        return fund.rules().limits().rules().stream()
                .map(LimitRule::measure)
                .flatMap(measure -> measure instanceof Measure.IndexGap gap ? Stream.of(gap.index()) : Stream.empty())
                .findFirst()
                .filter(index -> !points.isEmpty())
                .flatMap(index -> scaled(index, points));
    }

    private Optional<Scaled> scaled(String index, List<NavPoint> points) {
        Map<LocalDate, BigDecimal> values =
                reference
                        .indexValues(
                                index,
                                points.get(0).date(),
                                points.get(points.size() - 1).date())
                        .stream()
                        .collect(Collectors.toMap(Rows.IndexValue::date, Rows.IndexValue::indexValue));
        return points.stream()
                .filter(point -> values.containsKey(point.date()))
                .findFirst()
                .map(first -> new Scaled(
                        index,
                        first.date(),
                        values.entrySet().stream()
                                .collect(Collectors.toMap(
                                        Map.Entry::getKey,
                                        value -> value.getValue()
                                                .multiply(first.unitValue())
                                                .divide(values.get(first.date()), 2, RoundingMode.HALF_UP)))));
    }
}

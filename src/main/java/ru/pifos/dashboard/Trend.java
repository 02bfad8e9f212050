package ru.pifos.dashboard;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Percent;
import ru.pifos.nav.NavPoint;

/** A run of a fund's NAV points, oldest first. */
public record Trend(List<NavPoint> points) {

    private static final int WIDTH = 96;
    private static final int HEIGHT = 24;

    public @Nullable NavPoint last() {
        return points.isEmpty() ? null : points.get(points.size() - 1);
    }

    /** The unit value's last move. */
    public @Nullable Percent change() {
        return changeSince(points.size() - 2);
    }

    /** The unit value's move over the whole run. */
    public @Nullable Percent overall() {
        return points.size() < 2 ? null : changeSince(0);
    }

    /** The unit values as an SVG polyline in a box of 96 by 24. */
    public String sparkline() {
        if (points.size() < 2) {
            return "";
        }
        List<BigDecimal> values = points.stream().map(NavPoint::unitValue).toList();
        BigDecimal highest = Collections.max(values);
        BigDecimal range = highest.subtract(Collections.min(values)).max(new BigDecimal("0.01"));
        return IntStream.range(0, values.size())
                .mapToObj(i -> i * WIDTH / (values.size() - 1) + ","
                        + highest.subtract(values.get(i))
                                .multiply(BigDecimal.valueOf(HEIGHT))
                                .divide(range, 1, RoundingMode.HALF_UP))
                .collect(Collectors.joining(" "));
    }

    private @Nullable Percent changeSince(int index) {
        return index < 0
                ? null
                : Percent.change(
                                points.get(index).unitValue(),
                                points.get(points.size() - 1).unitValue())
                        .orElse(null);
    }
}

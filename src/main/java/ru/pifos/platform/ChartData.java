package ru.pifos.platform;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;

/**
 * A chart's figures, which a page carries as JSON for the script to draw.
 *
 * @param captions each value as the user reads it
 */
public record ChartData(List<String> labels, List<BigDecimal> values, List<String> captions) {

    public static <T> ChartData of(
            List<T> items, Wording wording, Function<T, Object> label, Function<T, BigDecimal> value) {
        return of(items, wording, label, value, wording::price);
    }

    public static <T> ChartData of(
            List<T> items,
            Wording wording,
            Function<T, Object> label,
            Function<T, BigDecimal> value,
            Function<BigDecimal, Object> caption) {
        return new ChartData(
                items.stream().map(label).map(wording::of).toList(),
                items.stream().map(value).toList(),
                items.stream().map(value).map(caption).map(wording::of).toList());
    }

    public String json() {
        return StoredJson.write(this);
    }
}

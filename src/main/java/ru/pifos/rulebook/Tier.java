package ru.pifos.rulebook;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;

/**
 * A row of markups or discounts. What it leaves out does not matter to it.
 *
 * @param below the amount from which it no longer holds: the payment, or the worth of all the units redeemed
 * @param throughDay the greatest age of a lot, in calendar days
 */
public record Tier(
        @Nullable Channel channel,
        @Nullable Money below,
        @Nullable Integer throughDay,
        Percent percent) {

    /** The rate of the first row that fits, and none if no row does. */
    public static Percent among(List<Tier> rows, Channel channel, Money amount, long age) {
        return rows.stream()
                .filter(row -> (row.channel == null || row.channel == channel)
                        && (row.below == null || amount.isLessThan(row.below))
                        && (row.throughDay == null || age <= row.throughDay))
                .findFirst()
                .map(Tier::percent)
                .orElse(Percent.ZERO);
    }

    /** Whether it fits wherever a later row does, so that the later one could never apply. */
    public boolean hides(Tier later) {
        return (channel == null || channel == later.channel)
                && (below == null || (later.below != null && !below.isLessThan(later.below)))
                && (throughDay == null || (later.throughDay != null && throughDay >= later.throughDay));
    }

    public Text text() {
        return Text.from(Stream.<@Nullable Object>of(
                        percent,
                        channel,
                        below == null ? null : Text.of("rule.tier.below", below),
                        throughDay == null ? null : Text.of("rule.tier.throughDay", throughDay))
                .filter(Objects::nonNull)
                .toList());
    }
}

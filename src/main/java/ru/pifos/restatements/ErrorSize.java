package ru.pifos.restatements;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;

/**
 * The size of an error in approved days, on the day when it was largest, and before the fees that follow from it. As in a restatement, the
 * error in any one asset or liability counts as much as that in NAV.
 *
 * @param navError the correct NAV less the approved one
 * @param itemError the same of the item that was furthest off
 * @param navShare the larger of the two, over the correct NAV
 * @param unvalued whether some item cannot be valued with what is known now. The error is then taken to be material
 */
public record ErrorSize(
        LocalDate startsOn,
        LocalDate endsOn,
        LocalDate worstOn,
        Money navError,
        Money itemError,
        Percent navShare,
        boolean material,
        boolean unvalued) {

    private static final int SHARE_DECIMALS = 4;

    /** Of some gaps, given each day's approved NAV and threshold. */
    public static ErrorSize of(
            List<Gap> gaps, Function<LocalDate, Money> navOn, Function<LocalDate, Percent> thresholdOn) {
        List<ErrorSize> days = Gap.merged(gaps.stream()).stream()
                .collect(Collectors.groupingBy(Gap::date, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(day ->
                        ofDay(day.getKey(), day.getValue(), navOn.apply(day.getKey()), thresholdOn.apply(day.getKey())))
                .toList();
        ErrorSize worst = Collections.max(days, Comparator.comparing(day -> day.navShare.value()));
        return new ErrorSize(
                days.get(0).startsOn,
                days.get(days.size() - 1).endsOn,
                worst.worstOn,
                worst.navError,
                worst.itemError,
                worst.navShare,
                days.stream().anyMatch(ErrorSize::material),
                days.stream().anyMatch(ErrorSize::unvalued));
    }

    public Text summary() {
        return unvalued
                ? Text.of("restatement.error.unvalued", startsOn)
                : Text.of(
                        "restatement.error.size",
                        worstOn,
                        navError,
                        itemError,
                        navShare,
                        Text.of(material ? "restatement.material" : "restatement.immaterial"));
    }

    private static ErrorSize ofDay(LocalDate day, List<Gap> gaps, Money approved, Percent threshold) {
        Money inNav = Money.sum(gaps, Gap::difference);
        Money inItem = gaps.stream()
                .map(Gap::difference)
                .max(Comparator.comparing(each -> each.amount().abs()))
                .orElseThrow();
        BigDecimal error = inNav.amount().abs().max(inItem.amount().abs());
        BigDecimal correct = approved.plus(inNav).amount().abs();
        boolean unvalued = gaps.stream().anyMatch(Gap::unvalued);
        // With no NAV left, any error is the whole of it.
        BigDecimal share = correct.signum() == 0
                ? BigDecimal.valueOf(100L * error.signum())
                : error.movePointRight(2).divide(correct, SHARE_DECIMALS, RoundingMode.HALF_UP);
        return new ErrorSize(
                day,
                day,
                day,
                inNav,
                inItem,
                new Percent(share.stripTrailingZeros()),
                unvalued || (error.signum() > 0 && error.compareTo(correct.multiply(threshold.fraction())) >= 0),
                unvalued);
    }
}

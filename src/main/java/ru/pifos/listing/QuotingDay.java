package ru.pifos.listing;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;

/**
 * The market maker's record of one trading day.
 *
 * @param spread the farthest that its quotes stood from the indicative price
 * @param minutes for how long it quoted
 * @param volume what it traded
 */
public record QuotingDay(
        LocalDate date,
        Percent spread,
        int minutes,
        @Nullable Integer sessionMinutes,
        Money volume) {}

package ru.pifos.distributions;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import ru.pifos.common.Money;
import ru.pifos.common.Units;
import ru.pifos.common.Working;

/**
 * A quarter's income to holders.
 *
 * @param date that of the list of holders: the quarter's last working day
 * @param total what the fund's formula gives
 * @param accrued the sum of the holders' shares
 */
public record Distribution(
        String number,
        LocalDate date,
        Money total,
        Money accrued,
        Units units,
        LocalDate payFrom,
        LocalDate payBy,
        Working working) {
    public record Stored(long id, @JsonUnwrapped Distribution distribution) {}

    /** A holder's part of it. */
    public record Share(long id, String party, Units units, Money amount, Money tax) {}
}

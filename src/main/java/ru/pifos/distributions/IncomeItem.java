package ru.pifos.distributions;

import java.time.LocalDate;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;

/** A line of the cash result from which income is paid. */
public enum IncomeItem implements Labelled {
    INTEREST,
    COUPONS,
    PROPERTY_GAINS,
    RENT,
    EXPENSES,
    FEES,
    LOSSES;

    boolean isDeducted() {
        return compareTo(EXPENSES) >= 0;
    }

    /** What a line came to in the quarter before the fund came to Pifos. */
    public record Earlier(LocalDate date, IncomeItem item, Money amount) {}
}

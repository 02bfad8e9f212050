package ru.pifos.market;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import ru.pifos.common.Labelled;

/** How a bond counts the days over which its coupon accrues. The first day counts and the last does not. */
public enum DayCount implements Labelled {
    /** Calendar days, in a year of 365: the rule of rouble bonds. */
    ACTUAL(365),
    /** Months of 30 days in a year of 360. A 31st is the 30th; at the end, only if the start is the 30th or the 31st. */
    THIRTY_360(360),
    /** Months of 30 days in a year of 360, in which a 31st is always the 30th. */
    THIRTY_E_360(360);

    private final int daysInYear;

    DayCount(int daysInYear) {
        this.daysInYear = daysInYear;
    }

    public long days(LocalDate from, LocalDate to) {
        if (this == ACTUAL) {
            return ChronoUnit.DAYS.between(from, to);
        }
        int first = Math.min(from.getDayOfMonth(), 30);
        int last = this == THIRTY_E_360 || first == 30 ? Math.min(to.getDayOfMonth(), 30) : to.getDayOfMonth();
        return 30 * ChronoUnit.MONTHS.between(YearMonth.from(from), YearMonth.from(to)) + last - first;
    }

    /** Face × annual rate in percent / 100 × days / days in the year, not rounded. */
    public BigDecimal interest(BigDecimal face, BigDecimal rate, LocalDate from, LocalDate to) {
        return face.multiply(rate)
                .multiply(BigDecimal.valueOf(days(from, to)))
                .divide(BigDecimal.valueOf(100L * daysInYear), MathContext.DECIMAL128);
    }
}

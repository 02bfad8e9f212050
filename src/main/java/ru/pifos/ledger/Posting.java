package ru.pifos.ledger;

import java.time.LocalDate;
import java.util.List;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;

/**
 * A balanced set of legs.
 *
 * @param factDate when it should have been booked; earlier than {@code date} only for a fact that came late
 */
public record Posting(LocalDate date, LocalDate factDate, Text memo, List<Leg> legs) {

    private static final String REVERSAL = "ledger.reversalMemo";

    public Posting {
        legs = legs.stream().filter(leg -> !leg.isEmpty()).toList();
        if (Money.sum(legs, Leg::amount).signum() != 0) {
            throw new IllegalArgumentException("Unbalanced posting: " + memo.value());
        }
    }

    public static Posting on(LocalDate date, Text memo, Leg... legs) {
        return new Posting(date, date, memo, List.of(legs));
    }

    /** For a fact with a date of its own, which is booked on its working day or, if that is approved, in the open day. */
    public static Posting of(Fund fund, WorkingDays calendar, LocalDate factDate, Text memo, Leg... legs) {
        LocalDate day = fund.bookingDay(factDate, calendar);
        return new Posting(day, fund.isSealed(factDate) ? factDate : day, memo, List.of(legs));
    }

    public Posting reversal() {
        return new Posting(
                date,
                factDate,
                Text.of(REVERSAL, memo),
                legs.stream().map(Leg::negate).toList());
    }

    public static boolean isReversal(Text memo) {
        return memo.value().equals(REVERSAL);
    }
}

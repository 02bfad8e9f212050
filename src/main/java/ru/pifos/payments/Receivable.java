package ru.pifos.payments;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;

/**
 * A claim, and how much of it is settled.
 *
 * @param settled received or given up
 * @param closed whether staff have said that nothing more will come
 * @param writtenOff the part of what is settled that staff wrote off
 */
public record Receivable(long id, @JsonUnwrapped Claim claim, Money settled, boolean closed, Money writtenOff) {

    public enum Status implements Labelled {
        DUE,
        OVERDUE,
        SETTLED,
        /** Staff took a payment as the last one, whatever the difference. */
        CLOSED,
        WRITTEN_OFF
    }

    public Status statusOn(LocalDate day) {
        if (outstanding().signum() != 0) {
            return claim.dueOn().isBefore(day) ? Status.OVERDUE : Status.DUE;
        }
        return writtenOff.signum() > 0 ? Status.WRITTEN_OFF : closed ? Status.CLOSED : Status.SETTLED;
    }

    /** What is settled other than by a write-off. */
    public Money paid() {
        return settled.minus(writtenOff);
    }

    public Money outstanding() {
        return claim.amount().minus(settled);
    }
}

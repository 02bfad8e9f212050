package ru.pifos.payments;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;

/**
 * A claim, and how much of it is settled.
 *
 * @param settled received, or given up when a payment was taken as final
 * @param closed whether staff have said that nothing more will come
 */
public record Receivable(long id, @JsonUnwrapped Claim claim, Money settled, boolean closed) {

    public enum Status implements Labelled {
        DUE,
        OVERDUE,
        SETTLED
    }

    public Money outstanding() {
        return claim.amount().minus(settled);
    }
}

package ru.pifos.payments;

import ru.pifos.funds.Fund;

/**
 * Published when money leaves the transit account and no payment explains it. A listener that can explain it raises
 * the payment, and the line is matched once more.
 */
public record UnexplainedDebit(Fund fund, BankDocument debit) {

    /** The debit that confirmed this return is taken out of the books. The return may have been made out of that very debit. */
    public record Withdrawn(Fund fund, long payment) {}
}

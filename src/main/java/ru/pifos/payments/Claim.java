package ru.pifos.payments;

import java.time.LocalDate;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Working;

/**
 * Money that somebody owes the fund.
 *
 * @param reference tells it from the fund's other claims
 * @param debtor a party's code
 * @param amount in its currency
 */
public record Claim(
        String reference,
        Kind kind,
        String debtor,
        String currency,
        Money amount,
        LocalDate arisenOn,
        LocalDate dueOn,
        Working working) {

    public enum Kind implements Labelled {
        COUPON,
        PRINCIPAL,
        DIVIDEND,
        DEPOSIT,
        INTEREST,
        TRADE,
        MANAGER,
        /** The worth of units exchanged into the fund. */
        EXCHANGE,
        RENT,
        LEASE_DEPOSIT,
        PROPERTY_SALE,
        OTHER;

        /** Paid through a depository, and not by the debtor itself. */
        public boolean isOfIssuer() {
            return this == COUPON || this == PRINCIPAL || this == DIVIDEND;
        }

        public boolean isOfLease() {
            return this == RENT || this == LEASE_DEPOSIT;
        }

        public boolean isOfContract() {
            return this == DEPOSIT || this == INTEREST;
        }
    }

    public Claim withdrawn() {
        return of(Money.ZERO);
    }

    public Claim of(Money other) {
        return new Claim(reference, kind, debtor, currency, other, arisenOn, dueOn, working);
    }

    public Claim named(String other) {
        return new Claim(other, kind, debtor, currency, amount, arisenOn, dueOn, working);
    }
}

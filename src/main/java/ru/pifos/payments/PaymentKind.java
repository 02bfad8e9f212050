package ru.pifos.payments;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.ledger.LedgerAccount;

/** What an outgoing payment is for, and so which liability its debit clears. */
public enum PaymentKind implements Labelled {
    /** The day's dealt money, from the transit account to the settlement account. It is booked when it is dealt. */
    TRANSFER(null),
    RETURN(LedgerAccount.TRANSIT_OWED),
    REDEMPTION(LedgerAccount.REDEMPTIONS_PAYABLE),
    CHARGES(LedgerAccount.CHARGES_PAYABLE),
    MANAGER_FEE(LedgerAccount.MANAGER_FEE_PAYABLE);

    private final @Nullable LedgerAccount liability;

    PaymentKind(@Nullable LedgerAccount liability) {
        this.liability = liability;
    }

    public Optional<LedgerAccount> liability() {
        return Optional.ofNullable(liability);
    }

    public boolean isFromTransit() {
        return this == TRANSFER || this == RETURN;
    }
}

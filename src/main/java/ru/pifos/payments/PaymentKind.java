package ru.pifos.payments;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.ledger.LedgerAccount;

/** What an outgoing payment is for, and so which liability its debit clears. One with none is booked already. */
public enum PaymentKind implements Labelled {
    /** Between the fund's own accounts: the day's dealt money into the fund, or any other. */
    TRANSFER(null),
    /** Money placed on deposit, lent in a repo or sent to a broker. */
    PLACEMENT(null),
    RETURN(LedgerAccount.TRANSIT_OWED),
    REDEMPTION(LedgerAccount.REDEMPTIONS_PAYABLE),
    PARTIAL_REDEMPTION(LedgerAccount.REDEMPTIONS_PAYABLE),
    /** The worth of exchanged units, to the other fund. */
    EXCHANGE(LedgerAccount.REDEMPTIONS_PAYABLE),
    INCOME(LedgerAccount.INCOME_PAYABLE),
    WITHHELD_TAX(LedgerAccount.TAX_PAYABLE),
    /** Income tax that was over-withheld, going back to the holder. */
    TAX_REFUND(LedgerAccount.TAX_PAYABLE),
    CHARGES(LedgerAccount.CHARGES_PAYABLE),
    MANAGER_FEE(LedgerAccount.MANAGER_FEE_PAYABLE),
    PROVIDER_FEE(LedgerAccount.SUPPLIERS_PAYABLE),
    EXPENSE(LedgerAccount.SUPPLIERS_PAYABLE),
    TAX(LedgerAccount.SUPPLIERS_PAYABLE),
    /** The price of securities bought off the exchange. */
    TRADE(LedgerAccount.DEBTS_DUE),
    PROPERTY(LedgerAccount.DEBTS_DUE),
    /** A tenant's, going back. */
    LEASE_DEPOSIT(LedgerAccount.DEBTS_DUE),
    VAT(LedgerAccount.DEBTS_DUE),
    /** A loan, an advance or their interest. */
    REPAYMENT(LedgerAccount.DEBTS_DUE),
    /** Money that reached the fund by mistake. */
    REFUND(LedgerAccount.DEBTS_DUE),
    /** An advance or an overpayment, going back to whoever paid it. */
    OVERPAYMENT(LedgerAccount.DEBTS_DUE),
    CREDITOR(LedgerAccount.CREDITORS),
    LIQUIDATOR_FEE(LedgerAccount.DEBTS_DUE),
    /** A holder's share of a terminated fund. It is no liability: it leaves the fund's capital as it is paid. */
    FINAL_COMPENSATION(LedgerAccount.UNITS_REDEEMED);

    /** The order in which a terminated fund pays. */
    public enum Queue implements Labelled {
        CREDITORS,
        LIQUIDATOR,
        FEES,
        HOLDERS
    }

    private final @Nullable LedgerAccount liability;

    PaymentKind(@Nullable LedgerAccount liability) {
        this.liability = liability;
    }

    public Optional<LedgerAccount> liability() {
        return Optional.ofNullable(liability);
    }

    /** None for what is not the fund's money to share, or does not leave it. */
    public Optional<Queue> queue() {
        return Optional.ofNullable(
                switch (this) {
                    case TRANSFER, PLACEMENT, RETURN, WITHHELD_TAX -> null;
                    case LIQUIDATOR_FEE -> Queue.LIQUIDATOR;
                    case MANAGER_FEE, PROVIDER_FEE -> Queue.FEES;
                    case FINAL_COMPENSATION -> Queue.HOLDERS;
                    default -> Queue.CREDITORS;
                });
    }
}

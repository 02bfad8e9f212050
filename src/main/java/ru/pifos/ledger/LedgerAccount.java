package ru.pifos.ledger;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;

/** The chart of accounts. Debits are positive. NAV is the sum of the assets and liabilities, and of nothing else. */
public enum LedgerAccount implements Labelled {
    /** By account number: roubles, currency or metal. */
    CASH(Side.ASSET),
    /** By instrument. */
    SECURITIES(Side.ASSET),
    ACCRUED_COUPON(Side.ASSET),
    /** By trade. */
    TRADE_RECEIVABLE(Side.ASSET),
    /** By claim. */
    RECEIVABLES(Side.ASSET),
    WRITE_DOWNS(Side.ASSET),
    /** By contract, with its interest. */
    DEPOSITS(Side.ASSET),
    REPO_RECEIVABLE(Side.ASSET),
    /** By property. */
    PROPERTY(Side.ASSET),
    /** By deal: the price of real estate whose title has not yet passed. */
    PROPERTY_BOUGHT(Side.ASSET),
    VAT_RECOVERABLE(Side.ASSET),
    PROPERTY_SOLD(Side.LIABILITY),
    /** By lease: rent that is billed for days still to come. */
    RENT_UNEARNED(Side.LIABILITY),
    TENANT_DEPOSITS(Side.LIABILITY),
    /** By party: money paid ahead or too much, without its VAT. */
    ADVANCES_RECEIVED(Side.LIABILITY),
    VAT_PAYABLE(Side.LIABILITY),
    REPO_PAYABLE(Side.LIABILITY),
    LOANS(Side.LIABILITY),
    ADVANCES(Side.LIABILITY),
    /** By trade. */
    TRADE_PAYABLE(Side.LIABILITY),
    SUPPLIERS_PAYABLE(Side.LIABILITY),
    /** What waits in the payment queue for a trade, a loan or a refund. */
    DEBTS_DUE(Side.LIABILITY),
    /** The admitted claims on a fund that is being terminated. */
    CREDITORS(Side.LIABILITY),
    REDEMPTIONS_PAYABLE(Side.LIABILITY),
    INCOME_PAYABLE(Side.LIABILITY),
    /** Income tax kept back from holders. */
    TAX_PAYABLE(Side.LIABILITY),
    /** Markups and discounts, owed to the manager. */
    CHARGES_PAYABLE(Side.LIABILITY),
    MANAGER_FEE_PAYABLE(Side.LIABILITY),
    /** By year. */
    MANAGER_RESERVE(Side.LIABILITY),
    OTHERS_RESERVE(Side.LIABILITY),
    OPENING_CAPITAL(Effect.OPENING),
    UNITS_ISSUED(Effect.ISSUES),
    UNITS_REDEEMED(Effect.REDEMPTIONS),
    INCOME_DISTRIBUTED(Effect.DISTRIBUTIONS),
    /** By what is held: all change in its market value, less what sales have moved to the realised result. */
    MARKET_RESULT(Effect.MARKET),
    /** By instrument. */
    REALISED_RESULT(Effect.MARKET),
    VARIATION_MARGIN(Effect.MARKET),
    WRITE_DOWN_LOSS(Effect.MARKET),
    CURRENCY_RESULT(Effect.CURRENCY),
    COUPON_INCOME(Effect.INCOME),
    DIVIDEND_INCOME(Effect.INCOME),
    INTEREST_INCOME(Effect.INCOME),
    RENT_INCOME(Effect.INCOME),
    OTHER_INCOME(Effect.INCOME),
    COMMISSIONS(Effect.COSTS),
    INTEREST_EXPENSE(Effect.COSTS),
    EXPENSES(Effect.COSTS),
    /** By year: the fee to date. */
    MANAGER_FEE(Effect.FEES),
    OTHERS_FEE(Effect.FEES),
    GAIN_FEE(Effect.FEES),
    LIQUIDATOR_FEE(Effect.FEES),
    RESERVE_RELEASED(Effect.FEES),
    /** Fees and expenses over their ceilings, which the manager gives back. */
    MANAGER_REFUND(Effect.FEES),

    /** By margined contract: its worth at the last settlement price, as a quantity of its currency with no amount. */
    NOTIONAL(Side.OFF_BALANCE),
    /** Investors' money on the transit account, which is not the fund's. */
    TRANSIT_CASH(Side.OFF_BALANCE),
    TRANSIT_OWED(Side.OFF_BALANCE);

    public enum Side implements Labelled {
        ASSET,
        LIABILITY,
        CAPITAL,
        OFF_BALANCE
    }

    private final Side side;
    private final @Nullable Effect effect;

    LedgerAccount(Side side) {
        this.side = side;
        this.effect = null;
    }

    LedgerAccount(Effect effect) {
        this.side = Side.CAPITAL;
        this.effect = effect;
    }

    public Side side() {
        return side;
    }

    public boolean isInNav() {
        return side == Side.ASSET || side == Side.LIABILITY;
    }

    /** What a posting to this capital account says about the change in NAV. */
    public Optional<Effect> effect() {
        return Optional.ofNullable(effect);
    }
}

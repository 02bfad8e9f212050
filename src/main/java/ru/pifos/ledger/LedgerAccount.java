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
    TRADE_PAYABLE(Side.LIABILITY),
    REDEMPTIONS_PAYABLE(Side.LIABILITY),
    /** Markups and discounts, owed to the manager. */
    CHARGES_PAYABLE(Side.LIABILITY),
    MANAGER_FEE_PAYABLE(Side.LIABILITY),
    /** By year. */
    MANAGER_RESERVE(Side.LIABILITY),
    OTHERS_RESERVE(Side.LIABILITY),
    OPENING_CAPITAL(Effect.OPENING),
    UNITS_ISSUED(Effect.ISSUES),
    UNITS_REDEEMED(Effect.REDEMPTIONS),
    MARKET_RESULT(Effect.MARKET),
    CURRENCY_RESULT(Effect.CURRENCY),
    COUPON_INCOME(Effect.INCOME),
    COMMISSIONS(Effect.COSTS),
    /** By year: the fee to date. */
    MANAGER_FEE(Effect.FEES),
    OTHERS_FEE(Effect.FEES),
    RESERVE_RELEASED(Effect.FEES),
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

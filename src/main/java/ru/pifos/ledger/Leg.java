package ru.pifos.ledger;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import ru.pifos.common.Money;
import ru.pifos.platform.Sql;

/**
 * A movement on an account, or an account's balance. Debits are positive.
 *
 * @param subject what within the account: an account number, an instrument, a trade, a year; or empty
 * @param unit what the quantity counts: a currency or metal, or {@link #PIECES}
 * @param amount in roubles
 */
public record Leg(LedgerAccount account, String subject, String unit, BigDecimal quantity, Money amount) {

    public static final String PIECES = "PCS";

    /** From a row with the columns of {@code ledger_leg}. Unlike {@code Records}, it keeps the quantity's scale. */
    public static Leg read(ResultSet row, int number) throws SQLException {
        return new Leg(
                LedgerAccount.valueOf(row.getString("account")),
                row.getString("subject"),
                row.getString("unit"),
                row.getBigDecimal("quantity"),
                Sql.money(row, "amount"));
    }

    public static Leg debit(LedgerAccount account, String subject, Money amount) {
        return new Leg(account, subject, Money.ROUBLE, amount.amount(), amount);
    }

    public static Leg debit(LedgerAccount account, Money amount) {
        return debit(account, "", amount);
    }

    public static Leg credit(LedgerAccount account, String subject, Money amount) {
        return debit(account, subject, amount.negate());
    }

    public static Leg credit(LedgerAccount account, Money amount) {
        return credit(account, "", amount);
    }

    public Leg negate() {
        return new Leg(account, subject, unit, quantity.negate(), amount.negate());
    }

    /** The movement that brings this balance to a new value and leaves its quantity alone. */
    public Leg revaluedTo(Money value) {
        return new Leg(account, subject, unit, BigDecimal.ZERO, value.minus(amount));
    }

    /** The other side of this change in value. The market's and the currency's results are kept by what has changed. */
    public Leg against(LedgerAccount result) {
        return credit(
                result,
                result == LedgerAccount.MARKET_RESULT || result == LedgerAccount.CURRENCY_RESULT ? subject : "",
                amount);
    }

    public boolean isEmpty() {
        return quantity.signum() == 0 && amount.signum() == 0;
    }

    Leg plus(Leg other) {
        return new Leg(account, subject, unit, quantity.add(other.quantity), amount.plus(other.amount));
    }
}

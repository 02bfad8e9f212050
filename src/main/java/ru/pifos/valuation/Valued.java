package ru.pifos.valuation;

import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;

/** A feature that values some of the fund's balances itself, or adds a liability that the day brings. It writes nothing. */
public interface Valued {
    Portfolio value(Fund fund, Balances balances);

    /** Whether it also values an approved day again. What holders were given on one stands. */
    default boolean looksBack() {
        return true;
    }
}

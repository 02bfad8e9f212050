package ru.pifos.register;

import java.time.LocalDate;
import ru.pifos.common.Money;
import ru.pifos.common.Units;

/** Units credited together, and how many of them are left. Their date decides the discount, and their cost the tax. */
public record Lot(long id, long account, LocalDate creditedOn, Units units, Units remaining, Money cost) {

    /** Units that a debit entry takes from a lot. */
    public record Use(long lot, Units units) {}

    public Lot less(Units taken) {
        return new Lot(id, account, creditedOn, units, remaining.minus(taken), cost);
    }
}

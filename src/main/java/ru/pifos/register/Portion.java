package ru.pifos.register;

import java.time.LocalDate;
import ru.pifos.common.Money;
import ru.pifos.common.Units;

/** Units with one date of crediting and one of acquisition: a new lot, or a part of what a debit takes. */
public record Portion(LocalDate creditedOn, LocalDate acquiredOn, Units units, Money cost) {

    public static Portion bought(LocalDate day, Units units, Money cost) {
        return new Portion(day, day, units, cost);
    }

    /** On another account, where the discount counts afresh. */
    public Portion creditedOn(LocalDate day) {
        return new Portion(day, acquiredOn, units, cost);
    }
}

package ru.pifos.register;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Units;
import ru.pifos.common.Working;

/**
 * An entry to be made. A credit makes one lot; a debit uses up older ones.
 *
 * @param deal the figures of an issue or a redemption
 */
public record NewEntry(
        long account,
        LocalDate date,
        EntryKind kind,
        Units units,
        Movement movement,
        @Nullable Deal deal) {

    public sealed interface Movement {}

    public record Credit(LocalDate creditedOn, Money cost) implements Movement {}

    public record Debit(List<Lot.Use> uses) implements Movement {}

    /**
     * What was dealt.
     *
     * @param amount the whole payment, or the compensation before tax
     * @param charge the markup or the discount
     */
    public record Deal(String application, BigDecimal unitValue, Money amount, Money charge, Working working) {}
}

package ru.pifos.register;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Units;
import ru.pifos.common.Working;

/** An entry to be made. A credit makes lots; a debit uses up older ones. An opening entry has no basis. */
public record NewEntry(
        long account,
        LocalDate date,
        EntryKind kind,
        Units units,
        Movement movement,
        @Nullable Basis basis) {

    public sealed interface Movement {}

    public record Credit(List<Portion> lots) implements Movement {}

    public record Debit(List<Lot.Use> uses) implements Movement {}

    /** A credit that makes no lots, and returns to older ones what a debit took from them. */
    record GiveBack(List<Lot.Use> uses) implements Movement {}

    public sealed interface Basis {
        Working working();
    }

    /**
     * What was dealt on an application.
     *
     * @param valuedOn the day whose unit value it got; none at formation or termination
     * @param amount the whole payment, or the compensation before tax
     * @param charge the markup or the discount
     * @param tax withheld from a compensation
     */
    public record Deal(
            String application,
            @Nullable LocalDate valuedOn,
            BigDecimal unitValue,
            Money amount,
            Money charge,
            @Nullable Money tax,
            Working working)
            implements Basis {}

    /** The number of the order or decision behind an entry that moves no money. */
    public record Document(String number, Working working) implements Basis {}

    public static NewEntry credit(
            long account, LocalDate date, EntryKind kind, List<Portion> lots, @Nullable Basis basis) {
        return new NewEntry(
                account,
                date,
                kind,
                lots.stream().map(Portion::units).reduce(Units.ZERO, Units::plus),
                new Credit(lots),
                basis);
    }

    public static NewEntry debit(
            long account, LocalDate date, EntryKind kind, List<Lot.Use> uses, @Nullable Basis basis) {
        return new NewEntry(
                account,
                date,
                kind,
                uses.stream().map(Lot.Use::units).reduce(Units.ZERO, Units::plus),
                new Debit(uses),
                basis);
    }
}

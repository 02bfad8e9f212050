package ru.pifos.register;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Units;

/**
 * An order that moves units between two accounts.
 *
 * @param party the holder of the receiving account, which is opened if it is new
 * @param cost the receiver's documented cost of all the units, where the lots' own does not pass to it
 * @param acquiredOn when the owner acquired units that come from a pooled account
 */
public record UnitTransfer(
        String number,
        LocalDate date,
        Kind kind,
        String fromAccount,
        String toAccount,
        String party,
        UnitAccount.Kind accountKind,
        Units units,
        @Nullable Money cost,
        @Nullable LocalDate acquiredOn,
        String ground) {

    public enum Kind implements Labelled {
        /** The owner stays the same, and keeps the lots' cost and dates. */
        TRANSFER,
        /** The buyer's cost is the price. */
        SALE,
        /** An heir takes a like part of every lot with its cost, and the time held starts anew. */
        INHERITANCE,
        /** The oldest lots' cost passes, and the time held starts anew. */
        GIFT
    }

    public Text title() {
        return Text.of("handover.title", kind, number);
    }

    /** Whether an order's date is so far ahead that it is most likely a slip. */
    static boolean isFarAhead(LocalDate date, LocalDate today) {
        return date.isAfter(today.plusMonths(1));
    }

    /** The receiver's lots. */
    List<Portion> lots(List<Portion> taken, Units moved, LocalDate day) {
        if (cost != null) {
            return List.of(new Portion(day, Objects.requireNonNullElse(acquiredOn, day), moved, cost));
        }
        return taken.stream()
                .map(lot -> kind == Kind.TRANSFER ? lot.creditedOn(day) : Portion.bought(day, lot.units(), lot.cost()))
                .toList();
    }
}

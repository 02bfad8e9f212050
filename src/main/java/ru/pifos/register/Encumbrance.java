package ru.pifos.register;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.common.Units;

/**
 * A pledge, block or arrest of units, from its first day through its last.
 *
 * @param units as counted on the first day; none for all that the account holds
 * @param party the pledgee
 */
public record Encumbrance(
        String number,
        String unitAccount,
        Kind kind,
        @Nullable Units units,
        LocalDate startsOn,
        @Nullable LocalDate endsOn,
        @Nullable String party,
        String ground,
        boolean pledgeeVotes) {

    public enum Kind implements Labelled {
        PLEDGE,
        BLOCK,
        ARREST
    }

    public Text text() {
        return Text.of("encumbrance.text", kind, number, startsOn, units == null ? Text.of("encumbrance.all") : units);
    }
}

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

    /** Tells it from its fund's others. One order may hold several accounts. */
    String key() {
        return number + " " + unitAccount + " " + kind;
    }

    boolean holdsOn(LocalDate day) {
        return !day.isBefore(startsOn) && (endsOn == null || !day.isAfter(endsOn));
    }

    /** The units that it claims of an account with this balance, counted after every split that is carried out. */
    Units held(Units balance, Splits.Done splits) {
        return units == null ? balance : splits.today(units, startsOn);
    }

    /** Whether a correction, or with none a removal, may free any of its units on any day, or changes who votes with them. */
    boolean isLiftedBy(@Nullable Encumbrance corrected) {
        return corrected == null
                || !corrected.startsOn.equals(startsOn)
                || (corrected.endsOn != null && (endsOn == null || corrected.endsOn.isBefore(endsOn)))
                || (corrected.units != null && (units == null || corrected.units.compareTo(units) < 0))
                || corrected.pledgeeVotes != pledgeeVotes;
    }

    public Text text() {
        return Text.of("encumbrance.text", kind, number, startsOn, units == null ? Text.of("encumbrance.all") : units);
    }
}

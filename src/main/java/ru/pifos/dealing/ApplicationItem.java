package ru.pifos.dealing;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.rulebook.Channel;

/**
 * A stored application.
 *
 * @param clauses those under which it was refused or lapsed
 * @param working why it was refused or lapsed
 * @param payment the payment of a redemption's compensation
 */
public record ApplicationItem(
        long id,
        String number,
        ApplicationKind kind,
        LocalDate date,
        String party,
        String account,
        Channel channel,
        @Nullable Units units,
        @Nullable String beneficiary,
        ApplicationStatus status,
        List<String> clauses,
        @Nullable Working working,
        @Nullable Long payment,
        String enteredBy,
        Instant enteredAt) {

    public ApplicationDraft draft() {
        return new ApplicationDraft(number, kind, date, party, account, channel, units, beneficiary);
    }

    /** The code of the party by whom it is judged: a nominee's client, or else the applicant. */
    public String investor() {
        return beneficiary == null ? party : beneficiary;
    }
}

package ru.pifos.dealing;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Answer;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.PurchaseRules;

/**
 * A stored application.
 *
 * @param clauses those under which it was refused or lapsed
 * @param working why it was refused or lapsed
 * @param payment the payment of a redemption's compensation, or of an exchange's worth
 * @param refusalDeadline the deadline for sending its refusal, where the rules give one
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
        @JsonUnwrapped Particulars particulars,
        ApplicationStatus status,
        List<String> clauses,
        @Nullable Working working,
        @Nullable Long payment,
        @Nullable Long refusalDeadline,
        @Nullable LocalDate refusalSentOn,
        String enteredBy,
        Instant enteredAt) {

    public ApplicationDraft draft() {
        return new ApplicationDraft(number, kind, date, party, account, channel, units, beneficiary, particulars);
    }

    public String investor() {
        return draft().investor();
    }

    /** Whether it serves every later payment. */
    public boolean standsUnder(PurchaseRules rules) {
        return rules.laterPayments().value() && particulars.standing() != Answer.NO;
    }
}

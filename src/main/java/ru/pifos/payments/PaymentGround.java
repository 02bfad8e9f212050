package ru.pifos.payments;

import java.util.List;
import java.util.Map;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;

/** Why a payment is owed, in words for its approver, with whatever in that should be looked at twice. */
public record PaymentGround(Text text, List<Warning> warnings) {

    /** A feature that knows the grounds of the payments that it raises. */
    public interface Source {

        /** By payment id, for those of a batch's payments that it knows. */
        Map<Long, PaymentGround> of(Fund fund, long batch);
    }

    /** Something about a payee or an account that its approver should check. */
    public record Warning(Kind kind, Text text) {

        public static Warning of(Kind kind, String key, Object... arguments) {
            return new Warning(kind, Text.of(key, arguments));
        }
    }

    /** Stable, for programs. */
    public enum Kind {
        /** No fund has paid this payee in an approved batch. */
        NEW_PAYEE,
        /** The payee has not been paid at this account before. */
        NEW_ACCOUNT,
        CHANGED_ACCOUNT,
        CHANGED_NAME,
        /** The account is not the one on the payee's record, or there are signs that it is somebody else's. */
        NOT_OWN_ACCOUNT,
        /** Money goes back to somebody other than its payer. */
        NOT_THE_PAYER,
        /** Compensation for a nominee's units goes to its client. */
        NOT_THE_HOLDER,
        /** Another party has the payee's INN or name, and another account. */
        LIKE_ANOTHER_PARTY,
        /** It is given as a fund's account, and no second person has approved it as one. */
        UNAPPROVED_FUND,
        ENTERED_BY_HAND,
        /** An earlier order for it was rejected or came back. */
        SENT_BEFORE
    }
}

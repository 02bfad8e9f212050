package ru.pifos.depository;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;

/**
 * A request for the depository's consent.
 *
 * @param number the deal's, the application's or the batch's
 * @param byHand whether staff asked before the deal was entered
 * @param answeredBy the depository's user, or the clerk who recorded its answer
 * @param documentId the paper that holds such an answer
 */
public record ConsentRequest(
        long id,
        String fund,
        Deal deal,
        String number,
        @Nullable Money amount,
        Text terms,
        boolean byHand,
        @Nullable Long batchId,
        String requestedBy,
        LocalDate requestedOn,
        Status status,
        @Nullable String answeredBy,
        @Nullable LocalDate answeredOn,
        @Nullable String reason,
        @Nullable Long documentId) {

    public enum Deal implements Labelled {
        TRADE,
        CONTRACT,
        PROPERTY,
        /** Securities or real estate that are paid in for units. */
        APPLICATION,
        /** A batch of payment orders, from any account. */
        PAYMENTS
    }

    public enum Status implements Labelled {
        PENDING,
        GRANTED,
        REFUSED,
        /** Its deal has changed or gone, so no answer to it counts. */
        LAPSED
    }

    /** A deal that is not entered yet. The consent covers it up to the amount. */
    public record Ahead(Deal deal, String number, Money amount, String terms) {
        public static Deal[] deals() {
            return new Deal[] {Deal.TRADE, Deal.CONTRACT, Deal.PROPERTY};
        }

        public static Ahead read(Fields fields) {
            return new Ahead(
                    fields.choice("deal", deals()),
                    fields.documentNumber("number"),
                    fields.positiveMoney("amount"),
                    fields.text("terms"));
        }
    }

    /** A refusal needs its reason. With no date, it is today's. */
    public record Reply(
            Status outcome,
            @Nullable LocalDate date,
            @Nullable String reason) {
        public static Status[] outcomes() {
            return new Status[] {Status.GRANTED, Status.REFUSED};
        }

        public static Reply read(Fields fields) {
            Status outcome = fields.choice("outcome", outcomes());
            return new Reply(
                    outcome,
                    fields.optionalDate("date"),
                    outcome == Status.REFUSED ? fields.text("reason") : fields.optionalText("reason"));
        }
    }

    public Text title() {
        return Text.of("consent.title", deal, number);
    }

    /** Its deal with its terms, for a second person. */
    Text described() {
        return Text.of(
                "import.field",
                title(),
                amount == null || !(byHand || batchId != null) ? terms : List.of(terms, amount));
    }

    public String page() {
        return "/funds/" + fund + "/consents/" + id;
    }
}

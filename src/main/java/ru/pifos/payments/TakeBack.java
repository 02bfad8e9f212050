package ru.pifos.payments;

import ru.pifos.common.Text;
import ru.pifos.platform.Fields;

/**
 * A request to take back a decision on a statement's line, a claim or a receipt.
 *
 * @param id that of the line, the claim or the receipt
 */
public record TakeBack(long id, String reason) {

    /** The body of such a request in the API. */
    public record Why(String reason) {}

    public static TakeBack read(long id, Fields fields) {
        return new TakeBack(id, fields.text("reason"));
    }

    /** The reason, as its approver and the audit trail show it. */
    public Text why() {
        return Text.of("takeBack.reason", reason);
    }
}

package ru.pifos.support;

import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Gives bank details to payments. */
public final class Payees {
    private Payees() {}

    /** With a second person's approval. */
    public static void give(String payment, String account, String date) {
        JsonNode held = Pifos.OPERATOR
                .post(payment + "/details", Map.of("bankAccount", account, "bic", TestFund.BIC, "date", date))
                .ok();
        Pifos.CONTROLLER
                .post("/approvals/" + Api.row(held, "proposal/approvalId"))
                .ok();
    }
}

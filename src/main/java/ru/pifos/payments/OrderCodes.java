package ru.pifos.payments;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.jspecify.annotations.Nullable;
import ru.pifos.platform.Fields;

/**
 * The codes that staff give one payment's order. One that is left out is the usual one for the payment's kind, if it has any.
 *
 * @param operationCode the five digits of the currency operation, for a payment to a non-resident
 */
public record OrderCodes(
        @JsonUnwrapped @Nullable BudgetFields budget,
        @Nullable String operationCode) {

    public static OrderCodes read(Fields fields) {
        return new OrderCodes(
                BudgetFields.read(fields),
                fields.has("operationCode")
                        ? fields.letters("operationCode", "\\d{5}", "order.badOperationCode")
                        : null);
    }
}

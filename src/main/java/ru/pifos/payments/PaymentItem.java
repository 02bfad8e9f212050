package ru.pifos.payments;

import jakarta.persistence.Embeddable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.payments.domain.PaymentOrders;

/**
 * An outgoing payment.
 *
 * @param paid what statements have shown of it so far
 * @param order the number of its order to the bank
 * @param toNotary whether it goes to a notary's deposit instead of its first payee
 * @param note why the bank rejected it
 */
public record PaymentItem(
        long id,
        PaymentKind kind,
        String reference,
        String account,
        BankDocument.Counterparty payee,
        Money amount,
        Money vat,
        Money paid,
        LocalDate arisenOn,
        @Nullable LocalDate due,
        @Nullable Long deadline,
        PaymentStatus status,
        @Nullable Long batch,
        @Nullable Integer order,
        boolean toNotary,
        @Nullable String note,
        @Nullable LocalDate paidOn,
        @Nullable NewDetails proposal) {
    /** Details given for this payment alone, which wait for a second person. */
    @Embeddable
    public record NewDetails(Long approvalId, String proposedAccount, String proposedBic) {}

    public Money outstanding() {
        return amount.minus(paid);
    }

    public Text title() {
        return Text.of("payment.name", kind, Text.reference(reference));
    }

    /** As its order words it. */
    public String purpose() {
        return PaymentOrders.purpose(this);
    }
}

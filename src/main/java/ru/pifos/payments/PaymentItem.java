package ru.pifos.payments;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.persistence.Embeddable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.payments.domain.PaymentPurpose;

/**
 * An outgoing payment.
 *
 * @param party the code of the party that the payee is, if it is a known one
 * @param orderAmount what its order pays: all that was outstanding when it was exported, or until then all that is
 * @param codes those that staff gave it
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
        @Nullable String party,
        Money amount,
        Money vat,
        Money paid,
        Money orderAmount,
        LocalDate arisenOn,
        @Nullable LocalDate due,
        @Nullable Long deadline,
        PaymentStatus status,
        @Nullable Long batch,
        @Nullable Integer order,
        boolean toNotary,
        @Nullable String note,
        @Nullable LocalDate paidOn,
        @Nullable NewDetails proposal,
        @JsonIgnore OrderCodes codes) {
    /** Details given for this payment alone, which wait for a second person. */
    @Embeddable
    public record NewDetails(
            Long approvalId,
            String proposedName,
            @Nullable String proposedInn,
            String proposedAccount,
            String proposedBic) {}

    @JsonProperty
    public Money outstanding() {
        return amount.minus(paid);
    }

    public Text title() {
        return Text.of("payment.name", kind, Text.reference(reference));
    }

    /** The purpose of the payment, as its order words it. */
    @JsonProperty
    public String purpose() {
        return PaymentPurpose.of(this);
    }
}

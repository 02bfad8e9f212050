package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Working;

/**
 * A credit on the transit account.
 *
 * @param reference the bank's document number
 * @param working why it has its status
 * @param payment its return
 */
public record ReceiptItem(
        long id,
        String reference,
        LocalDate date,
        Money amount,
        String payer,
        @Nullable String payerInn,
        String purpose,
        ReceiptStatus status,
        @Nullable String application,
        List<String> clauses,
        @Nullable Working working,
        @Nullable Long entry,
        @Nullable Long payment) {

    /** Whether staff can still match or return it. */
    public boolean isOpen() {
        return status == ReceiptStatus.UNMATCHED || status == ReceiptStatus.MATCHED;
    }
}

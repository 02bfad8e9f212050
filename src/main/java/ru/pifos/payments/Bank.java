package ru.pifos.payments;

import org.jspecify.annotations.Nullable;
import ru.pifos.common.CheckDigits;

/**
 * A bank, or a body of the Treasury, as a payment order names it.
 *
 * @param correspondentAccount its account at the Bank of Russia; for the Treasury, the single treasury account
 */
public record Bank(
        String bic,
        String name,
        @Nullable String city,
        @Nullable String correspondentAccount) {

    /** Whether an order can name it. The directory also lists those that take no payments. */
    public boolean isComplete() {
        return city != null && (correspondentAccount != null || CheckDigits.isCentralBank(bic));
    }
}

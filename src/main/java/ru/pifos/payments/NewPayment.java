package ru.pifos.payments;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.deadlines.Deadline;
import ru.pifos.parties.Party;

/**
 * Money that the fund must send. Whoever raises it has already booked the liability.
 *
 * @param reference what it pays: an application's or a document's number, a day or a month
 * @param payee its account is where the money should go, if that is known
 */
public record NewPayment(
        PaymentKind kind,
        String reference,
        BankDocument.Counterparty payee,
        Money amount,
        LocalDate arisenOn,
        @Nullable Deadline deadline) {

    public static BankDocument.Counterparty payee(Party party) {
        return new BankDocument.Counterparty(party.name(), party.inn(), party.bankAccount());
    }
}

package ru.pifos.payments;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Party;

/**
 * Roubles that the fund must send. Whoever raises it has already booked the liability.
 *
 * @param reference what it pays: an application's or a document's number, a day or a month
 * @param account the fund's account to pay from
 * @param party the payee's code, by which its bank details are looked up afresh until the payment is approved
 * @param vat the VAT inside the amount
 * @param dueOn by the rules' deadline or by a contract
 * @param origin the fact that raised it, if that can be corrected
 */
public record NewPayment(
        PaymentKind kind,
        String reference,
        String account,
        BankDocument.Counterparty payee,
        @Nullable String party,
        Money amount,
        Money vat,
        LocalDate arisenOn,
        @Nullable LocalDate dueOn,
        @Nullable Deadline deadline,
        @Nullable String origin) {

    /** To a known party, from the fund's settlement account. */
    public static NewPayment to(
            Party party, Fund fund, PaymentKind kind, String reference, Money amount, LocalDate arisenOn) {
        return new NewPayment(
                kind,
                reference,
                fund.settlementAccount().number(),
                payee(party),
                party.code(),
                amount,
                Money.ZERO,
                arisenOn,
                null,
                null,
                null);
    }

    public static NewPayment to(
            BankDocument.Counterparty payee,
            String account,
            PaymentKind kind,
            String reference,
            Money amount,
            LocalDate arisenOn) {
        return new NewPayment(kind, reference, account, payee, null, amount, Money.ZERO, arisenOn, null, null, null);
    }

    public static BankDocument.Counterparty payee(Party party) {
        return new BankDocument.Counterparty(party.name(), party.inn(), party.bankAccount(), party.bic());
    }

    /** Money for units whose owner is not known waits for details, and does not go to whoever keeps the account. */
    public NewPayment unaddressedIf(boolean unknown) {
        return unknown
                ? new NewPayment(
                        kind,
                        reference,
                        account,
                        new BankDocument.Counterparty(payee.name(), null, null, null),
                        null,
                        amount,
                        vat,
                        arisenOn,
                        dueOn,
                        deadline,
                        origin)
                : this;
    }

    public NewPayment from(String other) {
        return new NewPayment(kind, reference, other, payee, party, amount, vat, arisenOn, dueOn, deadline, origin);
    }

    public NewPayment by(Deadline term) {
        return new NewPayment(kind, reference, account, payee, party, amount, vat, arisenOn, term.due(), term, origin);
    }

    public NewPayment by(@Nullable LocalDate date) {
        return new NewPayment(kind, reference, account, payee, party, amount, vat, arisenOn, date, null, origin);
    }

    public NewPayment including(Money tax) {
        return new NewPayment(kind, reference, account, payee, party, amount, tax, arisenOn, dueOn, deadline, origin);
    }

    NewPayment of(String fact) {
        return new NewPayment(kind, reference, account, payee, party, amount, vat, arisenOn, dueOn, deadline, fact);
    }
}

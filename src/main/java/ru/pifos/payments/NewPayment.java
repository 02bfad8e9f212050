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
 * @param vat the VAT inside the amount
 * @param dueOn by the rules' deadline or by a contract
 * @param origin the fact that raised it, if that can be corrected
 */
public record NewPayment(
        PaymentKind kind,
        String reference,
        String account,
        Payee payee,
        Money amount,
        Money vat,
        LocalDate arisenOn,
        @Nullable LocalDate dueOn,
        @Nullable Deadline deadline,
        @Nullable String origin) {

    public static NewPayment to(
            Payee payee, String account, PaymentKind kind, String reference, Money amount, LocalDate arisenOn) {
        return new NewPayment(kind, reference, account, payee, amount, Money.ZERO, arisenOn, null, null, null);
    }

    /** A payment to a known party, from the fund's settlement account. */
    public static NewPayment to(
            Party party, Fund fund, PaymentKind kind, String reference, Money amount, LocalDate arisenOn) {
        return to(Payee.of(party), fund.settlementAccount().number(), kind, reference, amount, arisenOn);
    }

    /** A payment back to the payer of a statement's line. */
    public static NewPayment to(
            BankDocument.Counterparty payer,
            String account,
            PaymentKind kind,
            String reference,
            Money amount,
            LocalDate arisenOn) {
        return to(Payee.of(payer), account, kind, reference, amount, arisenOn);
    }

    /** Money for units whose owner is not known waits for details, and does not go to whoever keeps the account. */
    public NewPayment unaddressedIf(boolean unknown) {
        if (!unknown) {
            return this;
        }
        Payee nobody = Payee.of(new BankDocument.Counterparty(payee.details().name(), null, null, null));
        return new NewPayment(kind, reference, account, nobody, amount, vat, arisenOn, dueOn, deadline, origin);
    }

    public NewPayment from(String other) {
        return new NewPayment(kind, reference, other, payee, amount, vat, arisenOn, dueOn, deadline, origin);
    }

    public NewPayment by(Deadline term) {
        return new NewPayment(kind, reference, account, payee, amount, vat, arisenOn, term.due(), term, origin);
    }

    public NewPayment by(@Nullable LocalDate date) {
        return new NewPayment(kind, reference, account, payee, amount, vat, arisenOn, date, null, origin);
    }

    public NewPayment including(Money tax) {
        return new NewPayment(kind, reference, account, payee, amount, tax, arisenOn, dueOn, deadline, origin);
    }

    NewPayment of(String fact) {
        return new NewPayment(kind, reference, account, payee, amount, vat, arisenOn, dueOn, deadline, fact);
    }
}

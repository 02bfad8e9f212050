package ru.pifos.payments.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;

/** An outgoing payment. It is due until a bank statement shows the debit. */
@Entity
public class Payment {

    @Id
    @GeneratedValue(generator = "payment")
    @SequenceGenerator(name = "payment", sequenceName = "payment_id")
    private long id;

    @Column(updatable = false)
    private long fundId;

    @Enumerated(EnumType.STRING)
    private PaymentKind kind;

    private String reference;
    private String payeeName;
    private @Nullable String payeeInn;
    private @Nullable String payeeAccount;
    private Money amount;
    private LocalDate arisenOn;
    private @Nullable LocalDate dueOn;
    private @Nullable Long deadlineId;
    private @Nullable LocalDate paidOn;

    /** A transfer shows in two accounts' statements, and each may confirm it once. */
    private boolean debitSeen;

    private boolean creditSeen;

    protected Payment() {}

    public Payment(long fundId, NewPayment payment, @Nullable Long deadlineId) {
        this.fundId = fundId;
        this.kind = payment.kind();
        this.reference = payment.reference();
        this.payeeName = payment.payee().name();
        this.payeeInn = payment.payee().inn();
        this.payeeAccount = payment.payee().account();
        this.amount = payment.amount();
        this.arisenOn = payment.arisenOn();
        this.dueOn = payment.deadline() == null ? null : payment.deadline().due();
        this.deadlineId = deadlineId;
    }

    public boolean awaits(BankDocument document) {
        return document.isCredit() ? kind == PaymentKind.TRANSFER && !creditSeen : !debitSeen;
    }

    public boolean isTo(BankDocument.Counterparty payee) {
        return item().payee().is(payee);
    }

    public void confirm(BankDocument document) {
        if (!awaits(document)) {
            throw new IllegalStateException("Payment " + id + " is already confirmed");
        }
        creditSeen |= document.isCredit();
        debitSeen |= !document.isCredit();
        if (paidOn == null) {
            paidOn = document.date();
        }
    }

    public Payments.Item item() {
        return new Payments.Item(
                id,
                kind,
                reference,
                new BankDocument.Counterparty(payeeName, payeeInn, payeeAccount),
                amount,
                arisenOn,
                dueOn,
                deadlineId,
                paidOn == null ? Payments.Status.DUE : Payments.Status.PAID,
                paidOn);
    }
}

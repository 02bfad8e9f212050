package ru.pifos.payments.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.parties.Party;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.PaymentStatus;

/** An outgoing payment. Each step is guarded, so that it is in one batch at a time and is ordered once. */
@Entity
public class Payment {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @Column(updatable = false)
    private long fundId;

    @Enumerated(EnumType.STRING)
    private PaymentKind kind;

    private String reference;
    private String account;

    /** The fact that raised it, if that can be corrected. */
    @Column(name = "origin")
    private @Nullable String origin;

    private @Nullable String party;
    private String payeeName;
    private @Nullable String payeeInn;
    private @Nullable String payeeAccount;
    private @Nullable String payeeBic;
    private Money amount;
    private Money vat;
    private Money paid;
    private LocalDate arisenOn;
    private @Nullable LocalDate dueOn;
    private @Nullable Long deadlineId;

    @Enumerated(EnumType.STRING)
    private PaymentStatus status;

    private @Nullable Long batchId;
    private @Nullable Integer orderNumber;
    private boolean toNotary;
    private @Nullable String note;
    private @Nullable LocalDate paidOn;

    @Embedded
    private PaymentItem.@Nullable NewDetails proposal;

    /** While it is held: whether it had no usable details before, and when the new ones arrived. */
    private boolean lackedDetails;

    private @Nullable LocalDate detailsOn;

    /** A transfer shows in two accounts' statements, and each may confirm it once. */
    private boolean debitSeen;

    private boolean creditSeen;

    protected Payment() {}

    public Payment(long fundId, NewPayment payment, @Nullable Long deadlineId) {
        this.fundId = fundId;
        this.kind = payment.kind();
        this.reference = payment.reference();
        this.account = payment.account();
        this.party = payment.party();
        this.amount = payment.amount();
        this.vat = payment.vat();
        this.paid = Money.ZERO;
        this.arisenOn = payment.arisenOn();
        this.dueOn = payment.dueOn();
        this.deadlineId = deadlineId;
        this.origin = payment.origin();
        address(payment.payee());
    }

    public boolean awaits(BankDocument document) {
        return document.isCredit() ? kind == PaymentKind.TRANSFER && !creditSeen : !debitSeen;
    }

    /** Records a part of it, or all that is left, as shown by a statement. */
    public void confirm(BankDocument document, Money part) {
        if (!awaits(document)
                || (kind != PaymentKind.TRANSFER && amount.minus(paid).isLessThan(part))) {
            throw Refusal.conflict("ALREADY_PAID", Reason.of("payment.overpaid", reference, amount.minus(paid)));
        }
        paid = kind == PaymentKind.TRANSFER ? amount : paid.plus(part);
        creditSeen |= document.isCredit();
        debitSeen |= !document.isCredit() && paid.equals(amount);
        if (paid.equals(amount) && status != PaymentStatus.PAID) {
            status = PaymentStatus.PAID;
            paidOn = document.date();
        }
    }

    /** Takes back what a statement's line confirmed, and says whether that was still there. An order that went to the bank stays there. */
    public boolean unconfirm(BankDocument document, Money part) {
        if (paid.isLessThan(part) && kind != PaymentKind.TRANSFER) {
            return false;
        }
        creditSeen &= !document.isCredit();
        debitSeen &= document.isCredit();
        paid = kind != PaymentKind.TRANSFER ? paid.minus(part) : (creditSeen || debitSeen) ? amount : Money.ZERO;
        if (status == PaymentStatus.PAID && !paid.equals(amount)) {
            paidOn = null;
            if (orderNumber != null) {
                status = PaymentStatus.EXPORTED;
            } else {
                batchId = null;
                address(item().payee());
            }
        }
        return true;
    }

    /** The money came back after its debit, so it is owed again. */
    public void bounce(String why) {
        require(PaymentStatus.PAID);
        paid = Money.ZERO;
        paidOn = null;
        debitSeen = false;
        stop(why);
    }

    /** Says whether it could be cancelled: only while no batch holds it and none of it is paid. */
    public boolean cancel() {
        if (List.of(PaymentStatus.DUE, PaymentStatus.NO_DETAILS, PaymentStatus.HELD)
                        .contains(status)
                && paid.signum() == 0) {
            status = PaymentStatus.CANCELLED;
            debitSeen = true;
            creditSeen = true;
        }
        return status == PaymentStatus.CANCELLED;
    }

    /** The fund will not pay this much of it. */
    public void reduce(Money unpaid) {
        require(PaymentStatus.DUE, PaymentStatus.NO_DETAILS, PaymentStatus.HELD);
        Money left = amount.minus(unpaid);
        vat = vat.times(left.amount()).dividedBy(amount.amount());
        amount = left;
        if (amount.equals(paid)) {
            status = PaymentStatus.CANCELLED;
            debitSeen = true;
        }
    }

    public void submit(long batch) {
        require(PaymentStatus.DUE);
        status = PaymentStatus.SUBMITTED;
        batchId = batch;
    }

    /** Moves it on with its batch, unless a statement or a rejection has taken it out meanwhile. */
    public void follow(PaymentStatus from, PaymentStatus to) {
        if (status == from) {
            status = to;
            batchId = to == PaymentStatus.DUE ? null : batchId;
        }
    }

    public void export(int number) {
        require(PaymentStatus.APPROVED);
        status = PaymentStatus.EXPORTED;
        orderNumber = number;
    }

    public void reject(String why) {
        require(PaymentStatus.EXPORTED);
        stop(why);
    }

    /** Its details stand, though the bank had turned them down. */
    public void confirmDetails() {
        require(PaymentStatus.DUE, PaymentStatus.NO_DETAILS);
        address(item().payee());
    }

    public void sendToNotary(Party notary) {
        require(PaymentStatus.NO_DETAILS);
        party = notary.code();
        toNotary = true;
        address(NewPayment.payee(notary));
    }

    /** The party whose approved details it takes. */
    public Optional<String> party() {
        return Optional.ofNullable(party);
    }

    /** It leaves any batch, since that was approved or submitted with the old details. */
    public void hold(LocalDate detailsArrived) {
        if (status != PaymentStatus.HELD) {
            lackedDetails = status == PaymentStatus.NO_DETAILS;
            detailsOn = detailsArrived;
            proposal = null;
            status = PaymentStatus.HELD;
            batchId = null;
        }
    }

    public void propose(PaymentItem.NewDetails details, LocalDate arrived) {
        require(PaymentStatus.DUE, PaymentStatus.NO_DETAILS);
        hold(arrived);
        proposal = details;
    }

    /** Its own new details are approved. Returns the day that they arrived, if it had been waiting for some. */
    public Optional<LocalDate> accept(long approval) {
        PaymentItem.NewDetails details = proposed(approval).orElseThrow(this::wrongStatus);
        proposal = null;
        return take(
                new BankDocument.Counterparty(payeeName, payeeInn, details.proposedAccount(), details.proposedBic()));
    }

    public void decline(long approval) {
        proposed(approval).ifPresent(details -> proposal = null);
    }

    /** A held payment takes approved details, and stays held. Returns the day that they arrived, if it had been waiting for some. */
    public Optional<LocalDate> take(BankDocument.Counterparty payee) {
        require(PaymentStatus.HELD);
        boolean lacked = lackedDetails;
        address(payee);
        lackedDetails = status == PaymentStatus.NO_DETAILS;
        status = PaymentStatus.HELD;
        return Optional.ofNullable(detailsOn).filter(day -> lacked && !lackedDetails);
    }

    /** Back to the queue, unless details of its own still wait. */
    public void release() {
        if (status == PaymentStatus.HELD && proposal == null) {
            status = lackedDetails ? PaymentStatus.NO_DETAILS : PaymentStatus.DUE;
        }
    }

    private Optional<PaymentItem.NewDetails> proposed(long approval) {
        return Optional.ofNullable(item().proposal()).filter(details -> details.approvalId() == approval);
    }

    public void reschedule(@Nullable LocalDate due, @Nullable Long deadline) {
        dueOn = due;
        deadlineId = deadline;
    }

    public PaymentItem item() {
        return new PaymentItem(
                id,
                kind,
                reference,
                account,
                new BankDocument.Counterparty(payeeName, payeeInn, payeeAccount, payeeBic),
                amount,
                vat,
                paid,
                arisenOn,
                dueOn,
                deadlineId,
                status,
                batchId,
                orderNumber,
                toNotary,
                note,
                paidOn,
                status == PaymentStatus.HELD ? proposal : null);
    }

    private void stop(String why) {
        status = PaymentStatus.NO_DETAILS;
        note = why;
        batchId = null;
        orderNumber = null;
    }

    private void address(BankDocument.Counterparty payee) {
        payeeName = payee.name();
        payeeInn = payee.inn();
        payeeAccount = payee.account();
        payeeBic = payee.bic();
        status = payeeAccount == null || payeeBic == null ? PaymentStatus.NO_DETAILS : PaymentStatus.DUE;
    }

    private void require(PaymentStatus... allowed) {
        if (!List.of(allowed).contains(status)) {
            throw wrongStatus();
        }
    }

    private Refusal wrongStatus() {
        return Refusal.conflict("WRONG_PAYMENT_STATUS", Reason.of("payment.wrongStatus", reference, status));
    }
}

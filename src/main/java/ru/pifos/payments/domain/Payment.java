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
import ru.pifos.payments.BudgetFields;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.OrderCodes;
import ru.pifos.payments.Payee;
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

    @Enumerated(EnumType.STRING)
    private Payee.AccountSource accountSource;

    private Money amount;
    private Money vat;
    private Money paid;
    private Money paidBeforeOrder;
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

    /** The request that approved details of its own, while it is at those. */
    private @Nullable Long detailsApprovalId;

    @Embedded
    private @Nullable BudgetFields budget;

    private @Nullable String operationCode;

    /** While it is held or paid: whether it had no usable details before, and when the new ones arrived. */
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
        this.amount = payment.amount();
        this.vat = payment.vat();
        this.paid = Money.ZERO;
        this.paidBeforeOrder = Money.ZERO;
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
            lackedDetails = lacksDetails();
            status = PaymentStatus.PAID;
            paidOn = document.date();
        }
    }

    /**
     * Takes back what a statement's line confirmed, and says whether that was still there. An order that went to the bank
     * stays there. One that has not leaves its batch, which was submitted for less.
     */
    public boolean unconfirm(BankDocument document, Money part) {
        if (paid.isLessThan(part) && kind != PaymentKind.TRANSFER) {
            return false;
        }
        creditSeen &= !document.isCredit();
        debitSeen &= document.isCredit();
        paid = kind != PaymentKind.TRANSFER ? paid.minus(part) : (creditSeen || debitSeen) ? amount : Money.ZERO;
        leaveBatch();
        if (status == PaymentStatus.PAID && !paid.equals(amount)) {
            paidOn = null;
            if (orderNumber != null) {
                status = PaymentStatus.EXPORTED;
            } else {
                batchId = null;
                status = PaymentStatus.HELD;
                release();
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

    /** Gives an unsent payment another amount. It leaves any batch, to be approved afresh. */
    public void reprice(Money owed) {
        if (!status.isUnsent() || paid.signum() != 0) {
            throw wrongStatus();
        }
        amount = owed;
        leaveBatch();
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
        paidBeforeOrder = paid;
    }

    public void reject(String why) {
        require(PaymentStatus.EXPORTED);
        stop(why);
    }

    /** Its details stand, though the bank had turned them down. */
    public void confirmDetails() {
        require(PaymentStatus.DUE, PaymentStatus.NO_DETAILS);
        address(payee());
    }

    /** Gives its order other codes. It leaves any batch, since that was submitted without them. */
    public void code(OrderCodes codes) {
        if (!status.isUnsent()) {
            throw wrongStatus();
        }
        if (!codes.equals(item().codes())) {
            budget = codes.budget();
            operationCode = codes.operationCode();
            leaveBatch();
        }
    }

    public void sendToNotary(Party notary) {
        require(PaymentStatus.NO_DETAILS);
        toNotary = true;
        detailsApprovalId = null;
        address(Payee.of(notary));
    }

    public Payee payee() {
        return new Payee(
                new BankDocument.Counterparty(payeeName, payeeInn, payeeAccount, payeeBic), party, accountSource);
    }

    /** The party whose new bank details would replace its account. */
    public Optional<String> followedParty() {
        return Optional.ofNullable(party)
                .filter(code -> accountSource == Payee.AccountSource.PARTY
                        || (accountSource == Payee.AccountSource.DOCUMENT && lacksDetails()));
    }

    public Optional<Long> detailsApproval() {
        return Optional.ofNullable(detailsApprovalId);
    }

    /** Takes its party's present name and INN. It stays in its batch, since the money goes to the same account. */
    public void rename(Party current) {
        BankDocument.Counterparty renamed = payee().renamed(current).details();
        payeeName = renamed.name();
        payeeInn = renamed.inn();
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
        Optional<LocalDate> arrived = take(new Payee(
                new BankDocument.Counterparty(
                        party == null ? details.proposedName() : payeeName,
                        party == null ? details.proposedInn() : payeeInn,
                        details.proposedAccount(),
                        details.proposedBic()),
                party,
                accountSource));
        detailsApprovalId = approval;
        return arrived;
    }

    public void decline(long approval) {
        proposed(approval).ifPresent(details -> proposal = null);
    }

    /** A held payment takes approved details, and stays held. Returns the day that they arrived, if it had been waiting for some. */
    public Optional<LocalDate> take(Payee payee) {
        require(PaymentStatus.HELD);
        boolean lacked = lackedDetails;
        detailsApprovalId = null;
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
        return Optional.ofNullable(proposal).filter(details -> details.approvalId() == approval);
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
                payee().details(),
                party,
                amount,
                vat,
                paid,
                amount.minus(orderNumber == null ? paid : paidBeforeOrder),
                arisenOn,
                dueOn,
                deadlineId,
                status,
                batchId,
                orderNumber,
                toNotary,
                note,
                paidOn,
                status == PaymentStatus.HELD ? proposal : null,
                new OrderCodes(budget, operationCode));
    }

    private boolean lacksDetails() {
        return status == PaymentStatus.NO_DETAILS || (status == PaymentStatus.HELD && lackedDetails);
    }

    private void leaveBatch() {
        follow(PaymentStatus.SUBMITTED, PaymentStatus.DUE);
        follow(PaymentStatus.APPROVED, PaymentStatus.DUE);
    }

    /** Money did not reach its payee at these details, so it waits for others. */
    public void stop(String why) {
        status = PaymentStatus.NO_DETAILS;
        note = why;
        batchId = null;
        orderNumber = null;
    }

    private void address(Payee payee) {
        party = payee.party();
        accountSource = payee.source();
        payeeName = payee.details().name();
        payeeInn = payee.details().inn();
        payeeAccount = payee.details().account();
        payeeBic = payee.details().bic();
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

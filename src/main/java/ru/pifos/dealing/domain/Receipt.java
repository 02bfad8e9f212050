package ru.pifos.dealing.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Working;
import ru.pifos.dealing.ReceiptItem;
import ru.pifos.dealing.ReceiptStatus;
import ru.pifos.payments.BankDocument;

/** Money on the transit account, which is not the fund's until units are issued for it. */
@Entity
public class Receipt {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @Column(updatable = false)
    private long fundId;

    @Column(updatable = false)
    private long lineId;

    private String account;
    private String reference;
    private LocalDate date;
    private Money amount;
    private String payerName;
    private @Nullable String payerInn;
    private @Nullable String payerAccount;
    private @Nullable String payerBic;
    private String purpose;

    @Enumerated(EnumType.STRING)
    private ReceiptStatus status;

    private @Nullable String application;

    /** Staff's match stands. One that Pifos made is made again whenever the facts change, until the money is dealt. */
    private boolean matchedByHand;

    private @Nullable Working working;
    private @Nullable Long entryId;
    private @Nullable Long paymentId;

    /** The entry that credited its units to another application's account. */
    private @Nullable Long reassignmentId;

    protected Receipt() {}

    public Receipt(long fundId, BankDocument credit) {
        this.fundId = fundId;
        this.lineId = Objects.requireNonNull(credit.line());
        this.account = credit.account();
        this.reference = credit.number();
        this.date = credit.date();
        this.amount = credit.amount();
        this.payerName = credit.other().name();
        this.payerInn = credit.other().inn();
        this.payerAccount = credit.other().account();
        this.payerBic = credit.other().bic();
        this.purpose = credit.purpose();
        this.status = ReceiptStatus.UNMATCHED;
    }

    public void match(@Nullable String number, Working why, boolean byHand) {
        decide(number == null ? ReceiptStatus.UNMATCHED : ReceiptStatus.MATCHED, why);
        application = number;
        matchedByHand = byHand;
    }

    /** Keeps this much of it, and gives the rest as a receipt of its own. */
    public Receipt splitAt(Money kept) {
        Receipt rest = new Receipt(fundId, credit().part(amount.minus(kept)));
        rest.match(application, Objects.requireNonNull(working), matchedByHand);
        amount = kept;
        return rest;
    }

    public void issued(long entry) {
        decide(ReceiptStatus.ISSUED, Objects.requireNonNull(working));
        entryId = entry;
    }

    public void toReturn(Working why, long payment) {
        decide(ReceiptStatus.TO_RETURN, why);
        paymentId = payment;
    }

    /** It is neither issued nor returned. */
    public void close(ReceiptStatus outcome, Working why) {
        decide(outcome, why);
        application = null;
    }

    public void returned() {
        if (status != ReceiptStatus.TO_RETURN) {
            throw new IllegalStateException("Receipt " + id + " was not to be returned");
        }
        status = ReceiptStatus.RETURNED;
    }

    public void owedAgain() {
        status = ReceiptStatus.TO_RETURN;
    }

    /** The units that were issued for it have gone, by this entry, to another application's account. */
    public void reassign(String number, long entry, Working why) {
        application = number;
        reassignmentId = entry;
        working = why;
    }

    /** The entry whose lot holds its units. */
    public long lotEntry() {
        return reassignmentId == null ? Objects.requireNonNull(entryId) : reassignmentId;
    }

    /** Whether it is where it is by staff's decision, or by what followed from their match. */
    public boolean isDecidedByStaff() {
        return switch (status) {
            case UNMATCHED, RETURNED -> false;
            case INCOME, SETTLED_EARLIER -> true;
            case ISSUED -> matchedByHand;
            case MATCHED, TO_RETURN ->
                matchedByHand
                        || Objects.requireNonNull(working).steps().stream()
                                .anyMatch(step -> step.value().value().equals("receipt.byStaff"));
        };
    }

    /** What was decided on it is cancelled, and it waits for staff. */
    public void reopen(Working why) {
        status = ReceiptStatus.UNMATCHED;
        paymentId = null;
        match(null, why, true);
    }

    public BankDocument credit() {
        return new BankDocument(
                account, date, BankDocument.Direction.CREDIT, amount, reference, payer(), purpose, lineId);
    }

    public String account() {
        return account;
    }

    public BankDocument.Counterparty payer() {
        return new BankDocument.Counterparty(payerName, payerInn, payerAccount, payerBic);
    }

    public boolean isMatchedByHand() {
        return matchedByHand;
    }

    public ReceiptItem item() {
        return new ReceiptItem(
                id,
                reference,
                date,
                amount,
                payerName,
                payerInn,
                purpose,
                status,
                application,
                working == null ? List.of() : working.clauses(),
                working,
                entryId,
                paymentId);
    }

    private void decide(ReceiptStatus outcome, Working why) {
        if (!item().isOpen()) {
            throw Refusal.conflict("ALREADY_DEALT", Reason.of("receipt.closed", reference, status));
        }
        status = outcome;
        // An equal one is kept, so that Hibernate sees at a glance that it has not changed.
        working = why.equals(working) ? working : why;
    }
}

package ru.pifos.payments.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.BankStatements;

/** A statement's line, and what the books made of it. */
@Entity
public class BankLine {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @Column(updatable = false)
    private long fundId;

    @Column(updatable = false)
    private String identity;

    private String account;
    private LocalDate date;

    @Enumerated(EnumType.STRING)
    private BankDocument.Direction direction;

    private Money amount;
    private String number;
    private String otherName;
    private @Nullable String otherInn;
    private @Nullable String otherAccount;
    private @Nullable String otherBic;
    private String purpose;
    private boolean reversal;
    private @Nullable Text note;

    /** The day that was open when it was stored or classified, unless it is older than that record. */
    private @Nullable LocalDate enteredIn;

    private @Nullable Boolean typed;

    @Enumerated(EnumType.STRING)
    private BankStatements.LineStatus status;

    protected BankLine() {}

    /** The identity is the document's, with its place among identical ones. */
    public BankLine(long fundId, String identity, BankDocument document) {
        this.fundId = fundId;
        this.identity = identity;
        this.account = document.account();
        this.date = document.date();
        this.direction = document.direction();
        this.amount = document.amount();
        this.number = document.number();
        this.otherName = document.other().name();
        this.otherInn = document.other().inn();
        this.otherAccount = document.other().account();
        this.otherBic = document.other().bic();
        this.purpose = document.purpose();
        this.reversal = document.reversal();
        this.status = BankStatements.LineStatus.WAITING;
    }

    public void conclude(BankStatements.LineStatus outcome, @Nullable Text what) {
        status = outcome;
        note = what;
    }

    /** Notes that it comes, by a form or in a file, while this day is open. */
    public BankLine entered(LocalDate openDay, boolean byForm) {
        enteredIn = openDay;
        typed = byForm;
        return this;
    }

    public void classify(Text what, LocalDate openDay) {
        conclude(BankStatements.LineStatus.CLASSIFIED, what);
        enteredIn = openDay;
    }

    /** Whether a day has been approved with the line as it stands. */
    public boolean isUnderApprovedDay(Fund fund) {
        return fund.isSealed(date) && (enteredIn == null || fund.isSealed(enteredIn));
    }

    public boolean isTyped() {
        return Boolean.TRUE.equals(typed);
    }

    /** Whether staff took back its match to a payment or a claim, which Pifos must then not make again by itself. */
    public boolean isLeftToStaff() {
        return status == BankStatements.LineStatus.UNMATCHED && note != null;
    }

    public String identity() {
        return identity;
    }

    public BankDocument document() {
        return new BankDocument(
                account,
                date,
                direction,
                amount,
                number,
                new BankDocument.Counterparty(otherName, otherInn, otherAccount, otherBic),
                purpose,
                id,
                reversal);
    }

    public BankStatements.Line item() {
        return new BankStatements.Line(id, document(), status, note);
    }
}

package ru.pifos.dealing.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Transient;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Mentions;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.ApplicationDraft;
import ru.pifos.dealing.ApplicationItem;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.ApplicationStatus;
import ru.pifos.dealing.Particulars;
import ru.pifos.platform.StoredJson;
import ru.pifos.rulebook.Channel;

/** Irrevocable: only its status changes, and what a second person agrees was mistyped. */
@Entity
public class Application {

    /** Most applications have no particulars, and share these. */
    private static final Particulars BLANK = StoredJson.read("{\"documentsMissing\":false}", Particulars.class);

    private static final String BLANK_STORED = StoredJson.write(BLANK);

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @Column(updatable = false)
    private long fundId;

    private String number;

    @Column(updatable = false)
    private String numberKey;

    @Enumerated(EnumType.STRING)
    private ApplicationKind kind;

    private LocalDate date;
    private String party;
    private String account;

    @Enumerated(EnumType.STRING)
    private Channel channel;

    private @Nullable Units units;
    private @Nullable String beneficiary;
    private String particulars;

    @Transient
    private @Nullable Particulars read;

    /** Repeats one of the particulars, for the other fund to find it by. */
    @Column(name = "target_fund")
    private @Nullable String targetFund;

    @Enumerated(EnumType.STRING)
    private ApplicationStatus status;

    private @Nullable Working working;
    private @Nullable Long paymentId;
    private @Nullable Long refusalDeadlineId;
    private @Nullable LocalDate refusalSentOn;

    /** As it was first entered, once it has been corrected. */
    private @Nullable String original;

    private String enteredBy;
    private Instant enteredAt;

    protected Application() {}

    public Application(long fundId, ApplicationDraft draft, String enteredBy, Instant enteredAt) {
        this.fundId = fundId;
        this.number = draft.number();
        this.numberKey = Mentions.key(draft.number());
        this.kind = draft.kind();
        this.enteredBy = enteredBy;
        this.enteredAt = enteredAt;
        take(draft);
    }

    /** It is accepted afresh, to be judged again. */
    public void correct(ApplicationDraft draft) {
        original = StoredJson.write(firstEntered());
        working = null;
        refusalDeadlineId = null;
        take(draft);
    }

    public ApplicationDraft firstEntered() {
        return original == null ? item().draft() : StoredJson.read(original, ApplicationDraft.class);
    }

    public void refuse(Working why, @Nullable Long deadline) {
        move(ApplicationStatus.ACCEPTED, ApplicationStatus.REFUSED);
        working = why;
        refusalDeadlineId = deadline;
    }

    public void refusalSent(LocalDate on) {
        if (status != ApplicationStatus.REFUSED || refusalSentOn != null) {
            throw Refusal.conflict("NO_REFUSAL_TO_SEND", Reason.of("application.nothingToSend"));
        }
        refusalSentOn = on;
    }

    public void issued() {
        if (status != ApplicationStatus.ISSUED) {
            move(ApplicationStatus.ACCEPTED, ApplicationStatus.ISSUED);
        }
    }

    /** The units that it got were for another's money, so it waits for its own again. */
    public void unissued() {
        move(ApplicationStatus.ISSUED, ApplicationStatus.ACCEPTED);
    }

    public void redeemed(long payment) {
        move(
                ApplicationStatus.ACCEPTED,
                kind == ApplicationKind.EXCHANGE ? ApplicationStatus.EXCHANGED : ApplicationStatus.REDEEMED);
        paymentId = payment;
    }

    public void lapse(Working why) {
        move(ApplicationStatus.ACCEPTED, ApplicationStatus.LAPSED);
        working = why;
    }

    public void paid() {
        move(ApplicationStatus.REDEEMED, ApplicationStatus.PAID);
    }

    public void owedAgain() {
        move(ApplicationStatus.PAID, ApplicationStatus.REDEEMED);
    }

    public ApplicationItem item() {
        if (read == null) {
            read = particulars.equals(BLANK_STORED) ? BLANK : StoredJson.read(particulars, Particulars.class);
        }
        return new ApplicationItem(
                id,
                number,
                kind,
                date,
                party,
                account,
                channel,
                units,
                beneficiary,
                read,
                status,
                working == null ? List.of() : working.clauses(),
                working,
                paymentId,
                refusalDeadlineId,
                refusalSentOn,
                enteredBy,
                enteredAt);
    }

    private void take(ApplicationDraft draft) {
        date = draft.date();
        party = draft.party();
        account = draft.account();
        channel = draft.channel();
        units = draft.units();
        beneficiary = draft.beneficiary();
        read = draft.particulars();
        particulars = read.equals(BLANK) ? BLANK_STORED : StoredJson.write(read);
        targetFund = draft.particulars().targetFund();
        status = ApplicationStatus.ACCEPTED;
    }

    private void move(ApplicationStatus from, ApplicationStatus to) {
        if (status != from) {
            throw new IllegalStateException("Application " + id + " is " + status + " and cannot become " + to);
        }
        status = to;
    }
}

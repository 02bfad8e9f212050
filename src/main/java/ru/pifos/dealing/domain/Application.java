package ru.pifos.dealing.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Mentions;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.ApplicationDraft;
import ru.pifos.dealing.ApplicationItem;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.ApplicationStatus;
import ru.pifos.rulebook.Channel;

/** Irrevocable: nothing on it changes but its status. */
@Entity
public class Application {

    @Id
    @GeneratedValue(generator = "application")
    @SequenceGenerator(name = "application", sequenceName = "application_id")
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

    @Enumerated(EnumType.STRING)
    private ApplicationStatus status;

    private @Nullable Working working;
    private @Nullable Long paymentId;
    private String enteredBy;
    private Instant enteredAt;

    protected Application() {}

    public Application(long fundId, ApplicationDraft draft, String enteredBy, Instant enteredAt) {
        this.fundId = fundId;
        this.number = draft.number();
        this.numberKey = Mentions.key(draft.number());
        this.kind = draft.kind();
        this.date = draft.date();
        this.party = draft.party();
        this.account = draft.account();
        this.channel = draft.channel();
        this.units = draft.units();
        this.beneficiary = draft.beneficiary();
        this.status = ApplicationStatus.ACCEPTED;
        this.enteredBy = enteredBy;
        this.enteredAt = enteredAt;
    }

    public void refuse(Working why) {
        move(ApplicationStatus.ACCEPTED, ApplicationStatus.REFUSED);
        working = why;
    }

    public void issued() {
        if (status != ApplicationStatus.ISSUED) {
            move(ApplicationStatus.ACCEPTED, ApplicationStatus.ISSUED);
        }
    }

    public void redeemed(long payment) {
        move(ApplicationStatus.ACCEPTED, ApplicationStatus.REDEEMED);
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
                status,
                working == null ? List.of() : working.clauses(),
                working,
                paymentId,
                enteredBy,
                enteredAt);
    }

    private void move(ApplicationStatus from, ApplicationStatus to) {
        if (status != from) {
            throw new IllegalStateException("Application " + id + " is " + status + " and cannot become " + to);
        }
        status = to;
    }
}

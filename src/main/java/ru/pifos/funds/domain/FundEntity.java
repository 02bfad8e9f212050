package ru.pifos.funds.domain;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OrderColumn;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.funds.Appointment;
import ru.pifos.funds.FeesCharged;
import ru.pifos.funds.Formation;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.FundDraft;
import ru.pifos.funds.RulesVersion;
import ru.pifos.funds.Tenure;
import ru.pifos.funds.Termination;

@Entity
@jakarta.persistence.Table(name = "fund")
public class FundEntity {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private String code;
    private String name;
    private LocalDate formedOn;
    private LocalDate openingDate;
    private LocalDate openDay;
    private @Nullable LocalDate sealedThrough;
    private long factsRevision;
    private Money managerFeeCharged;
    private Money otherFeesCharged;

    @Embedded
    private @Nullable Formation formation;

    @Embedded
    private @Nullable Termination termination;

    @ElementCollection
    @CollectionTable(name = "fund_role", joinColumns = @JoinColumn(name = "fund_id"))
    @OrderColumn(name = "position")
    private List<Tenure> roles = new ArrayList<>();

    @ElementCollection
    @CollectionTable(name = "fund_account", joinColumns = @JoinColumn(name = "fund_id"))
    @OrderColumn(name = "position")
    private List<FundAccount> accounts = new ArrayList<>();

    protected FundEntity() {}

    /** A fund that is still to be formed has its first day open. */
    public FundEntity(FundDraft draft, String name, @Nullable Formation formation) {
        this.code = draft.code();
        this.name = name;
        this.formation = formation;
        this.openingDate = formation == null ? Objects.requireNonNull(draft.openingDate()) : formation.startsOn();
        this.formedOn = Objects.requireNonNullElse(draft.formedOn(), openingDate);
        this.openDay = openingDate;
        this.managerFeeCharged = draft.feesChargedThisYear().manager();
        this.otherFeesCharged = draft.feesChargedThisYear().others();
        draft.roles().stream().distinct().forEach(role -> roles.add(Tenure.of(role, null)));
        this.accounts.addAll(draft.accounts());
    }

    /** Seals the open day and opens the next. */
    public void advance(LocalDate next) {
        sealedThrough = openDay;
        openDay = next;
    }

    /** Opens another day without sealing this one. */
    public void skip(LocalDate next) {
        openDay = next;
        factsRevision++;
    }

    /** Sets the dates of a fund that has no approved day. One that was brought in has no course of formation. */
    public void form(@Nullable Formation course, LocalDate formed, LocalDate day) {
        formation = course;
        formedOn = formed;
        openingDate = day;
        openDay = day;
        factsRevision++;
    }

    /** A fact dated after the open day has no bearing on its draft. */
    public void noteFact(LocalDate date) {
        if (!date.isAfter(openDay)) {
            factsRevision++;
        }
    }

    public void rename(String newName) {
        name = newName;
    }

    public void keepAccounts(List<FundAccount> kept) {
        accounts.clear();
        accounts.addAll(kept);
    }

    public void keepTenures(List<Tenure> kept) {
        roles.clear();
        roles.addAll(kept);
    }

    /** From a day on, beside the role's other holders or in their place. */
    public void appoint(Appointment appointment, LocalDate from, boolean alone) {
        roles.replaceAll(held -> alone && held.role() == appointment.role() ? held.before(from) : held);
        roles.add(Tenure.of(appointment, from));
    }

    public void correct(FeesCharged fees) {
        managerFeeCharged = fees.manager();
        otherFeesCharged = fees.others();
        factsRevision++;
    }

    public void terminate(@Nullable Termination grounds) {
        termination = grounds;
        factsRevision++;
    }

    public long id() {
        return id;
    }

    public String code() {
        return code;
    }

    public Fund toFund(List<RulesVersion> versions) {
        return new Fund(
                id,
                code,
                name,
                formedOn,
                openingDate,
                openDay,
                sealedThrough,
                factsRevision,
                roles.stream()
                        .sorted(Comparator.comparing(Tenure::role).thenComparing(Tenure::party))
                        .toList(),
                List.copyOf(accounts),
                new FeesCharged(managerFeeCharged, otherFeesCharged),
                versions,
                formation,
                termination);
    }
}

package ru.pifos.nav.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.nav.Day;
import ru.pifos.platform.StoredJson;

/** The database refuses any change to one that has its seal. */
@Entity
@DynamicUpdate
public class FundDay {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @Column(updatable = false)
    private long fundId;

    private LocalDate date;
    private Money assets;
    private Money liabilities;
    private Money nav;
    private Money averageAnnualNav;
    private Units units;
    private BigDecimal unitValue;
    private String statement;
    private String notes;
    private String calculatedBy;
    private Instant calculatedAt;
    private long factsRevision;
    private long approvalId;
    private @Nullable String approvedBy;
    private @Nullable Instant approvedAt;
    private @Nullable String seal;
    private @Nullable String previousSeal;

    protected FundDay() {}

    public FundDay(long fundId, Day draft) {
        this.fundId = fundId;
        this.date = draft.date();
        replace(draft);
    }

    public final void replace(Day day) {
        annotate(day.notes());
        assets = day.figures().assets();
        liabilities = day.figures().liabilities();
        nav = day.figures().nav();
        averageAnnualNav = day.figures().averageAnnualNav();
        units = day.figures().units();
        unitValue = day.figures().unitValue();
        statement = StoredJson.write(day.statement());

        calculatedBy = day.calculatedBy();
        calculatedAt = day.calculatedAt();
        factsRevision = day.factsRevision();
        approvalId = day.approval();
    }

    public final void annotate(List<Text> given) {
        requireDraft();
        notes = StoredJson.write(given);
    }

    public void seal(Day.Seal given) {
        requireDraft();
        approvedBy = given.approvedBy();
        approvedAt = given.approvedAt();
        previousSeal = given.previous();
        seal = given.hash();
    }

    private void requireDraft() {
        if (seal != null) {
            throw new IllegalStateException("An approved day never changes");
        }
    }
}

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
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.nav.Day;
import ru.pifos.nav.NavFigures;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.StoredJson;

/** The database refuses any change to one that has its seal. */
@Entity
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
        if (seal != null) {
            throw new IllegalStateException("An approved day never changes");
        }
        assets = day.figures().assets();
        liabilities = day.figures().liabilities();
        nav = day.figures().nav();
        averageAnnualNav = day.figures().averageAnnualNav();
        units = day.figures().units();
        unitValue = day.figures().unitValue();
        statement = StoredJson.write(day.statement());
        notes = StoredJson.write(day.notes());
        calculatedBy = day.calculatedBy();
        calculatedAt = day.calculatedAt();
        factsRevision = day.factsRevision();
        approvalId = day.approval();
        if (day.seal() != null) {
            approvedBy = day.seal().approvedBy();
            approvedAt = day.seal().approvedAt();
            previousSeal = day.seal().previous();
            seal = day.seal().hash();
        }
    }

    public Day toDay() {
        return new Day(
                new NavFigures(date, assets, liabilities, nav, averageAnnualNav, units, unitValue),
                StoredJson.read(statement, NavStatement.class),
                List.of(StoredJson.read(notes, Text[].class)),
                calculatedBy,
                calculatedAt,
                factsRevision,
                approvalId,
                seal == null
                        ? null
                        : new Day.Seal(
                                Objects.requireNonNull(approvedBy),
                                Objects.requireNonNull(approvedAt),
                                seal,
                                previousSeal));
    }

    /** As stored, which is what a seal covers. */
    public String statementJson() {
        return statement;
    }

    public String notesJson() {
        return notes;
    }
}

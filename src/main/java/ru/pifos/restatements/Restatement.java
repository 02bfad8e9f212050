package ru.pifos.restatements;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.register.EntryKind;

/**
 * A recomputation of approved days.
 *
 * @param date the fund's open day when it was made
 * @param seal covers its days and damages, and the seal of the last day that it restates
 * @param paidOn when the manager paid the holders
 */
public record Restatement(
        long id,
        LocalDate date,
        LocalDate startsOn,
        LocalDate endsOn,
        String reason,
        Status status,
        @Nullable Long approvalId,
        @Nullable String seal,
        Money toHolders,
        Money toFund,
        @Nullable LocalDate paidOn,
        Working working) {

    public enum Status implements Labelled {
        /** Under the threshold: the days stand, and the open day takes the correction. */
        IMMATERIAL,
        PENDING,
        APPROVED,
        DECLINED,
        SUPERSEDED
    }

    /** One day, old beside new. */
    public record RestatedDay(
            LocalDate date,
            Money oldNav,
            BigDecimal oldUnitValue,
            Money nav,
            BigDecimal unitValue,
            boolean changed,
            boolean material,
            Working working) {}

    /** A damage, with its deal. */
    public record Line(
            long id,
            @Nullable String account,
            @Nullable String holder,
            @Nullable EntryKind operation,
            @Nullable Units units,
            @Nullable BigDecimal unitValue,
            @JsonUnwrapped Damage damage) {}

    /** The subject of what it books. */
    String reference() {
        return "RESTATEMENT " + id;
    }

    public Text title() {
        return Text.of("restatement.title", startsOn, endsOn);
    }
}

package ru.pifos.funds;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.rulebook.TerminationRules;

/**
 * Grounds for terminating a fund, and how far that has come.
 *
 * @param settledOn the day through which fees accrue and on which the ceilings are settled: that of the grounds, or the
 *     open day if they were recorded late
 * @param grounds the document, as staff named it
 * @param evidence how Pifos found the grounds, if staff did not record them
 * @param distributedOn when the money was first shared out
 * @param closedOn the fund's last day
 */
@Embeddable
public record Termination(
        LocalDate groundsOn,
        LocalDate settledOn,
        @Enumerated(EnumType.STRING) TerminationRules.Ground ground,
        @Nullable String grounds,
        @Nullable Working evidence,
        @Nullable LocalDate disclosedOn,
        @Nullable LocalDate distributedOn,
        @Nullable LocalDate closedOn) {

    public static Termination of(
            Fund fund,
            LocalDate day,
            TerminationRules.Ground ground,
            @Nullable String document,
            @Nullable Working evidence) {
        return new Termination(
                day, fund.isSealed(day) ? fund.openDay() : day, ground, document, evidence, null, null, null);
    }

    public Termination disclosed(LocalDate day) {
        return new Termination(groundsOn, settledOn, ground, grounds, evidence, day, distributedOn, closedOn);
    }

    public Termination distributed(LocalDate day) {
        return new Termination(
                groundsOn,
                settledOn,
                ground,
                grounds,
                evidence,
                disclosedOn,
                Objects.requireNonNullElse(distributedOn, day),
                closedOn);
    }

    public Termination closed(LocalDate day) {
        return new Termination(groundsOn, settledOn, ground, grounds, evidence, disclosedOn, distributedOn, day);
    }

    /** Whether the money had been shared out by this day. */
    public boolean isDistributedBy(LocalDate day) {
        return distributedOn != null && !distributedOn.isAfter(day);
    }

    public Text text() {
        return closedOn != null
                ? Text.of("fund.terminated", closedOn)
                : Text.of("fund.terminating", groundsOn, grounds == null ? ground : List.of(ground, grounds));
    }
}

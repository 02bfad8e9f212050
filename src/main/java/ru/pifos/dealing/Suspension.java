package ru.pifos.dealing;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.rulebook.SuspensionRules;

/**
 * A stop of issue, of redemption or of both, for whole days.
 *
 * @param number the decision's, or the Bank of Russia's order's
 * @param endsOn its last day; none until resumption is decided, and the day before its first if it was withdrawn
 * @param learnedOn when the manager learned of a ground that compels it
 */
public record Suspension(
        String number,
        SuspensionRules.Ground ground,
        Scope scope,
        LocalDate startsOn,
        @Nullable LocalDate endsOn,
        @Nullable LocalDate learnedOn) {

    public enum Scope implements Labelled {
        BOTH,
        ISSUE,
        REDEMPTION
    }

    public boolean stops(ApplicationKind kind) {
        return scope == Scope.BOTH || (scope == Scope.ISSUE) == (kind == ApplicationKind.PURCHASE);
    }

    public boolean covers(LocalDate day) {
        return !day.isBefore(startsOn) && (endsOn == null || !day.isAfter(endsOn));
    }

    /** A compulsory one is due by the day after its ground was known. */
    public boolean isLate() {
        return learnedOn != null && startsOn.isAfter(learnedOn.plusDays(1));
    }

    public Reason reason(Fund fund) {
        Reason reason = Reason.of("suspension.reason", Text.of(scope.key() + ".stopped"), startsOn, ground, number);
        return fund.rulesFrom(startsOn)
                .suspension()
                .allowing(ground)
                .map(reason::under)
                .orElse(reason);
    }
}

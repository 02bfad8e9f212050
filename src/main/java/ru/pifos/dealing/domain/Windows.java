package ru.pifos.dealing.domain;

import java.time.LocalDate;
import java.util.Optional;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.dealing.ApplicationItem;
import ru.pifos.dealing.ApplicationStatus;
import ru.pifos.funds.Fund;
import ru.pifos.rulebook.FilingRules;
import ru.pifos.rulebook.Rulebook;

/** When an application can be paid, and when it can be dealt. */
public final class Windows {

    private Windows() {}

    /** Nothing is dealt before its window has closed. */
    public static LocalDate ready(FilingRules filing, LocalDate arrived, WorkingDays calendar) {
        return filing.windowEnd(arrived, calendar).orElse(arrived);
    }

    /** Why a purchase does not serve a payment made on this day, if it does not. Securities are never paid on a standing one. */
    public static Optional<Reason> missed(
            Fund fund, ApplicationItem application, LocalDate paidOn, boolean inKind, WorkingDays calendar) {
        Rulebook rules = fund.rulesFrom(application.date());
        FilingRules filing = rules.purchase().filing();
        if (fund.isFormingOn(paidOn)) {
            return Optional.ofNullable(rules.formation().payWithin())
                    .flatMap(term -> late(application, paidOn, term.value().after(application.date(), calendar), term));
        }
        if (filing.window().value() == FilingRules.Window.ANY_DAY) {
            return Optional.empty();
        }
        if (filing.isByDecision()) {
            // Its round has the last word, while that is not settled.
            return Filing.unless(
                    application.status() == ApplicationStatus.ACCEPTED,
                    Reason.of("return.roundOver", application.number())
                            .under(rules.purchase().laterPayments()));
        }
        if (application.standsUnder(rules.purchase()) && !inKind) {
            return Filing.unless(
                    !paidOn.isAfter(application.date())
                            || filing.windowEnd(paidOn, calendar).isPresent(),
                    Reason.of("return.noWindow", paidOn).under(filing.window()));
        }
        return late(
                application,
                paidOn,
                ready(filing, application.date(), calendar),
                rules.purchase().laterPayments());
    }

    private static Optional<Reason> late(ApplicationItem application, LocalDate paidOn, LocalDate last, Rule<?> rule) {
        return Filing.unless(
                !paidOn.isAfter(last),
                Reason.of("return.windowClosed", application.number(), last).under(rule));
    }
}

package ru.pifos.rulebook;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Rule;

/**
 * When an amendment of the rules takes effect, and which need the holders' consent. A subject in neither list takes effect on disclosure.
 *
 * @param notice what must run out, from disclosure, for the subjects of {@code afterNotice}
 */
public record AmendmentRules(
        Rule<Boolean> onDisclosure,
        Rule<Term> notice,
        Rule<List<Subject>> afterNotice,
        Rule<List<Subject>> onRegistration,
        @Nullable Rule<List<Subject>> meeting) {

    /** What a change is about, in the terms that funds' rules use. */
    public enum Subject implements Labelled {
        DECLARATION,
        FEE_RISE,
        FEE_CUT,
        EXPENSE_RISE,
        EXPENSE_ADDED,
        /** Taxes join the list of expenses. */
        TAX_ADDED,
        /** A lower ceiling, or a shorter list. */
        EXPENSE_CUT,
        DISCOUNT_RISE,
        DISCOUNT_CUT,
        MARKUP_CUT,
        TYPE,
        INCOME,
        SPREAD_RISE,
        VOLUME_CUT,
        UNITS_ISSUED,
        UNITS_CEILING,
        TERM,
        LIQUIDATOR_RISE,
        MAJORITY,
        PARTIAL_REDEMPTION,
        /** What the manager may not do with the fund's property. */
        DISPOSAL,
        MANAGER,
        /** Another depository or registrar. */
        PROVIDER,
        /** A further authorised person or exchange. */
        LISTING_PARTY,
        OTHER
    }

    public enum Timing implements Labelled {
        ON_REGISTRATION,
        ON_DISCLOSURE,
        AFTER_NOTICE
    }

    public Rule<Timing> timing(Subject subject) {
        if (afterNotice.value().contains(subject)) {
            return afterNotice.with(Timing.AFTER_NOTICE);
        }
        return onRegistration.value().contains(subject)
                ? onRegistration.with(Timing.ON_REGISTRATION)
                : onDisclosure.with(Timing.ON_DISCLOSURE);
    }

    public boolean needsMeeting(Subject subject) {
        return meeting != null && meeting.value().contains(subject);
    }
}

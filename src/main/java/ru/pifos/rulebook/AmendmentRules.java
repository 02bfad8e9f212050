package ru.pifos.rulebook;

import java.util.List;
import java.util.stream.Stream;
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
        /** A shorter notice, or fewer subjects that need it or a meeting. It needs whatever those subjects did. */
        SAFEGUARD_CUT,
        OTHER
    }

    public enum Timing implements Labelled {
        ON_REGISTRATION,
        ON_DISCLOSURE,
        AFTER_NOTICE
    }

    public Rule<Timing> timing(Subject subject) {
        if (needsNotice(subject)) {
            return afterNotice.with(Timing.AFTER_NOTICE);
        }
        return onRegistration.value().contains(subject)
                ? onRegistration.with(Timing.ON_REGISTRATION)
                : onDisclosure.with(Timing.ON_DISCLOSURE);
    }

    /** The subjects that these rules guard and others would guard less. A notice in another unit may be shorter, and counts as that. */
    public List<Subject> lessGuardedBy(AmendmentRules other, String key) {
        Term wait = other.notice.value();
        boolean shorter = wait.unit() != notice.value().unit()
                || wait.count() < notice.value().count();
        return Stream.of(Subject.values())
                .filter(subject -> switch (key) {
                    case "amendments.meeting" -> needsMeeting(subject) && !other.needsMeeting(subject);
                    case "amendments.afterNotice" -> needsNotice(subject) && !other.needsNotice(subject);
                    case "amendments.notice" -> needsNotice(subject) && shorter;
                    default -> false;
                })
                .toList();
    }

    public boolean needsNotice(Subject subject) {
        return afterNotice.value().contains(subject);
    }

    public boolean needsMeeting(Subject subject) {
        return meeting != null && meeting.value().contains(subject);
    }
}

package ru.pifos.rulebook;

import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;

/**
 * The end of a fund.
 *
 * @param renews present if the term runs on for as long again when it ends
 * @param claimsFor the time that creditors have, from the notice
 * @param order the clause under which the money is paid out in the law's order
 * @param redeemWithin from the last payment to holders
 * @param notaryAfter the wait for a holder's bank details
 * @param completeWithin from the notice
 */
public record TerminationRules(
        Rule<LocalDate> termEnds,
        @Nullable Rule<Boolean> renews,
        Rule<List<Ground>> grounds,
        Rule<Presented> presented,
        Rule<Term> claimsFor,
        Rule<Boolean> order,
        Rule<Fee> fee,
        Rule<Term> redeemWithin,
        Rule<Term> notaryAfter,
        Rule<Term> completeWithin) {

    public enum Ground implements Labelled {
        DECISION,
        MEETING,
        MANAGER_LICENCE,
        DEPOSITORY_LICENCE,
        DELISTED,
        ALL_PRESENTED,
        MOST_PRESENTED,
        TERM_ENDED,
        MARKET_MAKER,
        LAW;

        /** Whether applications to redeem brought it about. */
        public boolean isPresented() {
            return this == ALL_PRESENTED || this == MOST_PRESENTED;
        }
    }

    /** What keeps so many units presented in one day or window from being a ground. */
    public enum Unless implements Labelled {
        ISSUE_IN_WINDOW,
        ISSUE_BY_PAYOUT,
        NOTHING
    }

    public record Presented(Percent percent, Unless unless) {}

    /** The liquidator's: a share of the money that is left after debts, and the most that it may be. */
    public record Fee(Percent percent, @Nullable Money most) {

        public Text text() {
            return most == null ? Text.from(percent) : Text.of("rule.termination.feeAtMost", percent, most);
        }
    }

    public boolean has(Ground ground) {
        return grounds.value().contains(ground);
    }

    /** The last days of the terms, from the first through the one that holds a day. Each renewal is as long as the first term. */
    public List<LocalDate> termsThrough(LocalDate startedOn, LocalDate day) {
        Period length = Period.between(startedOn, termEnds.value());
        List<LocalDate> ends = new ArrayList<>(List.of(termEnds.value()));
        while (renews != null
                && startedOn.isBefore(termEnds.value())
                && ends.get(ends.size() - 1).isBefore(day)) {
            ends.add(ends.get(ends.size() - 1).plus(length));
        }
        return ends;
    }
}

package ru.pifos.rulebook;

import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;

/**
 * The duties of an exchange-traded fund's authorised persons and market maker.
 *
 * @param band how far an authorised person's price may be from the unit value
 * @param offset where the rules set that price: so far from the exchange's indicative price, to the tick
 * @param countedFrom the day whose unit value counts, and from which the settlement term runs
 * @param spread how far the market maker's quotes may be from the indicative price
 * @param volume a day's turnover that meets its duty by itself
 * @param daysToTermination so many working days in a row of a duty not met are grounds for termination
 */
public record ListingRules(
        Rule<Percent> band,
        @Nullable Rule<Percent> offset,
        Rule<Start> countedFrom,
        Rule<Term> settleWithin,
        Rule<Percent> spread,
        Rule<Presence> presence,
        Rule<Money> volume,
        Rule<Integer> daysToTermination) {

    public enum Start implements Labelled {
        DEAL,
        /** The day on which the investor's units or money reached the authorised person. */
        DELIVERY
    }

    /** The time to be quoting for: so many minutes, or else this share of the session. */
    public record Presence(int minutes, @Nullable Percent share) {
        public Text text() {
            return share == null ? Text.of("rule.listing.minutes", minutes) : Text.of("rule.listing.share", share);
        }
    }
}

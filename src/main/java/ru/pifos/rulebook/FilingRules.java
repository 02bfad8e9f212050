package ru.pifos.rulebook;

import java.util.List;
import ru.pifos.common.Labelled;
import ru.pifos.common.Rule;

/**
 * Who may file an application, how and when, and at which day's unit value it is dealt.
 *
 * @param nomineeChannels further channels, open to a nominee alone
 * @param refusal the clause that lists the grounds for refusing one
 */
public record FilingRules(
        Rule<Window> window,
        Rule<Applicants> applicants,
        Rule<List<Channel>> channels,
        Rule<List<Channel>> nomineeChannels,
        Rule<Boolean> refusal,
        Rule<PricingDay> pricingDay) {

    public enum Window implements Labelled {
        /** Any day, days off included. */
        ANY_DAY,
        /** Each working day is a window of its own. */
        EACH_WORKING_DAY,
        /** Only a window that a decision opens. */
        BY_DECISION
    }

    public enum Applicants implements Labelled {
        ANYONE,
        AUTHORISED_PERSONS
    }

    /** The two differ only for an application that is entered after its day was approved. */
    public enum PricingDay implements Labelled {
        BEFORE_ENTRY,
        WINDOW_END
    }
}

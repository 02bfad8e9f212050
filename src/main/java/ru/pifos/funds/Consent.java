package ru.pifos.funds;

import java.time.LocalDate;
import java.util.Optional;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;

/**
 * The depository's consent to a deal, as staff recorded it.
 *
 * @param number the trade's, the contract's or the application's
 * @param document the consent's own number
 */
public record Consent(Subject deal, String number, LocalDate date, String document) {

    /** Why staff cannot enter, change or remove one alone: it speaks for the depository, and lets a deal and its payment pass. */
    public static Optional<Text> secondPerson(Fund fund) {
        return FirstApproval.isGiven(fund) ? Optional.of(Text.of("fund.why.consent")) : Optional.empty();
    }

    public enum Subject implements Labelled {
        TRADE,
        CONTRACT,
        PROPERTY,
        /** The securities or real estate paid in on an application. */
        APPLICATION
    }
}

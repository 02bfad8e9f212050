package ru.pifos.funds;

import java.time.LocalDate;
import ru.pifos.common.Labelled;

/**
 * The depository's consent to a deal, as staff recorded it.
 *
 * @param number the trade's, the contract's or the application's
 * @param document the consent's own number
 */
public record Consent(Subject deal, String number, LocalDate date, String document) {

    public enum Subject implements Labelled {
        TRADE,
        CONTRACT,
        PROPERTY,
        /** The securities or real estate paid in on an application. */
        APPLICATION
    }
}

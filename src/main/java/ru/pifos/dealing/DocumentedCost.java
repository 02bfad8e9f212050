package ru.pifos.dealing;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Units;

/**
 * A cost that a person has documented for income tax. On a purchase it is that of the property which paid for the units. On a redemption
 * that is paid straight to a nominee's client, it is that of the client's units.
 *
 * @param cost zero withdraws it
 * @param units how many of the redemption's it covers, counted as the application does; by default all that no other document covers
 * @param acquiredOn when the client acquired them, without which they earn no deduction
 */
public record DocumentedCost(
        String application,
        String document,
        Money cost,
        @Nullable Units units,
        @Nullable LocalDate acquiredOn) {

    String key() {
        return application + " " + document;
    }
}

package ru.pifos.property;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Text;

/**
 * How a property came into the fund, or left it.
 *
 * @param date when title passed, once that is known; for a contribution, when it was handed over
 * @param amount with VAT; zero withdraws a deal that was entered by mistake
 * @param application the one that a contribution pays
 * @param returnedOn when a contribution that was not included went back
 */
public record PropertyDeal(
        String number,
        Kind kind,
        String property,
        @Nullable String counterparty,
        LocalDate signedOn,
        @Nullable LocalDate date,
        Money amount,
        Money vat,
        @Nullable LocalDate dueOn,
        boolean mortgaged,
        @Nullable String application,
        @Nullable LocalDate returnedOn) {
    public enum Kind implements Labelled {
        PURCHASE,
        SALE,
        /** Held when the fund came to Pifos. */
        OPENING,
        /** Handed over in payment for units. */
        CONTRIBUTION
    }

    public Text title() {
        return Text.of("property.dealTitle", kind, property, number);
    }

    public Money net() {
        return amount.minus(vat);
    }

    public boolean isTrade() {
        return (kind == Kind.PURCHASE || kind == Kind.SALE) && amount.signum() > 0;
    }

    public String claimReference() {
        return "SALE " + number;
    }
}

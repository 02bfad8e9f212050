package ru.pifos.tax;

import java.time.LocalDate;
import ru.pifos.common.Money;
import ru.pifos.common.Text;

/**
 * A person's application for income tax that was over-withheld (Tax Code, article 231).
 *
 * @param date when the manager received it
 * @param year whose tax goes back
 * @param amount zero withdraws it
 */
public record TaxRefund(String number, LocalDate date, String party, int year, Money amount) {

    private static final int MONTHS_TO_PAY = 3;

    String key() {
        return number + " " + party;
    }

    LocalDate dueOn() {
        return date.plusMonths(MONTHS_TO_PAY);
    }

    Text title() {
        return Text.of("taxRefund.title", number, year);
    }
}

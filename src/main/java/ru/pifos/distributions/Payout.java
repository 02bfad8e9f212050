package ru.pifos.distributions;

import java.time.LocalDate;
import ru.pifos.common.Money;
import ru.pifos.common.Text;

/**
 * Income accrued to one holder.
 *
 * @param number the distribution's, which all its holders share
 * @param amount before tax
 */
public record Payout(String number, String party, LocalDate date, Money amount, Money withheld, LocalDate dueOn) {

    String key() {
        return number + " " + party;
    }

    public Text title() {
        return Text.of("payout.title", number, party);
    }
}

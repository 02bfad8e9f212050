package ru.pifos.distributions;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;

/**
 * Income accrued to one holder.
 *
 * @param number the distribution's, which all its holders share
 * @param amount before tax
 * @param withheld the tax as staff gave it; by default it is worked out
 */
public record Payout(
        String number,
        String party,
        LocalDate date,
        Money amount,
        @Nullable Money withheld,
        LocalDate dueOn) {

    String key() {
        return number + " " + party;
    }

    public Text title() {
        return Text.of("payout.title", number, party);
    }
}

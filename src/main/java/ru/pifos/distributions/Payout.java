package ru.pifos.distributions;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;

/**
 * Income accrued to one holder.
 *
 * @param number the distribution's, which all its holders share
 * @param unitAccount the one account that it is paid on; by default all the holder's
 * @param amount before tax
 * @param withheld the tax as staff gave it; by default it is worked out
 */
public record Payout(
        String number,
        String party,
        LocalDate date,
        Money amount,
        @Nullable Money withheld,
        LocalDate dueOn,
        @Nullable String unitAccount) {

    static final String TAX_REFERENCE = "INCOME ";

    String key() {
        return number + " " + party + (unitAccount == null ? "" : " " + unitAccount);
    }

    String taxReference() {
        return TAX_REFERENCE + key();
    }

    /** Its date for tax. Income that cannot be paid before New Year belongs to the new year from the start. */
    LocalDate taxedOn(LocalDate payFrom) {
        return payFrom.getYear() > date.getYear() ? payFrom : date;
    }

    boolean isOn(String account) {
        return unitAccount == null || unitAccount.equals(account);
    }

    public Text title() {
        return Text.of("payout.title", number, party);
    }
}

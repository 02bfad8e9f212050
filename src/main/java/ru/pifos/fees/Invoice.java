package ru.pifos.fees;

import java.time.LocalDate;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.rulebook.ExpenseItem;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.rulebook.Rulebook;

/**
 * A bill in roubles for a provider's fee or an expense.
 *
 * @param amount with VAT
 * @param paidEarlier paid before the fund's opening, so that it only counts against the year's ceilings
 */
public record Invoice(
        String number,
        String supplier,
        LocalDate date,
        ExpenseItem item,
        Money amount,
        Money vat,
        @Nullable LocalDate dueOn,
        boolean paidEarlier) {

    public Text title() {
        return Text.of("invoice.title", number, item);
    }

    /** Two suppliers may use one number, and each may start again in a new year. */
    String key() {
        return number + " " + supplier + " " + date.getYear();
    }

    /** Whether it is as likely a second bill under the same number as a correction: its month and its amount both differ, and neither is void. */
    boolean mayBeOtherThan(Invoice stored) {
        return !YearMonth.from(date).equals(YearMonth.from(stored.date))
                && !amount.equals(stored.amount)
                && amount.signum() > 0
                && stored.amount.signum() > 0;
    }

    Rule<FeeRules.Vat> vatRule(Rulebook rules) {
        return item == ExpenseItem.PROVIDER_FEE
                ? rules.fees().vat()
                : rules.expenses().vat();
    }
}

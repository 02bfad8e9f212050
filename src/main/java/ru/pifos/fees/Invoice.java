package ru.pifos.fees;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.rulebook.ExpenseItem;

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
}

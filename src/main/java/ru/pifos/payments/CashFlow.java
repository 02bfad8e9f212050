package ru.pifos.payments;

import java.time.LocalDate;
import java.util.List;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;

/**
 * Money that is expected to move on the fund's own accounts, and is not yet in its cash.
 *
 * @param amount positive coming in
 * @param certain false for an estimate
 */
public record CashFlow(LocalDate date, String currency, Money amount, Text what, boolean certain) {

    /** A feature that knows of such money. */
    public interface Source {
        List<CashFlow> expected(Fund fund, LocalDate through);
    }
}

package ru.pifos.treasury;

import java.math.BigDecimal;
import java.time.LocalDate;
import ru.pifos.common.Text;

/**
 * Money moved between two of the fund's accounts. Between currencies, or to or from metal, it is a purchase and a sale.
 *
 * @param amount what leaves, in that account's currency or grams
 * @param received what arrives, likewise
 */
public record Transfer(
        String number, LocalDate date, String fromAccount, String toAccount, BigDecimal amount, BigDecimal received) {

    public Text title() {
        return Text.of("transfer.title", number);
    }
}

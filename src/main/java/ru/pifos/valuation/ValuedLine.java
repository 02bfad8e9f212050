package ru.pifos.valuation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.ledger.LedgerAccount;

/**
 * One line of a NAV statement. Its value is positive for an asset and for a liability alike.
 *
 * @param price roubles for one of its unit, or a bond's percentage of face; none for roubles
 * @param level a security's place in the fair-value hierarchy: 1, 2 or 3
 * @param source where a security's price came from
 * @param cost what is left of a security's cost, first in first out
 * @param unrealised its value without coupon, less that cost
 */
public record ValuedLine(
        LedgerAccount account,
        String subject,
        Group group,
        Text name,
        BigDecimal quantity,
        String unit,
        @Nullable BigDecimal price,
        Money value,
        @Nullable Integer level,
        @Nullable Text source,
        @Nullable Money cost,
        @Nullable Money unrealised,
        Working working) {

    /** The slices of the asset mix, and then the liabilities. */
    public enum Group implements Labelled {
        ROUBLES,
        CURRENCY,
        METAL,
        DEPOSITS,
        SHARES,
        BONDS,
        FUND_UNITS,
        DERIVATIVES,
        REAL_ESTATE,
        RECEIVABLES,
        PAYABLES
    }

    public ValuedLine {
        // As they are read back: 500, and never 5E+2.
        quantity = plain(quantity);
        price = price == null ? null : plain(price);
    }

    public static ValuedLine roubles(
            LedgerAccount account, String subject, Group group, Text name, Money value, Working working) {
        return new ValuedLine(
                account,
                subject,
                group,
                name,
                value.amount(),
                Money.ROUBLE,
                null,
                value,
                null,
                null,
                null,
                null,
                working);
    }

    public boolean isAsset() {
        return group != Group.PAYABLES;
    }

    private static BigDecimal plain(BigDecimal number) {
        return number.setScale(Math.max(0, number.scale()), RoundingMode.UNNECESSARY);
    }
}

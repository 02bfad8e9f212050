package ru.pifos.valuation;

import java.math.BigDecimal;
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
        Working working) {

    /** The slices of the asset mix. */
    public enum Group implements Labelled {
        ROUBLES,
        CURRENCY,
        METAL,
        SHARES,
        BONDS,
        FUND_UNITS,
        RECEIVABLES,
        PAYABLES
    }

    public static ValuedLine roubles(
            LedgerAccount account, String subject, Group group, Text name, Money value, Working working) {
        return new ValuedLine(account, subject, group, name, value.amount(), Money.ROUBLE, null, value, working);
    }

    public boolean isAsset() {
        return account.side() == LedgerAccount.Side.ASSET;
    }
}

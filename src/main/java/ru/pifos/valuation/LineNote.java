package ru.pifos.valuation;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.LedgerAccount;

/**
 * What the feature behind a balance can add to its line's working.
 *
 * @param name the line's name, if it has a better one than its account's
 * @param cost a security's
 * @param entitled the bonds on which the running coupon will be paid, which trades that settle after its record date do not change
 */
public record LineNote(
        LedgerAccount account,
        String subject,
        @Nullable Text name,
        List<Working.Step> steps,
        @Nullable Money cost,
        @Nullable BigDecimal entitled) {

    public interface Source {
        List<LineNote> notes(Fund fund);
    }
}

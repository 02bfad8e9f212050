package ru.pifos.limits;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.platform.Fields;
import ru.pifos.trading.TradeDraft;

/**
 * A trade that has not been made.
 *
 * @param amount as in a trade: with accrued coupon and without commission
 * @param tradeDate by default the working day after the last approved one
 * @param settlementDate by default the working day after the trade
 * @param consented whether the depository has consented to it
 */
public record Proposal(
        TradeDraft.Side side,
        String instrument,
        BigDecimal quantity,
        Money amount,
        String account,
        @Nullable LocalDate tradeDate,
        @Nullable LocalDate settlementDate,
        @Nullable String counterparty,
        boolean addressed,
        boolean pledged,
        boolean consented) {

    public static Proposal read(Fields fields) {
        return new Proposal(
                fields.choice("side", TradeDraft.Side.values()),
                fields.code("instrument"),
                fields.positive("quantity", 8),
                fields.has("counterparty") ? fields.money("amount") : fields.positiveMoney("amount"),
                fields.code("account").replace(" ", ""),
                fields.optionalDate("tradeDate"),
                fields.optionalDate("settlementDate"),
                fields.optionalCode("counterparty"),
                fields.flag("addressed"),
                fields.flag("pledged"),
                fields.flag("consented"));
    }
}

package ru.pifos.trading;

import java.math.BigDecimal;
import java.time.LocalDate;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.platform.Fields;

/**
 * A trade on the exchange.
 *
 * @param amount in the account's currency, with accrued coupon and without commission
 * @param account the number of the fund's account through which it settles
 */
public record TradeDraft(
        String number,
        LocalDate tradeDate,
        LocalDate settlementDate,
        Side side,
        String instrument,
        BigDecimal quantity,
        Money amount,
        Money commission,
        String account) {

    public enum Side implements Labelled {
        BUY,
        SELL
    }

    public TradeDraft {
        quantity = quantity.stripTrailingZeros();
    }

    public static TradeDraft read(Fields fields) {
        LocalDate traded = fields.date("tradeDate");
        LocalDate settled = fields.date("settlementDate");
        fields.check(!settled.isBefore(traded), "settlementDate", "trade.settlesEarly", settled, traded);
        return new TradeDraft(
                fields.code("number"),
                traded,
                settled,
                fields.choice("side", Side.values()),
                fields.code("instrument"),
                fields.positive("quantity", 8),
                fields.positiveMoney("amount"),
                fields.money("commission"),
                fields.code("account").replace(" ", ""));
    }
}

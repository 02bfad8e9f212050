package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import ru.pifos.common.Money;
import ru.pifos.tables.SourceFile;

/** A table of an invented fund's trades on the exchange, each at its day's price. */
final class DemoTrades {
    private final DemoFund fund;
    private final DemoMarket market;
    private final Csv table;

    DemoTrades(DemoFund fund, DemoMarket market) {
        this.fund = fund;
        this.market = market;
        this.table = new Csv(
                fund.code() + "-trades",
                "number;trade_date;settlement_date;side;instrument;quantity;amount;commission;account");
    }

    /** Buys about this much, or sells it if it is below zero. */
    void add(String number, LocalDate day, LocalDate settles, String security, Money worth) {
        BigDecimal price = market.worth(security, day);
        BigDecimal quantity = worth.amount().abs().divide(price, 0, RoundingMode.UP);
        Money amount = Money.rounded(quantity.multiply(price));
        table.row(
                number,
                day,
                settles,
                worth.signum() < 0 ? "SELL" : "BUY",
                security,
                quantity,
                amount,
                amount.times(new BigDecimal("0.0004")),
                fund.broker());
    }

    SourceFile file() {
        return table.file();
    }
}

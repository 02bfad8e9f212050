package ru.pifos.trading;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.rulebook.Rulebook;

/**
 * A trade, on the exchange or off it.
 *
 * @param number the broker's or the contract's, which another broker, or another day, may use too
 * @param amount in the instrument's currency, with accrued coupon and without commission; for a margined contract, its
 *     price × multiplier × quantity, which is not paid
 * @param commission in the account's currency
 * @param account the number of the fund's account through which it settles
 * @param accruedCoupon the part of the amount that is not cost; by default the schedule's on the settlement date
 * @param counterparty none for an anonymous trade on the exchange
 * @param addressed whether a trade with a counterparty was made on the exchange all the same
 * @param pledged whether what is bought is under a pledge
 * @param forward whether it settles late enough for the fund's rules to count it a forward
 * @param bookNumber names it in the fund's books: its own number, unless an earlier trade has that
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
        String account,
        @Nullable Money accruedCoupon,
        @Nullable String counterparty,
        boolean addressed,
        boolean pledged,
        boolean forward,
        String bookNumber) {

    public enum Side implements Labelled {
        BUY,
        SELL
    }

    public enum Venue implements Labelled {
        EXCHANGE,
        OVER_THE_COUNTER,
        FORWARD
    }

    public TradeDraft {
        quantity = quantity.stripTrailingZeros();
        // What was stored for an undo may have no book number.
        bookNumber = bookNumber == null ? number : bookNumber;
    }

    TradeDraft bookedAs(String key) {
        return new TradeDraft(
                number,
                tradeDate,
                settlementDate,
                side,
                instrument,
                quantity,
                amount,
                commission,
                account,
                accruedCoupon,
                counterparty,
                addressed,
                pledged,
                forward,
                key);
    }

    public static boolean isForward(Fund fund, LocalDate traded, LocalDate settled, WorkingDays calendar) {
        return traded.plusDays(1)
                        .datesUntil(settled.plusDays(1))
                        .filter(calendar::isWorking)
                        .count()
                >= fund.rulesFrom(traded).nav().forwardFrom().value();
    }

    /** Positive for a purchase. */
    public BigDecimal signed(BigDecimal figure) {
        return side == Side.BUY ? figure : figure.negate();
    }

    /** Whether its money goes through the payment queue or the list of claims, and not by itself on the settlement date. */
    public boolean settlesByOrder(Fund fund) {
        return counterparty != null && fund.account(account).orElseThrow().takesOrders();
    }

    public boolean isOnExchange() {
        return counterparty == null || addressed;
    }

    /** The name of the claim for a sale off the exchange. */
    public String claimReference() {
        return "OTC " + bookNumber;
    }

    public Text title() {
        return number.isEmpty()
                ? Text.of("import.field", side, instrument)
                : Text.of("trade.memo", side, instrument, bookNumber);
    }

    public Working working(Rulebook rules) {
        return rules.working(title(), "trade.formula")
                .step("column.quantity", quantity)
                .step("column.amount", amount.amount())
                .step("column.commission", commission.amount())
                .step("column.trade_date", tradeDate)
                .step("column.settlement_date", settlementDate)
                .rule(
                        "rule.nav.forwardFrom",
                        rules.nav().forwardFrom().value(),
                        rules.nav().forwardFrom())
                .gives(forward ? Venue.FORWARD : isOnExchange() ? Venue.EXCHANGE : Venue.OVER_THE_COUNTER);
    }

    /** Of trades in order of date, those made by a day. */
    public static List<TradeDraft> through(List<TradeDraft> trades, LocalDate day) {
        int end = trades.size();
        while (end > 0 && trades.get(end - 1).tradeDate().isAfter(day)) {
            end--;
        }
        return trades.subList(0, end);
    }
}

package ru.pifos.trading;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.Legs;
import ru.pifos.trading.domain.Replay;

/** A fund's trades as a cash result counts them: on the day they settle, with the coupon apart from the price. */
@Service
@Transactional(readOnly = true)
public class SettledTrades {

    private final Replays replays;
    private final Ledger ledger;

    SettledTrades(Replays replays, Ledger ledger) {
        this.replays = replays;
        this.ledger = ledger;
    }

    /** A settled trade in roubles: its price without coupon, that coupon, and for a sale the lots sold, oldest first. */
    public record Settled(TradeDraft trade, Money price, Money coupon, List<Sold> lots) {

        /** The cost of what was sold beyond so many oldest pieces. */
        public Money costBeyond(BigDecimal oldest) {
            BigDecimal skip = oldest;
            BigDecimal cost = BigDecimal.ZERO;
            for (Sold lot : lots) {
                BigDecimal skipped = skip.min(lot.quantity());
                skip = skip.subtract(skipped);
                cost = cost.add(lot.cost()
                        .amount()
                        .multiply(lot.quantity().subtract(skipped))
                        .divide(lot.quantity(), MathContext.DECIMAL128));
            }
            return Money.rounded(cost);
        }
    }

    public record Sold(BigDecimal quantity, Money cost) {}

    /** Those that settled from a day through the open one, oldest first. */
    public List<Settled> since(Fund fund, LocalDate from) {
        Replay replay = replays.of(fund, fund.openDay());
        Legs legs = ledger.legs(fund);
        return replay.facts().trades().stream()
                .filter(trade -> trade.quantity().signum() > 0
                        && !trade.settlementDate().isBefore(from)
                        && !trade.settlementDate().isAfter(fund.openDay()))
                .map(trade -> {
                    Function<Money, Money> roubles = amount ->
                            legs.roubles(amount.amount(), replay.facts().currencyOf(trade), trade.tradeDate());
                    Money coupon = replay.couponIn(trade).orElse(Money.ZERO);
                    return new Settled(
                            trade,
                            roubles.apply(trade.amount().minus(coupon)),
                            roubles.apply(coupon),
                            replay.disposals().stream()
                                    .filter(each -> trade.bookNumber().equals(each.trade()))
                                    .flatMap(each -> each.closed().lots().stream())
                                    .filter(lot -> lot.quantity().signum() > 0)
                                    .map(lot -> new Sold(lot.quantity(), lot.cost()))
                                    .toList());
                })
                .toList();
    }
}

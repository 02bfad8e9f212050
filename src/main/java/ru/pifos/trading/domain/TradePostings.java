package ru.pifos.trading.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.trading.TradeDraft;
import ru.pifos.trading.Trades;

/**
 * A trade counts from its trade date: the position changes, the commission is paid, and the amount is a payable or a
 * receivable of its own until the settlement date.
 *
 * @param rates roubles for one unit of a currency on a day
 */
public record TradePostings(Fund fund, WorkingDays calendar, BiFunction<String, LocalDate, BigDecimal> rates) {

    /** What the trade adds to the books through the fund's open day. */
    public List<Posting> of(Trades.Item item) {
        TradeDraft trade = item.trade();
        // The opening positions stand at the end of the opening day, so they hold all that had happened by then.
        if (!trade.settlementDate().isAfter(fund.openingDate())) {
            return List.of();
        }
        List<Posting> postings = new ArrayList<>();
        if (item.status() == Trades.Status.WAITING) {
            postings.add(trade.tradeDate().isAfter(fund.openingDate()) ? execution(trade) : broughtForward(trade));
        }
        if (!trade.settlementDate().isAfter(fund.openDay())) {
            Leg debt = debt(trade, trade.settlementDate());
            postings.add(Posting.of(
                    fund,
                    calendar,
                    trade.settlementDate(),
                    Text.of("trade.settlementMemo", trade.number()),
                    debt.negate(),
                    new Leg(LedgerAccount.CASH, trade.account(), debt.unit(), debt.quantity(), debt.amount())));
        }
        return postings;
    }

    private Posting execution(TradeDraft trade) {
        Leg debt = debt(trade, trade.tradeDate());
        Leg commission = money(
                LedgerAccount.CASH, trade.account(), trade, trade.commission().negate(), trade.tradeDate());
        BigDecimal quantity = trade.side() == TradeDraft.Side.BUY
                ? trade.quantity()
                : trade.quantity().negate();
        return Posting.of(
                fund,
                calendar,
                trade.tradeDate(),
                memo(trade),
                new Leg(
                        LedgerAccount.SECURITIES,
                        trade.instrument(),
                        Leg.PIECES,
                        quantity,
                        debt.amount().negate()),
                debt,
                Leg.credit(LedgerAccount.COMMISSIONS, commission.amount()),
                commission);
    }

    private Posting broughtForward(TradeDraft trade) {
        Leg debt = debt(trade, fund.openingDate());
        return Posting.of(
                fund,
                calendar,
                fund.openingDate(),
                memo(trade),
                debt,
                Leg.credit(LedgerAccount.OPENING_CAPITAL, debt.amount()));
    }

    private Leg debt(TradeDraft trade, LocalDate day) {
        return trade.side() == TradeDraft.Side.BUY
                ? money(
                        LedgerAccount.TRADE_PAYABLE,
                        trade.number(),
                        trade,
                        trade.amount().negate(),
                        day)
                : money(LedgerAccount.TRADE_RECEIVABLE, trade.number(), trade, trade.amount(), day);
    }

    private Leg money(LedgerAccount account, String subject, TradeDraft trade, Money amount, LocalDate day) {
        String currency = fund.account(trade.account()).orElseThrow().currency();
        return new Leg(
                account,
                subject,
                currency,
                amount.amount(),
                currency.equals(Money.ROUBLE) ? amount : amount.times(rates.apply(currency, day)));
    }

    private static Text memo(TradeDraft trade) {
        return Text.of("trade.memo", trade.side(), trade.instrument(), trade.number());
    }
}

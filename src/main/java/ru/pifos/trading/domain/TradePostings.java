package ru.pifos.trading.domain;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Legs;
import ru.pifos.ledger.Posting;
import ru.pifos.market.Instrument;
import ru.pifos.trading.TradeDraft;
import ru.pifos.trading.Trades;

/**
 * A trade counts from its trade date: the position changes, the commission is paid, and the amount is a payable or a
 * receivable until it is settled. A margined contract moves no money but its commission.
 */
public record TradePostings(Fund fund, WorkingDays calendar, Legs legs, Map<String, Instrument> instruments) {

    /** What takes a trade from one status to a later one. */
    public List<Posting> between(TradeDraft trade, Trades.Status from, Trades.Status to) {
        // The opening positions stand at the end of the opening day, so they hold all that had happened by then.
        boolean inOpening = !trade.tradeDate().isAfter(fund.openingDate());
        if (!trade.settlementDate().isAfter(fund.openingDate()) || (inOpening && isMargined(trade))) {
            return List.of();
        }
        List<Posting> postings = new ArrayList<>();
        if (from == Trades.Status.WAITING && to != Trades.Status.WAITING) {
            postings.add(inOpening ? broughtForward(trade) : execution(trade));
        }
        if (to == Trades.Status.SETTLED && !isMargined(trade) && !trade.settlesByOrder(fund)) {
            Leg debt = debt(trade, trade.settlementDate());
            postings.add(Posting.of(
                    fund,
                    calendar,
                    trade.settlementDate(),
                    Text.of("trade.settlementMemo", trade.bookNumber()),
                    debt.negate(),
                    new Leg(LedgerAccount.CASH, trade.account(), debt.unit(), debt.quantity(), debt.amount())));
        }
        return postings;
    }

    public boolean isMargined(TradeDraft trade) {
        return instrument(trade).kind().isMargined();
    }

    private Posting execution(TradeDraft trade) {
        Leg debt = isMargined(trade)
                ? new Leg(
                        LedgerAccount.NOTIONAL,
                        trade.instrument(),
                        instrument(trade).currency(),
                        trade.signed(trade.amount().amount()),
                        Money.ZERO)
                : debt(trade, trade.tradeDate());
        Leg commission = legs.cash(
                fund.account(trade.account()).orElseThrow(),
                trade.commission().amount().negate(),
                trade.tradeDate());
        return Posting.of(
                fund,
                calendar,
                trade.tradeDate(),
                trade.title(),
                new Leg(
                        LedgerAccount.SECURITIES,
                        trade.instrument(),
                        Leg.PIECES,
                        trade.signed(trade.quantity()),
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
                trade.title(),
                debt,
                Leg.credit(LedgerAccount.OPENING_CAPITAL, debt.amount()));
    }

    private Leg debt(TradeDraft trade, LocalDate day) {
        boolean buy = trade.side() == TradeDraft.Side.BUY;
        if (trade.settlesByOrder(fund)) {
            return buy
                    ? Leg.credit(LedgerAccount.DEBTS_DUE, trade.amount())
                    : Leg.debit(LedgerAccount.RECEIVABLES, trade.claimReference(), trade.amount());
        }
        return legs.of(
                buy ? LedgerAccount.TRADE_PAYABLE : LedgerAccount.TRADE_RECEIVABLE,
                trade.bookNumber(),
                fund.account(trade.account()).orElseThrow().currency(),
                trade.signed(trade.amount().amount()).negate(),
                day);
    }

    private Instrument instrument(TradeDraft trade) {
        return Objects.requireNonNull(instruments.get(trade.instrument()));
    }
}

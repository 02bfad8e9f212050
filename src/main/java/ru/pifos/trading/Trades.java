package ru.pifos.trading;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.Posting;
import ru.pifos.market.Instruments;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.CashFlow;
import ru.pifos.payments.Claim;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.Orders;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.platform.Page;
import ru.pifos.platform.Records;
import ru.pifos.tables.ImportKind;
import ru.pifos.trading.domain.TradePostings;

/** Books trades. One waits until its day is calculated, and is then booked whatever it does to the fund. */
@Service
@Order(20)
@Transactional
public class Trades implements BookingStep, CashFlow.Source {

    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final Instruments instruments;

    private final Receivables receivables;
    private final Parties parties;
    private final ProductionCalendar calendar;
    private final Orders orders;

    Trades(
            JdbcClient jdbc,
            Ledger ledger,
            Instruments instruments,
            Receivables receivables,
            Parties parties,
            ProductionCalendar calendar,
            Orders orders) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.instruments = instruments;

        this.receivables = receivables;
        this.parties = parties;
        this.calendar = calendar;
        this.orders = orders;
    }

    public enum Status implements Labelled {
        WAITING,
        UNSETTLED,
        SETTLED
    }

    /** It is flagged if it broke one of the fund's rules. */
    public record Item(long id, @JsonUnwrapped TradeDraft trade, Status status, boolean flagged) {}

    public List<Item> after(Fund fund, long id) {
        return where(fund, "id > ? order by id limit " + Page.FETCH.max(), id);
    }

    /** The trade that a broker or a counterparty has given this number on a day. */
    public Item numbered(Fund fund, String account, LocalDate day, String number) {
        return where(fund, "number = ? and trade_date = ? and account = ?", number, day, account)
                .get(0);
    }

    /** Those made by the open day that no approved day holds as they now are. */
    List<TradeDraft> unreviewed(Fund fund) {
        return where(fund, "review <> 'DONE' and trade_date <= ? order by trade_date, id", fund.openDay()).stream()
                .map(Item::trade)
                .toList();
    }

    public Item get(Fund fund, long id) {
        return where(fund, "id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    @Override
    public void book(Fund fund) {
        List<Item> trades = unfinished(fund, fund.openDay());
        if (trades.isEmpty()) {
            return;
        }
        ledger.post(fund, postings(fund, trades));
        order(
                fund,
                trades.stream()
                        .filter(item -> item.status() == Status.WAITING
                                && item.trade().settlesByOrder(fund)
                                && item.trade().settlementDate().isAfter(fund.openingDate())
                                && item.trade().amount().signum() > 0)
                        .map(Item::trade)
                        .toList());
        jdbc.sql("""
            update trade set status = case when settlement_date > :day then 'UNSETTLED' else 'SETTLED' end
            where fund_id = :fund and status <> 'SETTLED' and trade_date <= :day""").param("day", fund.openDay()).param("fund", fund.id()).update();
    }

    @Override
    public List<CashFlow> expected(Fund fund, LocalDate through) {
        List<Item> trades = unfinished(fund, through);
        TradePostings postings = postingsOf(fund, trades);
        List<CashFlow> flows = new ArrayList<>();
        for (Item item : trades) {
            TradeDraft trade = item.trade();
            String currency = fund.account(trade.account()).orElseThrow().currency();
            boolean waiting = item.status() == Status.WAITING;
            if (waiting && trade.tradeDate().isAfter(fund.openingDate())) {
                flows.add(new CashFlow(
                        trade.tradeDate(),
                        currency,
                        trade.commission().negate(),
                        Text.of("trade.commissionFlow", trade.bookNumber()),
                        true));
            }
            if (trade.settlementDate().isAfter(fund.openingDate())
                    && !postings.isMargined(trade)
                    && (waiting || !trade.settlesByOrder(fund))) {
                flows.add(new CashFlow(
                        trade.settlementDate(),
                        currency,
                        new Money(trade.signed(trade.amount().amount())).negate(),
                        trade.title(),
                        true));
            }
        }
        return flows;
    }

    /** What calculating the open day would book. */
    List<Posting> pending(Fund fund) {
        return postings(fund, unfinished(fund, fund.openDay()));
    }

    /** Reverses a trade in the open day so that it can be booked afresh, unless money for it is on its way. */
    boolean unbook(Fund fund, TradeDraft trade) {
        Item item = where(fund, "key = ?", trade.bookNumber()).get(0);
        List<Receivable> claims = receivables.named(fund, List.of(trade.claimReference()));
        if (claims.stream().anyMatch(claim -> claim.settled().signum() != 0)
                || !orders.withdraw(fund, ImportKind.TRADES, trade.bookNumber())) {
            return false;
        }
        receivables.record(
                fund, claims.stream().map(claim -> claim.claim().withdrawn()).toList());
        ledger.post(
                fund,
                postingsOf(fund, List.of(item)).between(trade, Status.WAITING, item.status()).stream()
                        .map(Posting::reversal)
                        .toList());
        jdbc.sql("update trade set status = 'WAITING' where id = ?")
                .param(item.id())
                .update();
        return true;
    }

    /** Queues the payments for purchases, and claims the money for sales. */
    private void order(Fund fund, List<TradeDraft> trades) {
        Function<String, Party> counterparties = parties.lookUp(
                trades.stream()
                        .map(trade -> Objects.requireNonNull(trade.counterparty()))
                        .toList(),
                "counterparty");
        Map<String, NewPayment> purchases = new LinkedHashMap<>();
        List<Claim> sales = new ArrayList<>();
        for (TradeDraft trade : trades) {
            Party party = counterparties.apply(Objects.requireNonNull(trade.counterparty()));
            if (trade.side() == TradeDraft.Side.BUY) {
                purchases.put(
                        trade.bookNumber(),
                        NewPayment.to(party, fund, PaymentKind.TRADE, trade.number(), trade.amount(), trade.tradeDate())
                                .from(trade.account())
                                .by(trade.settlementDate()));
            } else {
                sales.add(new Claim(
                        trade.claimReference(),
                        Claim.Kind.TRADE,
                        party.code(),
                        Money.ROUBLE,
                        trade.amount(),
                        trade.tradeDate(),
                        trade.settlementDate(),
                        fund.rules()
                                .working(trade.title(), "trade.claimFormula")
                                .step("column.counterparty", party.name())
                                .step("column.trade_date", trade.tradeDate())
                                .step("column.quantity", trade.quantity())
                                .gives(trade.amount())));
            }
        }
        orders.raise(fund, ImportKind.TRADES, purchases);
        receivables.record(fund, sales);
    }

    private List<Item> unfinished(Fund fund, LocalDate through) {
        return where(fund, "status <> 'SETTLED' and trade_date <= ? order by trade_date, id", through);
    }

    private List<Item> where(Fund fund, String condition, Object... parameters) {
        return jdbc.sql("select * from trade where fund_id = ? and " + condition)
                .param(fund.id())
                .params(parameters)
                .query(Records.of(Item.class))
                .list();
    }

    private List<Posting> postings(Fund fund, List<Item> trades) {
        TradePostings postings = postingsOf(fund, trades);
        return trades.stream()
                .flatMap(item -> postings
                        .between(
                                item.trade(),
                                item.status(),
                                item.trade().settlementDate().isAfter(fund.openDay())
                                        ? Status.UNSETTLED
                                        : Status.SETTLED)
                        .stream())
                .toList();
    }

    private TradePostings postingsOf(Fund fund, List<Item> trades) {
        return new TradePostings(
                fund,
                calendar.days(),
                ledger.legs(fund),
                instruments.byCodes(
                        trades.stream().map(item -> item.trade().instrument()).toList()));
    }
}

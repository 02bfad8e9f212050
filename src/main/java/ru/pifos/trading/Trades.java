package ru.pifos.trading;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.annotation.Order;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.Posting;
import ru.pifos.market.Instrument;
import ru.pifos.market.Instruments;
import ru.pifos.market.MarketData;
import ru.pifos.market.Rate;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.trading.domain.Trade;
import ru.pifos.trading.domain.TradePostings;
import ru.pifos.trading.domain.TradeRepository;

/** Exchange trades. One waits until its day is calculated, and is then booked whatever it does to the fund. */
@Service
@Order(20)
@Transactional
public class Trades implements BookingStep {

    private final TradeRepository repository;
    private final Ledger ledger;
    private final Instruments instruments;
    private final MarketData market;
    private final Funds funds;
    private final ProductionCalendar calendar;
    private final Audit audit;

    Trades(
            TradeRepository repository,
            Ledger ledger,
            Instruments instruments,
            MarketData market,
            Funds funds,
            ProductionCalendar calendar,
            Audit audit) {
        this.repository = repository;
        this.ledger = ledger;
        this.instruments = instruments;
        this.market = market;
        this.funds = funds;
        this.calendar = calendar;
        this.audit = audit;
    }

    public enum Status implements Labelled {
        WAITING,
        UNSETTLED,
        SETTLED
    }

    public record Item(long id, @JsonUnwrapped TradeDraft trade, Status status) {}

    /** The same trade entered again is answered with the first. */
    @PreAuthorize(Permit.OPERATOR)
    public Item enter(String code, TradeDraft draft) {
        Fund fund = funds.lock(code);
        Optional<Item> earlier = repository.withNumbers(fund.id(), new String[] {draft.number()}).stream()
                .map(Trade::item)
                .findFirst();
        if (earlier.isPresent()) {
            return earlier.filter(item -> item.trade().equals(draft))
                    .orElseThrow(() -> Refusal.conflict("ALREADY_EXISTS", numberTaken(draft)));
        }
        Refusal.ifAny(checker(fund, List.of(draft)).apply(draft));
        audit.record(
                Action.TRADE_ENTERED,
                code,
                draft.number(),
                Text.from(List.of(
                        draft.side(),
                        draft.instrument(),
                        draft.quantity(),
                        draft.amount().amount())));
        return store(fund, List.of(draft)).get(0);
    }

    public List<Item> after(Fund fund, long id) {
        return repository.findByFundIdAndIdGreaterThanOrderById(fund.id(), id, Page.FETCH).stream()
                .map(Trade::item)
                .toList();
    }

    /** What calculating the open day would book. */
    public List<Posting> pending(Fund fund) {
        return postings(fund, repository.unfinished(fund.id(), fund.openDay()));
    }

    @Override
    public void book(Fund fund) {
        List<Trade> trades = repository.unfinished(fund.id(), fund.openDay());
        ledger.post(fund, postings(fund, trades));
        trades.forEach(trade -> trade.bookedThrough(fund.openDay()));
        repository.flush();
    }

    /** Finds each of these trades' faults. */
    Function<TradeDraft, List<Reason>> checker(Fund fund, List<TradeDraft> drafts) {
        WorkingDays days = calendar.days();
        Map<String, Instrument> known =
                instruments.byCodes(drafts.stream().map(TradeDraft::instrument).collect(Collectors.toSet()));
        return draft -> {
            List<Reason> faults = new ArrayList<>(fund.checkDate(draft.tradeDate(), "tradeDate", days));
            faults.addAll(days.check(draft.settlementDate(), "settlementDate"));
            Instrument instrument = known.get(draft.instrument());
            Optional<FundAccount> account = fund.account(draft.account()).filter(FundAccount::settlesTrades);
            if (instrument == null) {
                faults.add(Reason.of("instrument.unknown", draft.instrument()).in("instrument"));
            }
            if (account.isEmpty()) {
                faults.add(Reason.of("trade.badAccount", draft.account()).in("account"));
            } else if (instrument != null
                    && !instrument.currency().equals(account.get().currency())) {
                faults.add(Reason.of(
                                "trade.otherCurrency",
                                instrument.currency(),
                                account.get().currency())
                        .in("account"));
            }
            return faults;
        };
    }

    List<Item> store(Fund fund, List<TradeDraft> drafts) {
        funds.noteFacts(fund, drafts.stream().map(TradeDraft::tradeDate).toList());
        return repository
                .saveAllAndFlush(drafts.stream()
                        .map(draft -> new Trade(fund.id(), draft))
                        .toList())
                .stream()
                .map(Trade::item)
                .toList();
    }

    static Reason numberTaken(TradeDraft draft) {
        return Reason.of("trade.numberTaken", draft.number()).in("number");
    }

    /**
     * The rate here only splits the day's result between market and currency. NAV comes from the quantities, and its
     * calculation stops, undoing these postings, if the open day has no rate.
     */
    private List<Posting> postings(Fund fund, List<Trade> trades) {
        Map<List<Object>, BigDecimal> rates = new HashMap<>();
        TradePostings postings = new TradePostings(
                fund,
                calendar.days(),
                (currency, day) -> rates.computeIfAbsent(
                        List.of(currency, day),
                        key -> Stream.of(day, fund.openDay())
                                .flatMap(date -> market.rates(List.of(currency), date).values().stream())
                                .findFirst()
                                .map(Rate::rate)
                                .orElse(BigDecimal.ZERO)));
        return trades.stream()
                .flatMap(trade -> postings.of(trade.item()).stream())
                .toList();
    }
}

package ru.pifos.trading;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.dealing.Deliveries;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.market.Instrument;
import ru.pifos.market.MarketData;
import ru.pifos.payments.CashFlow;
import ru.pifos.payments.Claim;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.trading.domain.Entitlements;
import ru.pifos.trading.domain.Holding;
import ru.pifos.trading.domain.Replay;
import ru.pifos.valuation.Hindsight;
import ru.pifos.valuation.LineNote;

/** Brings the books to what a replay of the fund's securities gives: quantities, realised results and claims on issuers. */
@Service
@Order(22)
@Transactional
public class Positions implements BookingStep, LineNote.Source, CashFlow.Source, Hindsight {
    /** Every day's statement repeats these for every position. */
    private static final int LOTS_OF_A_POSITION = 3;

    private final Trades trades;
    private final MarketData market;
    private final Receivables receivables;
    private final Ledger ledger;
    private final Deliveries deliveries;
    private final Replays replays;
    private final MadeTrades made;

    /** A replay hands on each holding that it has not changed, and most have not. */
    private final Map<Holding, List<Working.Step>> lotsShown = Collections.synchronizedMap(new WeakHashMap<>());

    Positions(
            Trades trades,
            MarketData market,
            Receivables receivables,
            Ledger ledger,
            Deliveries deliveries,
            Replays replays,
            MadeTrades made) {
        this.made = made;
        this.trades = trades;
        this.market = market;
        this.receivables = receivables;
        this.ledger = ledger;
        this.deliveries = deliveries;
        this.replays = replays;
    }

    /** What calculating the open day would do to the quantities held. */
    public List<Posting> pending(Fund fund) {
        List<Posting> traded = trades.pending(fund);
        return Stream.concat(
                        traded.stream(),
                        moves(
                                fund,
                                replays.of(fund, fund.openDay()),
                                ledger.balances(fund).after(traded))
                                .stream())
                .toList();
    }

    @Override
    public void book(Fund fund) {
        Replay replay = replays.of(fund, fund.openDay());
        Balances balances = ledger.balances(fund, LedgerAccount.SECURITIES, LedgerAccount.REALISED_RESULT);
        List<Posting> postings = new ArrayList<>(moves(fund, replay, balances));
        Map<String, Money> realised = new TreeMap<>();
        balances.on(LedgerAccount.REALISED_RESULT).forEach(booked -> realised.put(booked.subject(), booked.amount()));
        replay.realised().forEach((code, result) -> realised.merge(code, result, Money::plus));
        realised.values().removeIf(more -> more.signum() == 0);
        realised.forEach((code, more) -> postings.add(Posting.on(
                fund.openDay(),
                Text.of("position.realisedMemo", code),
                Leg.debit(LedgerAccount.MARKET_RESULT, code, more),
                Leg.credit(LedgerAccount.REALISED_RESULT, code, more))));
        ledger.post(fund, postings);
        receivables.state(
                fund,
                Entitlements.restated(
                                stored(fund), entitlements(fund, replay).between(fund.openingDate(), fund.openDay()))
                        .stream()
                        .map(claim -> new Receivables.Stated(
                                claim,
                                switch (claim.kind()) {
                                    case COUPON -> LedgerAccount.COUPON_INCOME;
                                    case DIVIDEND -> LedgerAccount.DIVIDEND_INCOME;
                                    default -> LedgerAccount.MARKET_RESULT;
                                },
                                claim.kind() == Claim.Kind.COUPON ? "" : Entitlements.instrumentOf(claim)))
                        .toList());
    }

    @Override
    public List<Posting> missed(Fund fund, Balances balances) {
        return moves(fund, replays.of(fund, fund.openDay()), balances);
    }

    @Override
    public List<LineNote> notes(Fund fund) {
        Replay replay = replays.of(fund, fund.openDay());
        // On the opening day a position without a cost has none yet: its cost will be that day's value.
        Set<String> costless = fund.isOpening()
                ? replays.opening(fund).stream()
                        .filter(row -> row.cost() == null)
                        .map(Replays.Opening::asset)
                        .collect(Collectors.toSet())
                : Set.of();
        return replay.holdings().entrySet().stream()
                .filter(held -> !Objects.requireNonNull(
                                replay.facts().instruments().get(held.getKey()))
                        .kind()
                        .isMargined())
                .map(held -> {
                    String code = held.getKey();
                    boolean known = !costless.contains(code);
                    return new LineNote(
                            LedgerAccount.SECURITIES,
                            code,
                            null,
                            known
                                    ? lotsShown.computeIfAbsent(
                                            held.getValue(), holding -> steps(holding.lots(), LOTS_OF_A_POSITION))
                                    : List.of(),
                            known ? held.getValue().cost() : null,
                            Optional.ofNullable(replay.facts().bonds().get(code))
                                    .flatMap(bond -> bond.periodOf(fund.openDay()))
                                    .map(period -> replay.settledOn(code, period.holdersOn()))
                                    .orElse(null));
                })
                .toList();
    }

    /** Coupons, principal and dividends on what is held today, that are not claims yet. */
    @Override
    public List<CashFlow> expected(Fund fund, LocalDate through) {
        List<Claim> stored = stored(fund);
        Set<String> booked = stored.stream()
                .filter(claim -> claim.amount().signum() != 0)
                .map(Claim::reference)
                .collect(Collectors.toSet());
        return Entitlements.restated(
                        stored, entitlements(fund, replays.of(fund, through)).between(fund.openingDate(), through))
                .stream()
                .filter(claim -> !booked.contains(claim.reference()))
                .map(claim -> new CashFlow(
                        claim.dueOn(),
                        claim.currency(),
                        claim.amount(),
                        claim.working().subject(),
                        false))
                .toList();
    }

    /** By instrument, what is settled at the end of a day not after the open one. */
    public Map<String, BigDecimal> settledOn(Fund fund, LocalDate day) {
        Replay replay = replays.of(fund, fund.openDay());
        Map<String, BigDecimal> held = replay.facts().instruments().keySet().stream()
                .collect(Collectors.toMap(code -> code, code -> replay.settledOn(code, day)));
        // Until they are included, securities paid in are on the transit depo account.
        deliveries.included(fund).stream()
                .filter(item -> !day.isBefore(Objects.requireNonNull(item.valuedOn()))
                        && day.isBefore(Objects.requireNonNull(item.includedOn())))
                .forEach(item ->
                        held.merge(item.delivery().instrument(), item.delivery().quantity(), BigDecimal::subtract));
        return held;
    }

    /** What is left of one purchase. One held at the opening bears the opening's date. */
    public record Bought(LocalDate date, BigDecimal quantity) {}

    /**
     * The fund's securities through a day.
     *
     * @param lots by instrument, oldest first
     * @param converted by instrument, the day on which a conversion or a spin-off last gave it
     */
    public record History(
            Function<String, List<Bought>> lots,
            Function<String, Optional<LocalDate>> converted,
            List<TradeDraft> trades,
            List<TradeDraft> withCounterparties) {}

    /** The securities are replayed only if a lot or a conversion is asked for. */
    public History history(Fund fund, LocalDate through) {
        SingletonSupplier<Replay> replay = SingletonSupplier.of(() -> replays.of(fund, through));
        MadeTrades.Made all = made.of(fund);
        return new History(
                code -> replay.obtain().holdings().getOrDefault(code, new Holding()).lots().stream()
                        .map(lot -> new Bought(lot.date(), lot.quantity()))
                        .toList(),
                code -> Optional.ofNullable(replay.obtain().converted().get(code)),
                TradeDraft.through(all.trades(), through),
                TradeDraft.through(all.withCounterparties(), through));
    }

    private List<Claim> stored(Fund fund) {
        return receivables.startingWith(fund, Entitlements.PREFIXES).stream()
                .map(Receivable::claim)
                .toList();
    }

    Entitlements entitlements(Fund fund, Replay replay) {
        return new Entitlements(fund.rules(), replay, market::during);
    }

    /** Quantities move with no value of their own: the day's valuation gives it. Margined contracts close themselves. */
    private static List<Posting> moves(Fund fund, Replay replay, Balances balances) {
        Map<String, Instrument> known = replay.facts().instruments();
        // The books may hold what the facts no longer name, such as the target of a conversion that was withdrawn.
        return Stream.concat(
                        known.values().stream()
                                .filter(instrument -> !instrument.kind().isMargined())
                                .map(Instrument::code),
                        balances.on(LedgerAccount.SECURITIES).stream()
                                .map(Leg::subject)
                                .filter(code -> !known.containsKey(code)))
                .map(code -> new Leg(
                        LedgerAccount.SECURITIES,
                        code,
                        Leg.PIECES,
                        Optional.ofNullable(replay.holdings().get(code))
                                .map(Holding::quantity)
                                .orElse(BigDecimal.ZERO)
                                .subtract(balances.quantity(LedgerAccount.SECURITIES, code)),
                        Money.ZERO))
                .filter(move -> !move.isEmpty())
                .map(move -> Posting.on(fund.openDay(), replay.lastAction(move.subject()), move))
                .toList();
    }

    static List<Working.Step> steps(List<Holding.Purchase> lots, int listed) {
        List<Working.Step> steps = new ArrayList<>(lots.stream()
                .limit(listed)
                .map(lot -> new Working.Step(
                        Text.of("position.lot", lot.date(), Text.trimmed(lot.quantity())),
                        Text.from(lot.cost()),
                        lot.origin()))
                .toList());
        if (lots.size() > listed) {
            steps.add(new Working.Step(
                    Text.of("position.laterLots", lots.size() - listed),
                    Text.from(Money.sum(lots.subList(listed, lots.size()), Holding.Purchase::cost)),
                    null));
        }
        return steps;
    }
}

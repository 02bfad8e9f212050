package ru.pifos.trading.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.ledger.Legs;
import ru.pifos.market.Bond;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Instrument;
import ru.pifos.market.Price;
import ru.pifos.market.ScheduleEvent;
import ru.pifos.trading.TradeDraft;

/**
 * Plays a fund's securities from its opening through a day: what it holds and at what cost, what it has realised, and
 * what it held on each record date. Being worked out afresh, it takes a late or corrected fact like any other.
 */
public final class Replay {

    /** The order of events within a day. */
    private enum Moment {
        SPIN_OFF,
        CONVERSION,
        REPAYMENT,
        TRADE,
        EXPIRY
    }

    private record Event(LocalDate date, Moment moment, Runnable effect) {}

    /**
     * A sale, a repayment or an expiry.
     *
     * @param trade the sale's book number
     */
    public record Disposal(
            String instrument,
            LocalDate date,
            Text what,
            @Nullable String trade,
            Holding.Closed closed) {}

    /** Less than nothing of a security, at the end of a day. */
    public record Shortfall(String instrument, LocalDate date, BigDecimal quantity) {}

    private final Dealings facts;
    private final Legs rates;
    private final NavigableSet<LocalDate> eventDays = new TreeSet<>();
    private final LocalDate through;
    private final Map<String, Holding> holdings = new TreeMap<>();
    private final Map<String, NavigableMap<LocalDate, BigDecimal>> quantities = new HashMap<>();
    private final SingletonSupplier<Map<String, List<TradeDraft>>> trades;

    /** The instruments whose holding and quantities are still the earlier replay's own, and are copied before any change. */
    private final Set<String> shared = new HashSet<>();

    private final Map<String, Text> lastAction = new HashMap<>();
    private final Map<String, LocalDate> converted = new HashMap<>();
    private final List<Disposal> disposals = new ArrayList<>();
    private final Map<String, Money> realised = new HashMap<>();

    public Replay(Dealings facts, LocalDate through) {
        this(facts, through, null);
    }

    /** It goes on from where an earlier replay stopped, which must be one that {@link #leadsTo} this. */
    public Replay(Dealings facts, LocalDate through, @Nullable Replay earlier) {
        this.facts = facts;
        this.through = through;
        this.rates = new Legs(unit -> facts.rates(), facts.openDay());
        this.trades = SingletonSupplier.of(
                () -> facts.trades().stream().collect(Collectors.groupingBy(TradeDraft::instrument)));
        if (earlier == null) {
            facts.opening().forEach((code, lot) -> {
                holding(code).trade(lot);
                note(code, facts.openingDate());
            });
        } else {
            resume(earlier);
        }
        LocalDate after = earlier == null ? facts.openingDate() : earlier.through;
        List<Event> events = Stream.concat(
                        facts.paidIn().stream()
                                .map(this::paidIn)
                                .filter(event -> earlier == null || event.date().isAfter(after)),
                        events(after).filter(event -> event.date().isAfter(after)))
                .sorted(Comparator.comparing(Event::date).thenComparing(Event::moment))
                .toList();
        for (Event event : events) {
            eventDays.add(event.date());
            if (!event.date().isAfter(through)) {
                event.effect().run();
            }
        }
    }

    /** Whether those facts, played through that day, would pass through exactly this state. */
    public boolean leadsTo(Dealings other, LocalDate day) {
        return !through.isAfter(day) && !through.isBefore(facts.openingDate()) && facts.agreeThrough(through, other);
    }

    /** Whether playing through that day instead would give the same, because nothing happens in between. */
    public boolean standsOn(LocalDate day) {
        return Objects.equals(eventDays.floor(day), eventDays.floor(through));
    }

    public Dealings facts() {
        return facts;
    }

    /** By instrument, those emptied included. */
    public Map<String, Holding> holdings() {
        return Collections.unmodifiableMap(holdings);
    }

    public List<Disposal> disposals() {
        return Collections.unmodifiableList(disposals);
    }

    /** The disposals' results, by instrument. */
    public Map<String, Money> realised() {
        return Collections.unmodifiableMap(realised);
    }

    /** By instrument, the day on which a conversion or a spin-off last gave it to the fund. */
    public Map<String, LocalDate> converted() {
        return Collections.unmodifiableMap(converted);
    }

    /** The latest thing other than a trade that changed an instrument's quantity. */
    public Text lastAction(String code) {
        return lastAction.getOrDefault(code, Text.of("position.correctedMemo", code));
    }

    /** What the fund's custodian held for it at the end of a day: trades not yet settled do not count. */
    public BigDecimal settledOn(String code, LocalDate day) {
        LocalDate known = Collections.max(List.of(day, facts.openingDate()));

        boolean margined = Optional.ofNullable(facts.instruments().get(code))
                .filter(found -> found.kind().isMargined())
                .isPresent();
        return trades.obtain().getOrDefault(code, List.of()).stream()
                .filter(trade -> !margined
                        && !trade.tradeDate().isAfter(known)
                        && trade.settlementDate().isAfter(day))
                .map(trade -> afterSplits(trade, known))
                .reduce(heldOn(code, known), BigDecimal::subtract)
                .stripTrailingZeros();
    }

    /** The first day on which a security is short here, and was less so or not at all in the other replay. */
    public Optional<Shortfall> shorterThan(Replay other) {
        return quantities.keySet().stream()
                .filter(code -> !Objects.requireNonNull(facts.instruments().get(code))
                        .kind()
                        .isDerivative())
                .flatMap(code -> Stream.concat(byDay(code).keySet().stream(), other.byDay(code).keySet().stream())
                        .map(day -> new Shortfall(code, day, heldOn(code, day))))
                .filter(held -> held.quantity()
                                .compareTo(other.heldOn(held.instrument(), held.date())
                                        .min(BigDecimal.ZERO))
                        < 0)
                .min(Comparator.comparing(Shortfall::date).thenComparing(Shortfall::instrument));
    }

    /** The position at the end of a day, with the trades that are not yet settled. */
    public BigDecimal heldOn(String code, LocalDate day) {
        Map.Entry<LocalDate, BigDecimal> held = byDay(code).floorEntry(day);
        return held == null ? BigDecimal.ZERO : held.getValue();
    }

    private NavigableMap<LocalDate, BigDecimal> byDay(String code) {
        return quantities.getOrDefault(code, Collections.emptyNavigableMap());
    }

    private BigDecimal afterSplits(TradeDraft trade, LocalDate day) {
        BigDecimal quantity = trade.signed(trade.quantity());
        for (CorporateAction action : facts.actions()) {
            if (action.splits(trade.instrument(), trade.tradeDate(), day)) {
                quantity = action.applyTo(quantity);
            }
        }
        return quantity;
    }

    private void resume(Replay earlier) {
        holdings.putAll(earlier.holdings);
        quantities.putAll(earlier.quantities);
        shared.addAll(holdings.keySet());
        lastAction.putAll(earlier.lastAction);
        converted.putAll(earlier.converted);
        disposals.addAll(earlier.disposals);
        realised.putAll(earlier.realised);
        eventDays.addAll(earlier.eventDays.headSet(earlier.through, true));
    }

    private Stream<Event> events(LocalDate after) {
        return Stream.of(
                        facts
                                .trades()
                                .subList(
                                        TradeDraft.through(facts.trades(), after)
                                                .size(),
                                        facts.trades().size())
                                .stream()
                                .map(trade -> new Event(trade.tradeDate(), Moment.TRADE, () -> trade(trade))),
                        facts.actions().stream()
                                .filter(action -> action.changesCount() || action.spinsOff())
                                .map(action -> new Event(
                                        action.date(),
                                        action.spinsOff() ? Moment.SPIN_OFF : Moment.CONVERSION,
                                        () -> convert(action))),
                        facts.bonds().values().stream()
                                .flatMap(bond -> bond.payments().stream()
                                        .filter(ScheduleEvent::repaysPrincipal)
                                        .map(event ->
                                                new Event(event.date(), Moment.REPAYMENT, () -> repay(bond, event)))),
                        facts.instruments().values().stream()
                                .filter(instrument -> instrument.kind().isDerivative())
                                .map(this::expiry))
                .flatMap(events -> events);
    }

    private Event paidIn(Map.Entry<String, Holding.Purchase> lot) {
        LocalDate date = Collections.max(List.of(lot.getValue().date(), facts.openingDate()));
        return new Event(date, Moment.TRADE, () -> {
            holding(lot.getKey()).trade(lot.getValue());
            note(lot.getKey(), date);
        });
    }

    /** An option lapses at the end of its last day. A margined contract stands through it, for its last margin. */
    private Event expiry(Instrument instrument) {
        LocalDate last = Objects.requireNonNull(instrument.expiresOn());
        LocalDate date = instrument.kind().isMargined() ? last.plusDays(1) : last;
        Text what = Text.of("position.expiryMemo", instrument.code());
        return new Event(date, Moment.EXPIRY, () -> {
            lastAction.put(instrument.code(), what);
            dispose(new Disposal(
                    instrument.code(),
                    date,
                    what,
                    null,
                    holding(instrument.code()).close(Money.ZERO)));
        });
    }

    private void trade(TradeDraft trade) {
        Instrument instrument = Objects.requireNonNull(facts.instruments().get(trade.instrument()));
        Money cost = instrument.kind().isMargined()
                ? Money.ZERO
                : rates.roubles(
                        trade.signed(trade.amount()
                                .minus(couponIn(trade).orElse(Money.ZERO))
                                .amount()),
                        facts.currencyOf(trade),
                        trade.tradeDate());
        dispose(new Disposal(
                instrument.code(),
                trade.tradeDate(),
                trade.title(),
                trade.bookNumber(),
                holding(instrument.code())
                        .trade(new Holding.Purchase(
                                trade.tradeDate(),
                                Text.of("position.byTrade", trade.bookNumber()),
                                trade.signed(trade.quantity()),
                                cost))));
    }

    /**
     * The accrued coupon in a trade's amount: its own figure, or else the bond's for the settlement date. The trade date's stands in until
     * that is known, and is off by those days' coupon. There is none while nothing gives it.
     */
    public Optional<Money> couponIn(TradeDraft trade) {
        Bond bond = facts.bonds().get(trade.instrument());
        if (trade.accruedCoupon() != null || bond == null || trade.amount().signum() == 0) {
            return Optional.of(Objects.requireNonNullElse(trade.accruedCoupon(), Money.ZERO));
        }
        List<Price> rows = facts.settlementRows().getOrDefault(trade.bookNumber(), List.of());
        return bond.accruedInPrice(trade.settlementDate(), rows)
                .or(() -> bond.accruedInPrice(trade.tradeDate(), rows))
                .flatMap(coupon -> exchanged(
                        coupon.amount().multiply(trade.quantity()),
                        coupon.currency(),
                        facts.currencyOf(trade),
                        trade.tradeDate()))
                .map(Money::rounded);
    }

    private Optional<BigDecimal> exchanged(BigDecimal amount, String from, String to, LocalDate day) {
        Function<String, Optional<BigDecimal>> rate = code -> code.equals(Money.ROUBLE)
                ? Optional.of(BigDecimal.ONE)
                : facts.rates().on(code, day).or(() -> facts.rates().on(code, facts.openDay()));
        return from.equals(to) || amount.signum() == 0
                ? Optional.of(amount)
                : rate.apply(from)
                        .flatMap(sold -> rate.apply(to)
                                .map(bought -> amount.multiply(sold).divide(bought, MathContext.DECIMAL128)));
    }

    private void convert(CorporateAction action) {
        String target = Objects.requireNonNullElse(action.target(), action.instrument());
        if (action.target() != null && holding(action.instrument()).quantity().signum() > 0) {
            converted.put(target, action.date());
        }
        if (action.spinsOff()) {
            holding(action.instrument()).spinOff(action, holding(target));
        } else {
            holding(action.instrument()).convert(action, holding(target));
        }
        for (String code : List.of(action.instrument(), target)) {
            lastAction.put(
                    code,
                    Text.of(
                            "position.actionMemo",
                            action.kind(),
                            action.instrument(),
                            Objects.requireNonNull(action.oldCount()),
                            Objects.requireNonNull(action.newCount())));
            note(code, action.date());
        }
    }

    private void repay(Bond bond, ScheduleEvent event) {
        String code = event.instrument();
        Text what = Text.of("income.subject", event.kind(), code, event.date());
        BigDecimal entitled = settledOn(code, event.holdersOn());
        BigDecimal share = bond.shareRepaid(event);
        Money proceeds = rates.roubles(
                entitled.multiply(Objects.requireNonNull(event.amount())), event.currency(), event.date());
        lastAction.put(code, what);
        dispose(new Disposal(
                code,
                event.date(),
                what,
                null,
                share.compareTo(BigDecimal.ONE) == 0
                        ? holding(code).close(proceeds)
                        : holding(code).repay(share, entitled, proceeds)));
    }

    private void dispose(Disposal disposal) {
        if ((!disposal.closed().lots().isEmpty() || disposal.closed().proceeds().signum() != 0)
                && !Objects.requireNonNull(facts.instruments().get(disposal.instrument()))
                        .kind()
                        .isMargined()) {
            disposals.add(disposal);
            realised.merge(disposal.instrument(), disposal.closed().result(), Money::plus);
        }
        note(disposal.instrument(), disposal.date());
    }

    private void note(String code, LocalDate date) {
        BigDecimal held = holding(code).quantity();
        quantities.computeIfAbsent(code, key -> new TreeMap<>()).put(date, held);
    }

    private Holding holding(String code) {
        if (shared.remove(code)) {
            holdings.computeIfPresent(code, (key, held) -> held.copy());
            quantities.computeIfPresent(code, (key, byDay) -> new TreeMap<>(byDay));
        }
        return holdings.computeIfAbsent(code, key -> new Holding());
    }
}

package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.funds.FundAccount;
import ru.pifos.limits.Finding;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentKind;
import ru.pifos.rulebook.AssetKind;
import ru.pifos.rulebook.Measure;
import ru.pifos.trading.TradeDraft;
import ru.pifos.treasury.Contract;
import ru.pifos.treasury.Contracts;

/**
 * A fund at the end of a day, as its limits see it.
 *
 * @param trades all that it has made, in order
 * @param contracts those that run, or ran on the day of a deal under review
 */
public record Book(
        Money nav, Holdings assets, List<TradeDraft> trades, List<Contracts.Item> contracts, Standing standing) {

    /**
     * What no deal changes.
     *
     * @param subscribed the money included on each of the last few days
     * @param converted by instrument, the day on which a conversion gave it
     * @param dealt what issues and redemptions added to NAV since the day before
     */
    public record Standing(
            BigDecimal unitValue,
            Map<Measure.Owed, Money> owed,
            Supplier<NavigableMap<LocalDate, Money>> subscribed,
            Function<String, Optional<LocalDate>> converted,
            Money dealt,
            @Nullable Before before) {}

    /** The last approved day, and all that the fund has had to pay for redemptions since. */
    public record Before(LocalDate date, Money nav, Money cash, Money redemptions) {}

    /** As it would be with the trade made and settled. */
    public Book after(TradeDraft trade, Sources sources) {
        Holdings next = paid(traded(assets, trade, true, sources), trade, true, sources);
        return new Book(
                nav.plus(next.total()).minus(assets.total()),
                next,
                new AbstractList<>() {
                    // A view, since a what-if tries many sizes against years of trades.
                    @Override
                    public TradeDraft get(int index) {
                        return index == trades.size() ? trade : trades.get(index);
                    }

                    @Override
                    public int size() {
                        return trades.size() + 1;
                    }
                },
                contracts,
                standing);
    }

    /** As it would be between a sale and its settlement, while the buyer owes the money. */
    Book awaiting(TradeDraft sale, Sources sources) {
        Holdings next = traded(assets, sale, true, sources)
                .plus(Asset.claim(
                        Finding.TRADE + sale.bookNumber(),
                        sale.title(),
                        AssetKind.INVESTMENT_CLAIM,
                        money(sale, sources),
                        sale.counterparty()));
        return new Book(nav.plus(next.total()).minus(assets.total()), next, trades, contracts, standing);
    }

    /** As it will be once the trades that settle after one day and through another have. */
    public Book settled(LocalDate after, LocalDate through, Sources sources) {
        Holdings paid = new Holdings(List.of());
        Set<String> claims = new HashSet<>();
        for (TradeDraft trade : trades) {
            if (trade.settlementDate().isAfter(after) && !trade.settlementDate().isAfter(through)) {
                paid = paid(paid, trade, true, sources);
                claims.add(Finding.TRADE + trade.bookNumber());
            }
        }
        Holdings next = assets.without(asset -> claims.contains(asset.key()));
        for (Asset money : paid.all()) {
            next = next.plus(money);
        }
        return with(next);
    }

    /** With so many more pieces of what a corrected trade dealt in, paid for at its price unless that is still to come. */
    public Book corrected(TradeDraft trade, BigDecimal more, LocalDate approved, Sources sources) {
        Instrument instrument = sources.instrument(trade.instrument()).orElseThrow();
        Money worth = trade.quantity().signum() == 0
                ? Money.rounded(new Lots(sources)
                        .each(instrument)
                        .orElse(BigDecimal.ZERO)
                        .multiply(more))
                : money(trade, sources).times(more).dividedBy(trade.quantity());
        Holdings next = more.signum() < 0
                ? assets.minus(instrument, more.negate())
                : assets.plus(Asset.of(instrument, more, worth));
        return with(
                trade.settlementDate().isAfter(approved)
                        ? next
                        : next.plus(Asset.of(
                                sources.fund().account(trade.account()).orElseThrow(),
                                assets.total().minus(next.total()))));
    }

    public Book split(CorporateAction split) {
        return with(new Holdings(assets.all().stream()
                .map(asset -> asset.key().equals(split.instrument())
                        ? asset.sized(split.applyTo(asset.quantity()), asset.value())
                        : asset)
                .toList()));
    }

    private Book with(Holdings next) {
        return new Book(nav, next, trades, contracts, standing);
    }

    /** The derivatives that were open at the end of a day, which may be earlier than the book's. */
    List<Asset> derivativesOn(LocalDate day, Sources today) {
        return Stream.concat(
                        assets.all().stream().flatMap(asset -> Stream.ofNullable(asset.instrument())),
                        trades.stream()
                                .filter(trade -> day.isBefore(today.day()))
                                .map(TradeDraft::instrument)
                                .distinct()
                                .flatMap(code -> today.instrument(code).stream()))
                .filter(instrument -> instrument.kind().isDerivative()
                        && !Objects.requireNonNull(instrument.expiresOn()).isBefore(day))
                .distinct()
                .map(instrument -> {
                    Function<Boolean, BigDecimal> traded = later -> trades.stream()
                            .filter(trade -> trade.instrument().equals(instrument.code())
                                    && trade.tradeDate().isAfter(day) == later)
                            .map(trade -> trade.signed(trade.quantity()))
                            .reduce(BigDecimal.ZERO, BigDecimal::add);
                    boolean gone =
                            Objects.requireNonNull(instrument.expiresOn()).isBefore(today.day());
                    return Asset.of(
                            instrument,
                            gone
                                    ? traded.apply(false)
                                    : assets.quantity(instrument.code()).subtract(traded.apply(true)),
                            Money.ZERO);
                })
                .filter(Asset::isHeld)
                .toList();
    }

    public Book after(Contract contract, Sources sources) {
        return new Book(
                nav,
                placed(contract, true, sources),
                trades,
                Stream.concat(contracts.stream(), Stream.of(new Contracts.Item(0, contract, null, null, 0)))
                        .toList(),
                standing);
    }

    /** As it would be without what a trade did since the day before: its making, its settlement, or both. */
    public Book without(TradeDraft trade, boolean made, Sources sources) {
        Holdings next = made
                ? traded(assets, trade, false, sources)
                        .without(asset -> asset.key().equals(Finding.TRADE + trade.bookNumber()))
                : assets;
        List<TradeDraft> left = trades.stream()
                .filter(each -> !made || !each.bookNumber().equals(trade.bookNumber()))
                .toList();
        return new Book(
                nav,
                trade.settlementDate().isAfter(sources.day()) ? next : paid(next, trade, false, sources),
                left,
                contracts,
                standing);
    }

    public Book without(Contract contract, Sources sources) {
        return new Book(
                nav,
                placed(contract, false, sources),
                trades,
                contracts.stream()
                        .filter(item -> !item.contract().number().equals(contract.number()))
                        .toList(),
                standing);
    }

    /** As it would be had the purchases among these settled trades not been paid for. */
    Book unpaid(List<TradeDraft> settled, Sources sources) {
        Holdings back = new Holdings(List.of());
        for (TradeDraft trade : settled) {
            back = trade.side() == TradeDraft.Side.BUY ? paid(back, trade, false, sources) : back;
        }
        Holdings next = assets;
        for (Asset money : back.all()) {
            next = next.plus(money);
        }
        return with(next);
    }

    /**
     * By book number, how many of its instrument the fund had just before each of these trades, not counting those sold under a repo. One that is not
     * in the book comes after all that are.
     */
    Map<String, BigDecimal> heldBefore(List<TradeDraft> reviewed) {
        Map<String, BigDecimal> held = new HashMap<>();
        assets.all().stream()
                .filter(asset -> asset.instrument() != null && !asset.inRepo())
                .forEach(asset -> held.merge(asset.key(), asset.quantity(), BigDecimal::add));
        Map<String, BigDecimal> before = new HashMap<>();
        reviewed.forEach(
                trade -> before.put(trade.bookNumber(), held.getOrDefault(trade.instrument(), BigDecimal.ZERO)));
        // Those under review are usually among the last of many.
        Set<String> sought = new HashSet<>(before.keySet());
        for (int place = trades.size() - 1; place >= 0 && !sought.isEmpty(); place--) {
            TradeDraft trade = trades.get(place);
            BigDecimal then = held.merge(
                    trade.instrument(), trade.signed(trade.quantity()).negate(), BigDecimal::add);
            if (sought.remove(trade.bookNumber())) {
                before.put(trade.bookNumber(), then);
            }
        }
        return before;
    }

    private static Holdings traded(Holdings held, TradeDraft trade, boolean forward, Sources sources) {
        Instrument instrument = sources.instrument(trade.instrument()).orElseThrow();
        if ((trade.side() == TradeDraft.Side.BUY) != forward) {
            return held.minus(instrument, trade.quantity());
        }
        Asset bought = Asset.of(instrument, trade.quantity(), money(trade, sources));
        return held.plus(instrument.kind() == InstrumentKind.BOND ? bought.bought(trade.tradeDate()) : bought);
    }

    private static Holdings paid(Holdings held, TradeDraft trade, boolean forward, Sources sources) {
        Money money = money(trade, sources);
        return held.plus(Asset.of(
                sources.fund().account(trade.account()).orElseThrow(),
                (trade.side() == TradeDraft.Side.BUY) == forward ? money.negate() : money));
    }

    private static Money money(TradeDraft trade, Sources sources) {
        Instrument instrument = sources.instrument(trade.instrument()).orElseThrow();
        return instrument.kind().isMargined() ? Money.ZERO : sources.roubles(trade.amount(), instrument.currency());
    }

    private Holdings placed(Contract contract, boolean forward, Sources sources) {
        FundAccount account = sources.fund().account(contract.account()).orElseThrow();
        Money amount = sources.roubles(contract.amount(), account.currency());
        Holdings paid = assets.plus(Asset.of(account, contract.kind().lends() == forward ? amount.negate() : amount));
        if (!contract.kind().lends()) {
            return paid;
        }
        Asset placed = Asset.of(contract, amount);
        return forward ? paid.plus(placed) : paid.without(placed::isSame);
    }
}

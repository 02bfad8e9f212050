package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.funds.FundAccount;
import ru.pifos.limits.Finding;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentKind;
import ru.pifos.rulebook.Measure;
import ru.pifos.trading.TradeDraft;
import ru.pifos.treasury.Contract;
import ru.pifos.treasury.Contracts;

/**
 * A fund at the end of a day, as its limits see it.
 *
 * @param trades all that it has made, in order
 * @param contracts those that have run since the last approved day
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
            NavigableMap<LocalDate, Money> subscribed,
            Map<String, LocalDate> converted,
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
                Stream.concat(trades.stream(), Stream.of(trade)).toList(),
                contracts,
                standing);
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
    Book without(TradeDraft trade, boolean made, Sources sources) {
        Holdings next = made
                ? traded(assets, trade, false, sources)
                        .without(asset -> asset.key().equals(Finding.TRADE + trade.number()))
                : assets;
        return new Book(
                nav,
                trade.settlementDate().isAfter(sources.day()) ? next : paid(next, trade, false, sources),
                trades.stream()
                        .filter(each -> !made || !each.number().equals(trade.number()))
                        .toList(),
                contracts,
                standing);
    }

    Book without(Contract contract, Sources sources) {
        return new Book(
                nav,
                placed(contract, false, sources),
                trades,
                contracts.stream()
                        .filter(item -> !item.contract().number().equals(contract.number()))
                        .toList(),
                standing);
    }

    /** How many of its instrument the fund had just before a trade. */
    BigDecimal heldBefore(TradeDraft trade) {
        return trades.stream()
                .dropWhile(each -> !each.number().equals(trade.number()))
                .filter(each -> each.instrument().equals(trade.instrument()))
                .map(each -> each.signed(each.quantity()))
                .reduce(assets.quantity(trade.instrument()), BigDecimal::subtract);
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

package ru.pifos.valuation;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.ConcurrentReferenceHashMap;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.market.Bond;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Instrument;
import ru.pifos.market.Instruments;
import ru.pifos.market.Issuers;
import ru.pifos.market.MarketData;
import ru.pifos.market.Price;
import ru.pifos.market.ScheduleEvent;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.valuation.domain.Quotes;
import ru.pifos.valuation.domain.Valuer;

/** Gathers the market data for a fund's open day, and values its balances with them. It writes nothing. */
@Service
@Transactional
public class Valuation {

    private final Instruments instruments;
    private final MarketData market;
    private final Issuers issuers;
    private final ManualPrices manual;
    private final Receivables receivables;
    private final List<LineNote.Source> notes;
    private final ProductionCalendar calendar;
    private final ObjectProvider<Valued> others;
    private final ObjectProvider<Hindsight> hindsight;

    /** Each fund's last valuation. An approval reads all its inputs again, and nearly always finds them the same. */
    private final Map<Long, Map.Entry<Inputs, Portfolio>> last = new ConcurrentReferenceHashMap<>();

    Valuation(
            Instruments instruments,
            MarketData market,
            Issuers issuers,
            ManualPrices manual,
            Receivables receivables,
            List<LineNote.Source> notes,
            ProductionCalendar calendar,
            ObjectProvider<Valued> others,
            ObjectProvider<Hindsight> hindsight) {
        this.instruments = instruments;
        this.market = market;
        this.issuers = issuers;
        this.manual = manual;
        this.receivables = receivables;
        this.notes = notes;
        this.calendar = calendar;
        this.others = others;
        this.hindsight = hindsight;
    }

    private record Inputs(
            Fund fund,
            Quotes quotes,
            LocalDate freshFrom,
            List<Receivable> owed,
            List<LineNote> notes,
            Balances balances) {
        Portfolio value() {
            return new Valuer(fund, quotes, freshFrom, owed, notes).value(balances);
        }
    }

    public Portfolio value(Fund fund, Balances balances) {
        return value(fund, balances, feature -> true);
    }

    /** An approved day's balances, with what is now known to have been missing from them. */
    public Balances completed(Fund fund, Balances balances) {
        return balances.after(hindsight.stream()
                .flatMap(feature -> feature.missed(fund, balances).stream())
                .toList());
    }

    /** Values an approved day again. */
    public Portfolio revalue(Fund fund, Balances balances) {
        return value(fund, balances, Valued::looksBack);
    }

    private Portfolio value(Fund fund, Balances balances, Predicate<Valued> wanted) {
        Portfolio own = value(
                fund,
                balances,
                receivables.named(
                        fund,
                        balances.on(LedgerAccount.RECEIVABLES).stream()
                                .map(Leg::subject)
                                .toList()),
                notes.stream().flatMap(source -> source.notes(fund).stream()).toList());
        return others.orderedStream()
                .filter(wanted)
                .map(feature -> feature.value(fund, balances))
                .reduce(own, Portfolio::plus);
    }

    /** A quantity of a security that is not the fund's, by the fund's policy on a day. */
    public BiFunction<String, BigDecimal, Portfolio> appraiser(Fund fund, LocalDate day, Collection<String> codes) {
        Fund then = fund.asOf(day);
        Quotes quotes = quotes(
                then,
                new Balances(
                        codes.stream().map(code -> pieces(code, BigDecimal.ONE)).toList()));
        return (code, quantity) -> new Valuer(then, quotes, freshFrom(day), List.of(), List.of())
                .value(new Balances(List.of(pieces(code, quantity))));
    }

    private static Leg pieces(String instrument, BigDecimal quantity) {
        return new Leg(LedgerAccount.SECURITIES, instrument, Leg.PIECES, quantity, Money.ZERO);
    }

    /** The Bank sets a rate each working day for the next calendar day, so a fresh one is later than the last working day. */
    private LocalDate freshFrom(LocalDate day) {
        LocalDate lastWorking = calendar.days().inYear(day.getYear()).lower(day);
        return lastWorking == null ? day.withDayOfYear(1).minusDays(4) : lastWorking.plusDays(1);
    }

    private Quotes quotes(Fund fund, Balances balances) {
        LocalDate day = fund.openDay();
        LocalDate oldest = day.minusDays(fund.rules().nav().priceMaxAgeDays().value());
        Set<String> codes = Stream.of(LedgerAccount.SECURITIES, LedgerAccount.ACCRUED_COUPON)
                .flatMap(account -> balances.on(account).stream())
                .map(Leg::subject)
                .collect(Collectors.toCollection(HashSet::new));
        Map<String, List<Price>> prices = market.prices(codes, oldest, day);
        List<String> unpriced = unpriced(codes, prices, fund);
        // What was converted may itself have come from a conversion.
        for (List<String> targets = unpriced; !targets.isEmpty(); ) {
            targets = issuers.conversionsInto(targets).stream()
                    .map(CorporateAction::instrument)
                    .filter(codes::add)
                    .toList();
        }
        Map<String, Instrument> known = instruments.byCodes(codes);
        Map<String, List<Price>> rows = market.prices(codes, oldest, day);
        List<CorporateAction> actions = issuers.actions(codes);
        Map<String, Bond> bonds = issuers.bonds(known.values(), actions);
        Set<String> currencies = Stream.of(
                        balances.all().stream().map(Leg::unit),
                        known.values().stream().flatMap(Instrument::currencies),
                        bonds.values().stream()
                                .flatMap(bond -> bond.schedule().stream())
                                .map(ScheduleEvent::currency),
                        rows.values().stream().flatMap(List::stream).map(Price::currency),
                        rows.values().stream().flatMap(List::stream).map(Price::faceCurrency))
                .flatMap(each -> each)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        return new Quotes(
                known,
                rows,
                market.elsewhere(unpriced, oldest, day),
                market.rates(currencies, day),
                bonds,
                actions,
                manual.inForce(fund),
                calendar.days());
    }

    /** Those that have no price for the open day on their own board. */
    private static List<String> unpriced(Set<String> codes, Map<String, List<Price>> prices, Fund fund) {
        return codes.stream()
                .filter(code -> prices.getOrDefault(code, List.of()).stream()
                        .limit(1)
                        .noneMatch(row -> row.date().equals(fund.openDay())
                                && fund.rules().nav().priceLadder().value().stream()
                                        .anyMatch(field -> row.usable(field).isPresent())))
                .toList();
    }

    private Portfolio value(Fund fund, Balances balances, List<Receivable> owed, List<LineNote> lineNotes) {
        Inputs inputs = new Inputs(fund, quotes(fund, balances), freshFrom(fund.openDay()), owed, lineNotes, balances);
        Map.Entry<Inputs, Portfolio> known = last.get(fund.id());
        if (known == null || !known.getKey().equals(inputs)) {
            known = Map.entry(inputs, inputs.value());
            last.put(fund.id(), known);
        }
        return known.getValue();
    }
}

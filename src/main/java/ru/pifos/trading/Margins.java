package ru.pifos.trading;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.AccountKind;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.market.Instrument;
import ru.pifos.market.Instruments;
import ru.pifos.market.MarketData;
import ru.pifos.market.Price;
import ru.pifos.valuation.Hindsight;
import ru.pifos.valuation.LineNote;

/**
 * Variation margin: a position's worth at the settlement price, less what it was last marked or traded at, at the
 * day's rate. It is paid on the fund's rouble broker account. Without a price nothing is booked, and the
 * valuation says what is missing.
 */
@Component
@Order(23)
class Margins implements BookingStep, LineNote.Source, Hindsight {

    private final Ledger ledger;
    private final Instruments instruments;
    private final MarketData market;
    private final ProductionCalendar calendar;

    Margins(Ledger ledger, Instruments instruments, MarketData market, ProductionCalendar calendar) {
        this.ledger = ledger;
        this.instruments = instruments;
        this.market = market;
        this.calendar = calendar;
    }

    static Optional<FundAccount> accountOf(Fund fund) {
        return fund.openAccounts().stream()
                .filter(account -> account.kind() == AccountKind.BROKER
                        && account.currency().equals(Money.ROUBLE))
                .findFirst();
    }

    @Override
    public void book(Fund fund) {
        if (!instruments.anyMargined()) {
            return;
        }
        // A closed fund's day covers a month, in which the broker has paid margin daily.
        LocalDate first = fund.sealedThrough() == null
                ? fund.openDay()
                : fund.sealedThrough().plusDays(1);
        Balances period = ledger.movements(fund, first, fund.openDay());
        List<Instrument> contracts = margined(Stream.of(
                                held(ledger.balances(fund, LedgerAccount.SECURITIES, LedgerAccount.NOTIONAL)),
                                held(period),
                                period.on(LedgerAccount.VARIATION_MARGIN).stream())
                        .flatMap(legs -> legs))
                .toList();
        if (contracts.isEmpty()) {
            return;
        }
        first.datesUntil(fund.openDay().plusDays(1))
                .filter(calendar.days()::isWorking)
                .forEach(day -> {
                    Balances atEnd = Balances.of(Stream.concat(
                            ledger.balances(fund).all().stream(),
                            ledger.movements(fund, day.plusDays(1), fund.openDay()).all().stream()
                                    .map(Leg::negate)));
                    ledger.post(fund, mark(fund, contracts, atEnd, day));
                });
    }

    @Override
    public List<LineNote> notes(Fund fund) {
        if (!instruments.anyMargined()) {
            return List.of();
        }
        Balances balances = ledger.balances(fund, LedgerAccount.SECURITIES, LedgerAccount.NOTIONAL);
        List<Instrument> contracts = margined(held(balances)).toList();
        if (contracts.isEmpty()) {
            return List.of();
        }
        Balances today = ledger.movements(fund, fund.openDay(), fund.openDay());
        return contracts.stream()
                .map(contract -> new LineNote(
                        LedgerAccount.SECURITIES,
                        contract.code(),
                        null,
                        List.of(
                                new Working.Step(
                                        Text.of("margin.notional"),
                                        Text.of(
                                                "claim.amount",
                                                Text.trimmed(
                                                        balances.quantity(LedgerAccount.NOTIONAL, contract.code())),
                                                contract.currency()),
                                        null),
                                new Working.Step(
                                        Text.of("margin.today"),
                                        Text.from(today.amount(LedgerAccount.VARIATION_MARGIN, contract.code())
                                                .negate()),
                                        Text.of("source.ledger"))),
                        null,
                        null))
                .toList();
    }

    @Override
    public List<Posting> missed(Fund fund, Balances balances) {
        return mark(fund, margined(held(balances)).toList(), balances, fund.openDay());
    }

    private static Stream<Leg> held(Balances balances) {
        return Stream.concat(
                balances.on(LedgerAccount.SECURITIES).stream(), balances.on(LedgerAccount.NOTIONAL).stream());
    }

    private Stream<Instrument> margined(Stream<Leg> legs) {
        return instruments.byCodes(legs.map(Leg::subject).toList()).values().stream()
                .filter(instrument -> instrument.kind().isMargined())
                .sorted(Comparator.comparing(Instrument::code));
    }

    /** An expired contract is marked at its last day's price, and any other at its latest fresh one. */
    private List<Posting> mark(Fund fund, List<Instrument> contracts, Balances balances, LocalDate day) {
        List<String> codes = contracts.stream().map(Instrument::code).toList();
        LocalDate oldest = day.minusDays(fund.rules().nav().priceMaxAgeDays().value());
        Map<List<LocalDate>, Map<String, List<Price>>> byPeriod = new HashMap<>();
        List<Posting> postings = new ArrayList<>();
        for (Instrument contract : contracts) {
            LocalDate last = Objects.requireNonNull(contract.expiresOn());
            List<LocalDate> period = last.isBefore(day) ? List.of(last, last) : List.of(oldest, day);
            postings.addAll(mark(
                    fund,
                    contract,
                    balances,
                    day,
                    () -> byPeriod.computeIfAbsent(period, key -> market.prices(codes, period.get(0), period.get(1)))
                            .getOrDefault(contract.code(), List.of())));
        }
        return postings;
    }

    private List<Posting> mark(
            Fund fund, Instrument contract, Balances balances, LocalDate day, Supplier<List<Price>> prices) {
        LocalDate last = Objects.requireNonNull(contract.expiresOn());
        boolean expired = last.isBefore(day);
        BigDecimal held = balances.quantity(LedgerAccount.SECURITIES, contract.code());
        Optional<BigDecimal> price = held.signum() == 0
                ? Optional.of(BigDecimal.ZERO)
                : prices.get().stream()
                        .flatMap(row -> row.settlement(contract).stream())
                        .findFirst();
        if (price.isEmpty()) {
            return List.of();
        }
        BigDecimal worth = held.multiply(price.get()).multiply(Objects.requireNonNull(contract.multiplier()));
        BigDecimal change = worth.subtract(balances.quantity(LedgerAccount.NOTIONAL, contract.code()));
        // The opening cash holds the margin through the opening day, and a last day still open has had its own.
        boolean paid =
                fund.isOpening() || change.signum() == 0 || (expired && held.signum() == 0 && !fund.isSealed(last));
        Money margin = paid
                ? Money.ZERO
                : Money.rounded(
                        change.multiply(ledger.legs(fund).requireRate(contract.currency(), expired ? last : day)));
        FundAccount account = accountOf(fund).orElseThrow(() -> Refusal.invalid(Reason.of("trade.marginAccount")));
        Function<BigDecimal, Leg> notional =
                quantity -> new Leg(LedgerAccount.NOTIONAL, contract.code(), contract.currency(), quantity, Money.ZERO);
        Posting marked = Posting.on(
                day,
                Text.of("margin.memo", contract.code(), Text.trimmed(held), price.get()),
                notional.apply(change),
                Leg.debit(LedgerAccount.CASH, account.number(), margin),
                Leg.credit(LedgerAccount.VARIATION_MARGIN, contract.code(), margin));
        return expired
                ? List.of(
                        marked,
                        Posting.on(
                                day,
                                Text.of("position.expiryMemo", contract.code()),
                                notional.apply(worth.negate()),
                                new Leg(
                                        LedgerAccount.SECURITIES,
                                        contract.code(),
                                        Leg.PIECES,
                                        held.negate(),
                                        Money.ZERO)))
                : List.of(marked);
    }
}

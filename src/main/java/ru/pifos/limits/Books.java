package ru.pifos.limits;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Reviews;
import ru.pifos.ledger.Effect;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.limits.domain.Asset;
import ru.pifos.limits.domain.Book;
import ru.pifos.limits.domain.Deals;
import ru.pifos.limits.domain.Holdings;
import ru.pifos.limits.domain.Sources;
import ru.pifos.nav.Day;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavStatement;
import ru.pifos.payments.Claim;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.AssetKind;
import ru.pifos.rulebook.Measure;
import ru.pifos.trading.Positions;
import ru.pifos.trading.TradeDraft;
import ru.pifos.treasury.Contract;
import ru.pifos.treasury.Contracts;
import ru.pifos.treasury.RunningContracts;
import ru.pifos.valuation.ValuedLine;

/** Turns a day's statement into the book that limits see: who stands behind each line, and when each bond was bought. */
@Component
class Books {
    /** Longer than any rulebook's working days for new subscriptions. */
    private static final int SUBSCRIPTION_DAYS = 30;

    private final Positions positions;
    private final RunningContracts contracts;
    private final Receivables receivables;
    private final Days days;
    private final JdbcClient jdbc;
    private final Reviews reviews;

    Books(
            Positions positions,
            RunningContracts contracts,
            Receivables receivables,
            Days days,
            JdbcClient jdbc,
            Reviews reviews) {
        this.positions = positions;
        this.contracts = contracts;
        this.receivables = receivables;
        this.days = days;
        this.jdbc = jdbc;
        this.reviews = reviews;
    }

    static List<String> instruments(NavStatement statement) {
        return statement.lines().stream()
                .filter(line -> line.account() == LedgerAccount.SECURITIES)
                .map(ValuedLine::subject)
                .toList();
    }

    /** Brings an approved day's book to the quantities that its trades give now that some are corrected. */
    Book corrected(Sources sources, Book book, LocalDate day, Deals notInIt) {
        List<TradeDraft> changed = reviews.waiting(sources.fund(), Limits.TRADES, day).stream()
                .filter(trade -> !notInIt.trades().contains(trade))
                .toList();
        if (changed.isEmpty()) {
            return book;
        }
        Positions.History history = positions.history(sources.fund(), day);
        Book next = book;
        for (TradeDraft trade : changed) {
            BigDecimal late = notInIt.trades().stream()
                    .filter(each -> each.instrument().equals(trade.instrument())
                            && !each.tradeDate().isAfter(day))
                    .map(each -> each.signed(each.quantity()))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            BigDecimal more = history.lots().apply(trade.instrument()).stream()
                    .map(Positions.Bought::quantity)
                    .reduce(late.negate(), BigDecimal::add)
                    .subtract(next.assets().quantity(trade.instrument()));
            next = more.signum() == 0 ? next : next.corrected(trade, more, day, sources);
        }
        return next;
    }

    /** Deals that came too late for the statement are left out of the book. Its contracts are those that have run since a day. */
    Book of(Sources sources, NavStatement statement, Deals notInIt, LocalDate since) {
        Fund fund = sources.fund();
        LocalDate day = statement.figures().date();
        Optional<NavStatement> before = days.before(fund, day).map(Day::statement);
        Positions.History history = positions.history(fund, day);
        Set<String> late = notInIt.trades().stream()
                .filter(trade -> !trade.tradeDate().isAfter(day))
                .map(TradeDraft::bookNumber)
                .collect(Collectors.toSet());
        UnaryOperator<List<TradeDraft>> inIt = made -> late.isEmpty()
                ? made
                : made.stream()
                        .filter(trade -> !late.contains(trade.bookNumber()))
                        .toList();
        List<Contracts.Item> running = contracts.during(fund, since, day).stream()
                .filter(item -> !notInIt.contracts().contains(item.contract()))
                .toList();
        Holdings assets = new Holdings(assets(sources, statement, inIt.apply(history.withCounterparties()), running));
        sources.expect(
                assets.all().stream()
                        .flatMap(asset -> Stream.ofNullable(asset.obligor()))
                        .toList(),
                running.stream()
                        .flatMap(item -> Stream.ofNullable(item.contract().instrument()))
                        .toList());
        if (sources.rules().limits().asksYield()) {
            for (Asset bond : assets.all().stream()
                    .filter(asset -> asset.kind() == AssetKind.BOND)
                    .toList()) {
                Map<LocalDate, BigDecimal> byDay = new LinkedHashMap<>();
                history.lots()
                        .apply(bond.key())
                        .forEach(lot -> byDay.merge(lot.date(), lot.quantity(), BigDecimal::add));
                for (Map.Entry<LocalDate, BigDecimal> lot : byDay.entrySet()) {
                    assets = assets.dated(bond.key(), lot.getValue(), lot.getKey());
                }
            }
        }
        for (Contracts.Item item : running) {
            if (item.contract().kind() == Contract.Kind.REPO
                    && item.carriedOn(day).signum() > 0) {
                assets = assets.inRepo(
                        Objects.requireNonNull(item.contract().instrument()),
                        Objects.requireNonNull(item.contract().quantity()));
            }
        }
        Money redeemed = change(statement, Effect.REDEMPTIONS);
        return new Book(
                statement.figures().nav(),
                assets,
                inIt.apply(history.trades()),
                running,
                new Book.Standing(
                        statement.figures().unitValue(),
                        Map.of(
                                Measure.Owed.REDEMPTIONS,
                                on(statement, LedgerAccount.REDEMPTIONS_PAYABLE),
                                Measure.Owed.INCOME,
                                on(statement, LedgerAccount.INCOME_PAYABLE)),
                        SingletonSupplier.of(() -> subscribed(fund, day))::obtain,
                        history.converted(),
                        change(statement, Effect.ISSUES).plus(redeemed),
                        before.map(last -> new Book.Before(
                                        last.figures().date(),
                                        last.figures().nav(),
                                        cash(last),
                                        on(last, LedgerAccount.REDEMPTIONS_PAYABLE)
                                                .minus(redeemed)))
                                .orElse(null)));
    }

    private List<Asset> assets(
            Sources sources,
            NavStatement statement,
            List<TradeDraft> withCounterparties,
            List<Contracts.Item> running) {
        Map<String, Claim> claims = receivables
                .named(
                        sources.fund(),
                        statement.lines().stream()
                                .filter(line -> line.account() == LedgerAccount.RECEIVABLES)
                                .map(ValuedLine::subject)
                                .toList())
                .stream()
                .map(Receivable::claim)
                .collect(Collectors.toMap(Claim::reference, claim -> claim));
        Map<String, TradeDraft> sales = new HashMap<>();
        withCounterparties.forEach(trade -> {
            sales.put(trade.bookNumber(), trade);
            sales.put(trade.claimReference(), trade);
        });
        Map<String, Contract> placed = running.stream()
                .map(Contracts.Item::contract)
                .collect(Collectors.toMap(Contract::number, contract -> contract));
        return statement.lines().stream()
                .filter(line -> line.isAsset() || line.account() == LedgerAccount.SECURITIES)
                .map(line -> switch (line.account()) {
                    case SECURITIES ->
                        Asset.of(
                                sources.instrument(line.subject()).orElseThrow(),
                                line.quantity(),
                                line.isAsset() ? line.value() : Money.ZERO);
                    case CASH -> Asset.of(sources.fund().account(line.subject()).orElseThrow(), line.value());
                    case PROPERTY, PROPERTY_BOUGHT ->
                        Asset.claim(
                                line.account() + " " + line.subject(),
                                line.name(),
                                AssetKind.REAL_ESTATE,
                                line.value(),
                                null);
                    case VAT_RECOVERABLE ->
                        Asset.claim(line.account().name(), line.name(), AssetKind.OTHER_CLAIM, line.value(), null);
                    case DEPOSITS, REPO_RECEIVABLE ->
                        Optional.ofNullable(placed.get(line.subject()))
                                .map(contract -> Asset.of(contract, line.value()))
                                .orElseGet(() -> Asset.claim(
                                        line.subject(), line.name(), AssetKind.INVESTMENT_CLAIM, line.value(), null));
                    default -> claim(sources.fund(), line, sales.get(line.subject()), claims.get(line.subject()));
                })
                .toList();
    }

    /** A claim that is not stored yet is the day's own, on the manager. */
    private static Asset claim(Fund fund, ValuedLine line, @Nullable TradeDraft sale, @Nullable Claim claim) {
        if (line.account() == LedgerAccount.TRADE_RECEIVABLE
                || (sale != null && claim != null && claim.kind() == Claim.Kind.TRADE)) {
            return Asset.claim(
                    Finding.TRADE + (sale == null ? line.subject() : sale.bookNumber()),
                    line.name(),
                    AssetKind.INVESTMENT_CLAIM,
                    line.value(),
                    sale == null ? null : sale.counterparty());
        }
        boolean other = claim == null
                || Set.of(Claim.Kind.MANAGER, Claim.Kind.EXCHANGE, Claim.Kind.OTHER)
                        .contains(claim.kind());
        return Asset.claim(
                line.subject(),
                line.name(),
                other ? AssetKind.OTHER_CLAIM : AssetKind.INVESTMENT_CLAIM,
                line.value(),
                claim == null ? fund.manager() : claim.debtor());
    }

    private NavigableMap<LocalDate, Money> subscribed(Fund fund, LocalDate day) {
        NavigableMap<LocalDate, Money> sums = new TreeMap<>();
        jdbc.sql(
                        "select e.date, sum(r.amount) as amount from register_entry e join receipt r on r.entry_id = e.id where e.fund_id = ? and e.date between ? and ? group by e.date")
                .params(
                        fund.id(),
                        Collections.max(List.of(
                                day.minusDays(SUBSCRIPTION_DAYS),
                                fund.isBroughtIn() ? fund.openingDate().plusDays(1) : fund.booksFrom())),
                        day)
                .query(row -> {
                    sums.put(Sql.date(row, "date"), Sql.money(row, "amount"));
                });
        return sums;
    }

    private static Money on(NavStatement statement, LedgerAccount account) {
        return Money.sum(
                statement.lines().stream()
                        .filter(line -> line.account() == account)
                        .toList(),
                ValuedLine::value);
    }

    private static Money cash(NavStatement statement) {
        return Money.sum(
                statement.lines().stream()
                        .filter(line ->
                                line.group() == ValuedLine.Group.ROUBLES || line.group() == ValuedLine.Group.CURRENCY)
                        .toList(),
                ValuedLine::value);
    }

    private static Money change(NavStatement statement, Effect effect) {
        return Money.sum(
                statement.changes().stream()
                        .filter(change -> change.effect() == effect)
                        .toList(),
                NavStatement.Change::amount);
    }
}

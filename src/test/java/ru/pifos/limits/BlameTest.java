package ru.pifos.limits;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ru.pifos.access.Users;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.funds.Funds;
import ru.pifos.limits.domain.Asset;
import ru.pifos.limits.domain.Book;
import ru.pifos.limits.domain.Deals;
import ru.pifos.limits.domain.Declaration;
import ru.pifos.limits.domain.Holdings;
import ru.pifos.limits.domain.Sources;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentKind;
import ru.pifos.rulebook.AssetKind;
import ru.pifos.rulebook.LimitRules;
import ru.pifos.rulebook.Measure;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.trading.TradeDraft;
import ru.pifos.treasury.Contract;
import ru.pifos.treasury.Contracts;

/** Finding the deals that caused a breach, in seeded books that are held against a limit of every kind. */
class BlameTest {
    private static final LocalDate YESTERDAY = LocalDate.of(2021, 5, 25);
    private static final LocalDate TODAY = YESTERDAY.plusDays(1);
    private static final String LIMITS = """
            lookThrough: [FUND_UNIT, DERIVATIVE]
            leaveOut: [REDEMPTIONS]
            leaveOutAtBrokers: true
            - {rule: BONDS, %1$s, kind: CLASS_SHARE, percent: 25, lots: true, assets: [{kinds: [BOND, DERIVATIVE]}]}
            - {rule: LIQUID, %1$s, kind: FLOOR, percent: 70, assets: [{kinds: [CASH, BROKER_CASH]}, %2$s]}
            - {rule: TARGET, %1$s, kind: SHARE_OF_DAYS, percent: 18, days: 1, outOf: 1, assets: [{kinds: [SHARE]}]}
            - {rule: LEVERAGE, %1$s, kind: LEVERAGE, percent: 8, counts: [DERIVATIVES, FORWARDS, LOANS]}
            """.formatted(
                    "title: {ru: \"Лимит\", en: \"Limit\"}, basis: PRACTICE",
                    "{kinds: [BOND], yield: {overCurve: 1.5, overKeyRate: 1, overRuonia: 1.5}}")
            .replaceAll("(?m)^(?=l)", "      ")
            .replaceAll("(?m)^-", "    -");

    private static final List<String> PARTIES = List.of("BANK", Cases.party("COMPANY"), Cases.party("COMPANY"));
    private static final List<String> CODES = instruments();
    private static final Sources SOURCES = sources();

    @Test
    void theVerdictsAreThoseOfMeasuringTheWholeBookWithoutEachDeal() {
        Set<String> seen = new HashSet<>();
        for (int seed = 0; seed < 25; seed++) {
            Day day = new Day(seed, 10);
            Declaration.Review review = new Declaration(SOURCES).review(day.book, day.deals);
            List<Finding> breaches = breaches(review.findings(), finding -> !finding.isOfDeal());
            Set<String> flagged = breaches(review.findings(), Finding::isOfDeal).stream()
                    .map(Finding::subject)
                    .collect(Collectors.toSet());
            for (Finding breach : breaches) {
                List<String> guilty = day.guiltyOf(breach);
                flagged.addAll(guilty);
                seen.add(breach.rule() + " " + guilty.isEmpty());
                assertThat(breach.cause())
                        .as("seed %s, %s", seed, breach.key())
                        .isEqualTo(guilty.isEmpty() ? LimitRules.Cause.MARKET : LimitRules.Cause.TRADE);
            }
            assertThat(review.flagged()).as("seed " + seed).isEqualTo(flagged);
        }
        assertThat(seen)
                .contains("ALLOWED_ASSETS false", "ONE_ENTITY false", "BONDS false", "LIQUID false", "LEVERAGE false")
                .contains("TARGET false", "ALLOWED_ASSETS true", "TARGET true");
    }

    /** Measuring a book builds its findings, so the bytes that it allocates count its work. */
    @Test
    void tenTimesTheTradesAreAtMostTwelveTimesTheWork() {
        bytesToReview(40);
        assertThat(bytesToReview(400)).isLessThan(12 * bytesToReview(40));
    }

    private static long bytesToReview(int trades) {
        Day day = new Day(1, trades);
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = thread.getCurrentThreadAllocatedBytes();
        Declaration.Review review = new Declaration(SOURCES).review(day.book, day.deals);
        long bytes = thread.getCurrentThreadAllocatedBytes() - before;
        assertThat(breaches(review.findings(), finding -> !finding.isOfDeal())).isNotEmpty();
        return bytes;
    }

    private static List<Finding> breaches(List<Finding> findings, Predicate<Finding> wanted) {
        return findings.stream()
                .filter(finding -> finding.status() == LimitStatus.BREACHED)
                .filter(wanted)
                .toList();
    }

    /** A book with today's trades and contracts, and yesterday's trades that settle today. The trades' sum does not depend on their number. */
    private static final class Day {
        final Book book;
        final Deals deals;
        private final Random random;
        private final List<Asset> assets = new ArrayList<>();
        private final List<TradeDraft> trades = new ArrayList<>();

        Day(int seed, int count) {
            random = new Random(seed);
            SOURCES.fund()
                    .accounts()
                    .forEach(account -> assets.add(Asset.of(account, roubles(random.nextInt(150_000)))));
            for (String code : CODES) {
                Instrument instrument = SOURCES.instrument(code).orElseThrow();
                boolean derivative = instrument.kind().isDerivative();
                int pieces = derivative ? random.nextInt(60_000) - 40_000 : random.nextInt(1000);
                Asset held = Asset.of(instrument, BigDecimal.valueOf(pieces), roubles(derivative ? 0 : pieces * 100));
                if (instrument.kind() == InstrumentKind.BOND) {
                    for (LocalDate day : List.of(YESTERDAY, TODAY)) {
                        assets.add(held.bought(day));
                        trade(code + " " + day, day, code, TradeDraft.Side.BUY, 100);
                    }
                } else if (random.nextInt(4) > 0) {
                    assets.add(held);
                }
            }
            IntStream.range(0, count)
                    .forEach(i -> trade(
                            "" + i,
                            5 * i < 2 * count ? YESTERDAY : TODAY,
                            any(CODES),
                            random.nextBoolean() ? TradeDraft.Side.BUY : TradeDraft.Side.SELL,
                            4000 / count));
            List<Contract> contracts = List.of(contract(Contract.Kind.DEPOSIT), contract(Contract.Kind.LOAN));
            assets.add(Asset.of(contracts.get(0), contracts.get(0).amount()));
            Holdings holdings = new Holdings(assets);
            book = new Book(
                    holdings.total(),
                    holdings,
                    trades,
                    contracts.stream()
                            .map(contract -> new Contracts.Item(0, contract, null, null, 1))
                            .toList(),
                    new Book.Standing(
                            BigDecimal.ONE,
                            Map.of(Measure.Owed.REDEMPTIONS, roubles(random.nextInt(200_000))),
                            TreeMap::new,
                            code -> Optional.empty(),
                            Money.ZERO,
                            new Book.Before(YESTERDAY, holdings.total(), Money.ZERO, roubles(1))));
            deals = new Deals(
                    trades.stream()
                            .filter(trade -> trade.tradeDate().equals(TODAY))
                            .toList(),
                    contracts.subList(0, random.nextInt(3)),
                    true);
        }

        /** The rule as it is stated: the whole book is measured again for each deal. */
        List<String> guiltyOf(Finding breach) {
            List<TradeDraft> settled = trades.stream()
                    .filter(trade -> trade.tradeDate().equals(YESTERDAY)
                            && trade.settlementDate().equals(TODAY))
                    .toList();
            Book unpaid = book;
            for (TradeDraft trade : settled) {
                unpaid = trade.side() == TradeDraft.Side.BUY ? unpaid.without(trade, false, SOURCES) : unpaid;
            }
            boolean anyway = !breaches(
                            measured(unpaid, breach), same -> same.key().equals(breach.key()))
                    .isEmpty();
            Predicate<Book> lessens = other -> Declaration.isWorse(breach, Declaration.risks(measured(other, breach)));
            List<String> guilty = new ArrayList<>();
            trades.stream()
                    .filter(trade -> settled.contains(trade)
                            ? lessens.test(book.without(trade, false, SOURCES))
                                    || (!anyway && lessens.test(book.without(trade, true, SOURCES)))
                            : deals.trades().contains(trade) && lessens.test(book.without(trade, true, SOURCES)))
                    .forEach(trade -> guilty.add(Finding.TRADE + trade.bookNumber()));
            deals.contracts().stream()
                    .filter(contract -> lessens.test(book.without(contract, SOURCES)))
                    .forEach(contract -> guilty.add(Finding.CONTRACT + contract.number()));
            return guilty;
        }

        private static List<Finding> measured(Book book, Finding breach) {
            return new Declaration(SOURCES)
                    .of(book, Deals.NONE, rule -> rule.code().equals(breach.rule()));
        }

        private void trade(String number, LocalDate date, String instrument, TradeDraft.Side side, int most) {
            int pieces = 1 + random.nextInt(most);
            TradeDraft trade = new TradeDraft(
                    number,
                    date,
                    TODAY.plusDays(random.nextInt(2)),
                    side,
                    instrument,
                    BigDecimal.valueOf(pieces),
                    roubles(pieces * (95 + random.nextInt(12))),
                    Money.ZERO,
                    any(List.of(TestFund.BROKER, TestFund.SETTLEMENT)),
                    null,
                    random.nextBoolean() ? any(PARTIES) : null,
                    true,
                    false,
                    random.nextInt(4) == 0,
                    number);
            trades.add(trade);
            if (trade.side() == TradeDraft.Side.SELL && trade.settlementDate().isAfter(TODAY)) {
                assets.add(Asset.claim(
                        Finding.TRADE + number,
                        trade.title(),
                        AssetKind.INVESTMENT_CLAIM,
                        trade.amount(),
                        trade.counterparty()));
            }
        }

        private Contract contract(Contract.Kind kind) {
            return new Contract(
                    kind.name(),
                    kind,
                    any(PARTIES),
                    TestFund.SETTLEMENT,
                    TODAY,
                    TODAY.plusDays(30),
                    roubles(1 + random.nextInt(40_000)),
                    Percent.ZERO,
                    Contract.Interest.AT_END,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null);
        }

        private String any(List<String> codes) {
            return codes.get(random.nextInt(codes.size()));
        }

        private static Money roubles(int amount) {
            return Money.rounded(BigDecimal.valueOf(amount));
        }
    }

    /** Each party's share and bond, a future on one of the shares, a future of unknown size, and a fund of unknown composition. */
    private static List<String> instruments() {
        TargetAssetsTest.rates();
        List<String> codes = new ArrayList<>();
        for (String party : PARTIES) {
            String bond = Cases.profiled(Cases.security("BOND", party), "coupon=FIXED", "exchange=MISX");
            Cases.table(
                    "bond-schedules",
                    "instrument,kind,date,starts_on,amount,currency,initial_face",
                    bond + ",COUPON,2022-05-25,2021-05-25,10,RUB,100",
                    bond + ",MATURITY,2022-05-25,,100,RUB,100");
            codes.addAll(List.of(Cases.profiled(Cases.security("SHARE", party), "exchange=MISX"), bond));
        }
        codes.add(Cases.profiled(
                Cases.security("FUTURE", "FIRM"), "underlyingKind=INSTRUMENT", "underlying=" + codes.get(2)));
        codes.add(Cases.security("OPTION", "FIRM"));
        codes.add(Cases.security("FUND_UNIT", PARTIES.get(2)));
        return codes;
    }

    private static Sources sources() {
        TestFund fund =
                Cases.fund(Rulebooks.withoutFees("template-open").replace("      leaveOut: [REDEMPTIONS]\n", LIMITS));
        return Pifos.bean(Users.class)
                .actor("test-operator")
                .orElseThrow()
                .perform(() -> Pifos.bean(StoredSources.class)
                        .of(Pifos.bean(Funds.class).get(fund.code), TODAY, CODES));
    }
}

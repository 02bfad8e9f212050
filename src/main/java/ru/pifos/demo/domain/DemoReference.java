package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.market.InstrumentKind;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.SourceFile;

/** The invented data that limits are checked against: profiles, ratings, rates, an index, and each fund's own past. */
public final class DemoReference {
    private static final String INDEX = "MCFTR";
    private static final int WORKING_DAYS_IN_QUARTER = 60;
    private static final List<String> GRADES = List.of("BBB+(RU)", "BB+(RU)", "A-(RU)", "BBB-(RU)", "BB(RU)");

    private final DemoMarket market;
    private final WorkingDays calendar;
    private final LocalDate since;

    public DemoReference(DemoMarket market, WorkingDays calendar) {
        this.market = market;
        this.calendar = calendar;
        this.since = market.days().get(0).minusYears(2);
    }

    /** The tables that all funds share, in the order of loading. */
    public Map<ImportKind, SourceFile> shared() {
        Csv parties = new Csv("party-profiles", "party;date;country");
        Stream.concat(Cast.BANKS.stream(), DemoMarket.PAPERS.stream().map(DemoMarket.Paper::issuer))
                .forEach(member -> parties.row(member.code(), since, "RU"));
        Csv ratings = new Csv("ratings", "rated;agency;date;rating").row(Money.ROUBLE, "ACRA", since, "AAA(RU)");
        List<DemoMarket.Paper> bonds = DemoMarket.PAPERS.stream()
                .filter(paper ->
                        paper.kind() == InstrumentKind.BOND && !paper.code().equals(DemoMarket.FEDERAL))
                .toList();
        IntStream.range(0, bonds.size())
                .forEach(i -> ratings.row(bonds.get(i).issuer().code(), "ACRA", since, GRADES.get(i % GRADES.size())));
        Csv curve = new Csv("yield-curve", "date;term;annual_rate");
        Csv rates = new Csv("interest-rates", "benchmark;date;annual_rate").row("KEY_RATE", since, "12");
        market.days().forEach(day -> {
            curve.row(day, "0.25", "11.4").row(day, 1, "11.1").row(day, 3, "10.8");
            rates.row("RUONIA", day, "11.85");
        });
        Csv members = new Csv("index-members", "index;date;instrument;weight");
        Csv compositions = new Csv("fund-compositions", "instrument;date;issuer;weight");
        IntStream.iterate(0, i -> i < market.days().size(), i -> i + WORKING_DAYS_IN_QUARTER)
                .mapToObj(market.days()::get)
                .forEach(day -> {
                    DemoFund.INDEX.holdings().forEach(code -> members.row("IMOEX", day, code, "16.67"));
                    compositions
                            .row("DMGF", day, Cast.CURRENCY_BANK.code(), 20)
                            .row("DMGF", day, Cast.BULLION_BANK.code(), 80);
                });
        return new EnumMap<>(Map.of(
                ImportKind.INSTRUMENT_PROFILES,
                profiles(),
                ImportKind.PARTY_PROFILES,
                parties.file(),
                ImportKind.RATINGS,
                ratings.file(),
                ImportKind.YIELD_CURVE,
                curve.file(),
                ImportKind.INTEREST_RATES,
                rates.file(),
                ImportKind.INDEX_MEMBERS,
                members.file(),
                ImportKind.FUND_COMPOSITIONS,
                compositions.file(),
                ImportKind.AFFILIATES,
                new Csv("affiliates", "party;manager;starts_on;tie")
                        .row(Cast.INSURER.code(), Cast.MANAGER.code(), since, "PARTICIPANT")
                        .file()));
    }

    /** What a fund brings from before its opening. */
    public Map<ImportKind, SourceFile> of(DemoFund fund, DemoOpening opening, LocalDate first) {
        Map<ImportKind, SourceFile> files = new EnumMap<>(ImportKind.class);
        if (fund.equals(DemoFund.INDEX)) {
            index(opening, first, files);
        } else if (!fund.isClosed()) {
            Csv flows = new Csv(fund.code() + "-flows", "month;units_before;units_issued;units_redeemed");
            Random random = new Random(fund.number());
            IntStream.rangeClosed(0, 37)
                    .forEach(back -> flows.row(
                            first.minusMonths(back),
                            120_000,
                            1_000 + random.nextInt(3_000),
                            1_000 + random.nextInt(6_000)));
            files.put(ImportKind.MONTHLY_FLOWS, flows.file());
        }
        if (fund.holdings().contains(DemoMarket.FLOATER)) {
            Csv yields = new Csv(fund.code() + "-yields", "instrument;date;annual_rate;duration")
                    .row(DemoMarket.UNQUOTED, market.back(11), "21", "1.1");
            fund.holdings().forEach(bond -> yields.row(bond, calendar.minus(first, 16), "16.06", "0.9"));
            IntStream.range(0, 14).forEach(back -> yields.row(DemoMarket.FLOATER, market.back(back), "16.06", ""));
            Csv shares = new Csv(fund.code() + "-shares", "rule;date;share");
            calendar.inYear(first.getYear())
                    .headSet(first)
                    .forEach(day -> shares.row("TARGET_ASSETS", day, day.getDayOfYear() % 9 == 0 ? 78 : 88));
            files.putAll(Map.of(ImportKind.PURCHASE_YIELDS, yields.file(), ImportKind.EARLIER_SHARES, shares.file()));
        }
        return files;
    }

    /** Before the opening the index ran a little ahead of the fund. After it, it is the basket that the fund holds. */
    private void index(DemoOpening opening, LocalDate first, Map<ImportKind, SourceFile> files) {
        NavigableMap<LocalDate, BigDecimal> prices = new TreeMap<>(opening.unitValues());
        BigDecimal start = BigDecimal.valueOf(DemoFund.INDEX.unitValue());
        first.datesUntil(market.back(0).plusDays(1))
                .filter(calendar::isWorking)
                .forEach(day -> prices.put(
                        day,
                        DemoFund.INDEX.holdings().stream()
                                .map(code -> market.growth(code, first, day).multiply(new BigDecimal("0.15")))
                                .reduce(new BigDecimal("0.1"), BigDecimal::add)
                                .multiply(start)
                                .setScale(2, RoundingMode.HALF_UP)));
        Csv values = new Csv("index-values", "index;date;index_value");
        Csv indicative = new Csv("indicative-prices", "date;price");
        prices.forEach((day, price) -> {
            values.row(
                    INDEX,
                    day,
                    price.multiply(BigDecimal.valueOf(
                                    400_000 + 11 * Math.min(0, ChronoUnit.DAYS.between(first, day)), 5))
                            .setScale(2, RoundingMode.HALF_UP));
            indicative.row(day, price);
        });
        Csv deals = new Csv("authorised-deals", "number;party;units;tick;date;side;price;settled_on");
        for (int back : List.of(9, 6, 2)) {
            LocalDate day = market.back(back);
            BigDecimal shifted =
                    Objects.requireNonNull(prices.get(day)).multiply(new BigDecimal(back == 6 ? "1.04" : "0.96"));
            deals.row(
                    "УЛ-" + (10 - back),
                    Cast.AUTHORISED.code(),
                    50 * back,
                    "0.1",
                    day,
                    back == 6 ? "SELL" : "BUY",
                    shifted.setScale(1, RoundingMode.HALF_UP),
                    back == 2 ? "" : calendar.next(day));
        }
        files.put(ImportKind.AUTHORISED_DEALS, deals.file());
        files.putAll(Map.of(ImportKind.INDEX_VALUES, values.file(), ImportKind.INDICATIVE_PRICES, indicative.file()));
    }

    private SourceFile profiles() {
        Csv table = new Csv(
                "instrument-profiles",
                "instrument;date;exchange;quotation_list;qualified_only;digital_currency;coupon;fund_kind;underlying_kind;underlying;option_right;lot_size");
        DemoMarket.PAPERS.forEach(paper -> table.row(
                paper.code(),
                since,
                "MISX",
                "YES",
                "NO",
                "NO",
                switch (paper.kind()) {
                    case BOND -> paper.code().equals(DemoMarket.FLOATER) ? "FLOATING" : "FIXED";
                    case FUND_UNIT -> ";EXCHANGE_TRADED_MARKET";
                    case DEPOSITARY_RECEIPT -> ";;INSTRUMENT;DMTS";
                    case FUTURE -> ";;METAL;XAU";
                    case OPTION -> ";;METAL;XAU;CALL;10";
                    default -> "";
                }));
        return table.file();
    }
}

package ru.pifos.valuation.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.market.Instrument;
import ru.pifos.market.Price;
import ru.pifos.rulebook.NavRules;
import ru.pifos.tables.ImportKind;

/**
 * Chooses a security's price by the rulebook.
 *
 * <pre>
 * level 1   the day's own price on an active market, by the ladder of fields
 * level 2   an earlier day's price there, one whose market gives no figures to test, or that of what was converted into it
 * level 3   an approved manual or appraiser's price, where there is no such market
 * </pre>
 */
record PricePolicy(Worksheet sheet, NavRules nav, LocalDate day) {

    /**
     * A price, in the securities of the day.
     *
     * @param of the instrument that was quoted: a bond's price is a percentage of that one's face
     */
    record Quote(BigDecimal price, String currency, Instrument of, int level, Text source) {}

    private record Traded(Price row, Object field, BigDecimal price) {
        Text source() {
            return Text.of("market.source", field, row.board(), row.date());
        }
    }

    private record Activity(BigDecimal trades, Money turnover, int days) {}

    Optional<Quote> quote(Instrument instrument, Working.Builder working) {
        return quote(instrument, day, working);
    }

    /** Conversions after a day are not followed back, so that a chain of them ends. */
    private Optional<Quote> quote(Instrument instrument, LocalDate convertedBy, Working.Builder working) {
        List<Traded> ladder = ladder(instrument);
        Optional<Text> elsewhere = Optional.ofNullable(
                        sheet.quotes().elsewhere().get(instrument.code()))
                .filter(row -> ladder.isEmpty()
                        || row.date().isAfter(ladder.get(0).row().date()))
                .map(row -> row.onOtherBoard(instrument));
        elsewhere.ifPresent(sheet::warn);
        // A derivative is worth its settlement price however little it trades.
        boolean tested = !ladder.isEmpty() && !instrument.kind().isDerivative();
        Optional<Activity> activity = tested ? activity(instrument, working) : Optional.empty();
        if (ladder.isEmpty() || activity.filter(found -> !isActive(found)).isPresent()) {
            return manual(instrument, working)
                    .or(() -> ladder.isEmpty() ? carried(instrument, convertedBy, working) : Optional.empty())
                    .or(() -> lacking(instrument, activity, elsewhere));
        }
        Traded best = ladder.get(0);
        String currency = instrument.currencyOn(best.row().date());
        if (!instrument.kind().isDerivative()
                && best.row().currency() != null
                && !best.row().currency().equals(currency)) {
            return sheet.lacks(
                    ImportKind.PRICES,
                    "valuation.otherCurrency",
                    instrument.code(),
                    best.row().currency(),
                    currency);
        }
        working.step("column.price", best.price(), best.source())
                .rule("rule.nav.priceLadder", nav.priceLadder().value(), nav.priceLadder());
        boolean untested = tested && activity.isEmpty();
        if (untested) {
            sheet.warn("valuation.untested", instrument.title());
        }
        boolean stale = best.row().date().isBefore(day);
        if (stale) {
            working.rule("rule.nav.priceMaxAgeDays", nav.priceMaxAgeDays().value(), nav.priceMaxAgeDays());
            sheet.warn("valuation.stalePrice", instrument.title(), best.row().date());
        } else if (ladder.size() > 1) {
            Percent.change(today(instrument, ladder.get(1)), best.price())
                    .filter(move -> move.exceeds(nav.unusualMove().value()))
                    .ifPresent(move -> sheet.warn("valuation.largeMove", instrument.title(), move));
        }
        return Optional.of(new Quote(
                adjusted(instrument, best.price(), best.row().date(), working),
                currency,
                instrument,
                stale || untested ? 2 : 1,
                best.source()));
    }

    /** Until what a conversion gave has a price of its own, it is worth what it was converted from. */
    private Optional<Quote> carried(Instrument instrument, LocalDate convertedBy, Working.Builder working) {
        return sheet.quotes()
                .conversionInto(instrument.code(), convertedBy)
                .filter(conversion -> isCurrent(instrument, conversion.date()))
                .flatMap(conversion -> Optional.ofNullable(
                                sheet.quotes().instruments().get(conversion.instrument()))
                        .flatMap(source -> quote(source, conversion.date().minusDays(1), working))
                        .map(old -> {
                            BigDecimal converted = conversion.adjust(old.price());
                            working.step(
                                    "valuation.afterConversion",
                                    converted,
                                    old.of().title());
                            return new Quote(
                                    adjusted(instrument, converted, conversion.date(), working),
                                    old.currency(),
                                    old.of(),
                                    Math.max(2, old.level()),
                                    Text.of(
                                            "valuation.carried",
                                            conversion.instrument(),
                                            conversion.date(),
                                            old.source()));
                        }));
    }

    /** Whether nothing has been spun off from it since a price of this date. */
    private boolean isCurrent(Instrument instrument, LocalDate priced) {
        return sheet.quotes()
                .spunOff(instrument.code(), day)
                .filter(priced::isBefore)
                .isEmpty();
    }

    /** The best prices of the latest two days that have one, latest first: the day's own ladder is tried to its end before an earlier day's. */
    private List<Traded> ladder(Instrument instrument) {
        return sheet.quotes().rows(instrument.code()).stream()
                .filter(row -> isCurrent(instrument, row.date()))
                .flatMap(row -> {
                    Stream<Traded> settlement = row
                            .settlement(instrument)
                            .map(price -> new Traded(row, Price.Figure.SETTLEPRICE.name(), price))
                            .stream();
                    Stream<Traded> fields = nav.priceLadder().value().stream()
                            .filter(field -> !instrument.kind().isMargined())
                            .flatMap(field -> row.usable(field).map(price -> new Traded(row, field, price)).stream());
                    return Stream.concat(settlement, fields).findFirst().stream();
                })
                .limit(2)
                .toList();
    }

    private Optional<Activity> activity(Instrument instrument, Working.Builder working) {
        List<Price> loaded = sheet.quotes().rows(instrument.code());
        int days = nav.activeMarket().value().days();
        LocalDate first = sheet.firstOfWorkingDays(
                days,
                loaded.get(0).date(),
                loaded.get(Math.min(days, loaded.size()) - 1).date());
        List<Price> rows = loaded.stream()
                .limit(days)
                .takeWhile(row -> !row.date().isBefore(first))
                .filter(row -> row.figure(Price.Figure.NUMTRADES).isPresent()
                        && row.figure(Price.Figure.VALUE).isPresent())
                .toList();
        if (rows.isEmpty()) {
            working.rule("rule.nav.activeMarket", Text.of("valuation.noActivity"), nav.activeMarket());
            return Optional.empty();
        }
        // The exchange gives turnover in the board's currency, and the rulebook's threshold is in roubles.
        Map<String, BigDecimal> traded = rows.stream()
                .collect(Collectors.toMap(
                        row -> row.currencyOf(instrument),
                        row -> row.figure(Price.Figure.VALUE).orElseThrow(),
                        BigDecimal::add,
                        TreeMap::new));
        List<BigDecimal> roubles = traded.entrySet().stream()
                .flatMap(each -> sheet.inRoubles(each.getValue(), each.getKey(), working).stream())
                .toList();
        if (roubles.size() < traded.size()) {
            return Optional.empty();
        }
        Activity activity = new Activity(
                rows.stream()
                        .map(row -> row.figure(Price.Figure.NUMTRADES).orElseThrow())
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .stripTrailingZeros(),
                Money.rounded(roubles.stream().reduce(BigDecimal.ZERO, BigDecimal::add)),
                rows.size());
        working.rule(
                "rule.nav.activeMarket",
                Text.of(
                        "valuation.activity",
                        isActive(activity),
                        activity.trades(),
                        activity.turnover(),
                        activity.days()),
                nav.activeMarket());
        return Optional.of(activity);
    }

    private boolean isActive(Activity activity) {
        NavRules.ActiveMarket test = nav.activeMarket().value();
        return activity.trades().compareTo(BigDecimal.valueOf(test.trades())) >= 0
                && !activity.turnover().isLessThan(test.turnover());
    }

    private Optional<Quote> manual(Instrument instrument, Working.Builder working) {
        return Optional.ofNullable(sheet.quotes().manual().get(instrument.code()))
                .filter(manual -> isCurrent(instrument, manual.date()))
                .map(manual -> {
                    working.step("column.price", manual.price(), manual.source())
                            .rule(
                                    "rule.nav.manualPriceMonths",
                                    nav.manualPriceMonths().value(),
                                    nav.manualPriceMonths());
                    LocalDate lapses =
                            manual.date().plusMonths(nav.manualPriceMonths().value());
                    if (lapses.minusMonths(1).isBefore(day)) {
                        sheet.warn("valuation.manualLapses", instrument.title(), lapses);
                    }
                    return new Quote(
                            adjusted(instrument, manual.price(), manual.date(), working),
                            instrument.currencyOn(manual.date()),
                            instrument,
                            3,
                            manual.source());
                });
    }

    private Optional<Quote> lacking(Instrument instrument, Optional<Activity> activity, Optional<Text> elsewhere) {
        LocalDate oldest = day.minusDays(nav.priceMaxAgeDays().value());
        Optional<LocalDate> spunOff =
                sheet.quotes().spunOff(instrument.code(), day).filter(oldest::isBefore);
        if (activity.isEmpty() && spunOff.isPresent()) {
            return sheet.lacks(ImportKind.PRICES, "valuation.noPriceSinceSpinOff", instrument.code(), spunOff.get());
        }
        if (activity.isEmpty() && elsewhere.isPresent()) {
            return sheet.lacks(
                    ImportKind.PRICES,
                    "valuation.noPriceHere",
                    instrument.code(),
                    instrument.boardOn(day),
                    oldest,
                    day,
                    elsewhere.get());
        }
        return activity.isPresent()
                ? sheet.lacks(
                        ImportKind.MANUAL_PRICES,
                        "valuation.inactive",
                        instrument.code(),
                        activity.get().trades(),
                        activity.get().turnover(),
                        activity.get().days())
                : sheet.lacks(
                        ImportKind.PRICES,
                        "valuation.noPrice",
                        instrument.code(),
                        instrument.boardOn(day),
                        oldest,
                        day);
    }

    private BigDecimal today(Instrument instrument, Traded traded) {
        return sheet.quotes()
                .afterSplits(instrument.code(), traded.price(), traded.row().date(), day);
    }

    private BigDecimal adjusted(Instrument instrument, BigDecimal price, LocalDate from, Working.Builder working) {
        BigDecimal now = sheet.quotes().afterSplits(instrument.code(), price, from, day);
        if (now.compareTo(price) != 0) {
            working.step("valuation.afterSplit", now);
        }
        return now;
    }
}

package ru.pifos.market;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.platform.KeptRows;
import ru.pifos.platform.Sql;

/**
 * Keeps the latest days' prices in memory, since every valuation looks back a month. The database stamps each change to a day's prices,
 * and what is kept of a day is used only while its stamps add up as they did.
 */
final class KeptPrices {

    private static final int DAYS_KEPT = 70;

    private final JdbcClient jdbc;
    private final RowMapper<Price> mapper;
    private final Map<LocalDate, Day> days = new LinkedHashMap<>();
    private final KeptRows<String, Instrument> known;

    KeptPrices(JdbcClient jdbc, RowMapper<Price> mapper) {
        this.jdbc = jdbc;
        this.mapper = mapper;
        this.known = new KeptRows<>(jdbc);
    }

    private record Listing(String instrument, String board) {}

    /** The listings that have been asked for, each with its row if it has one. */
    private record Day(LocalDate date, long stamps, Map<Listing, Optional<Price>> rows) {}

    /** The instruments, by code. */
    Map<String, Instrument> instruments(Set<String> codes) {
        return known.getAll(codes, wanted -> Instruments.stored(jdbc, wanted));
    }

    /** Each instrument's rows of the trading days, on the board that it had on each, latest first. */
    Map<String, List<Price>> of(Set<String> codes, LocalDate from, LocalDate through, Predicate<LocalDate> trading) {
        List<Day> period = jdbc
                .sql(
                        "select date, bit_xor(stamp) from price_change where date between ? and ? group by date order by date desc")
                .params(from, through)
                .query((row, number) -> day(Sql.date(row, "date"), row.getLong(2)))
                .list()
                .stream()
                .filter(day -> trading.test(day.date()))
                .toList();
        Collection<Instrument> instruments = instruments(codes).values();
        List<Listing> listings = instruments.stream()
                .flatMap(each -> Stream.concat(
                                Stream.of(each.board()),
                                each.formerBoards().stream().map(Instrument.FormerBoard::board))
                        .map(board -> new Listing(each.code(), board)))
                .distinct()
                .toList();
        fill(
                period.stream()
                        .filter(day -> !day.rows().keySet().containsAll(listings))
                        .toList(),
                listings);
        Map<String, List<Price>> found = new HashMap<>();
        for (Instrument instrument : instruments) {
            List<Price> rows = new ArrayList<>(period.size());
            for (Day day : period) {
                Objects.requireNonNull(day.rows().get(new Listing(instrument.code(), instrument.boardOn(day.date()))))
                        .ifPresent(rows::add);
            }
            found.put(instrument.code(), Collections.unmodifiableList(rows));
        }
        return Collections.unmodifiableMap(found);
    }

    private void fill(List<Day> lacking, List<Listing> listings) {
        if (lacking.isEmpty()) {
            return;
        }
        Map<List<Object>, Price> read = jdbc
                .sql(
                        "select p.* from unnest(?::text[], ?::text[]) as listing (instrument, board) join price p using (instrument, board) where date = any(?::date[])")
                .param(Sql.array(listings.stream().map(Listing::instrument).toList()))
                .param(Sql.array(listings.stream().map(Listing::board).toList()))
                .param(Sql.array(lacking.stream().map(Day::date).toList()))
                .query(mapper)
                .list()
                .stream()
                .collect(Collectors.toMap(Price::key, row -> row));
        lacking.forEach(day -> listings.forEach(listing -> day.rows()
                .put(
                        listing,
                        Optional.ofNullable(read.get(List.of(listing.instrument(), listing.board(), day.date()))))));
    }

    private synchronized Day day(LocalDate date, long stamps) {
        Day day = Optional.ofNullable(days.remove(date))
                .filter(kept -> kept.stamps() == stamps)
                .orElseGet(() -> new Day(date, stamps, new ConcurrentHashMap<>()));
        days.put(date, day);
        if (days.size() > DAYS_KEPT) {
            days.remove(days.keySet().iterator().next());
        }
        return day;
    }
}

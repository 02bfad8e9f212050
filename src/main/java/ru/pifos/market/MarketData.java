package ru.pifos.market;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.PerTransaction;
import ru.pifos.platform.Sql;

/** Prices and rates, shared by all funds. An approved day keeps its own copy of those it used. */
@Service
@Transactional
public class MarketData {

    /** The condition on a row of {@code price} that it has a price of any kind. */
    static final String PRICED =
            "greatest(legalcloseprice, waprice, close, marketprice2, marketprice3, settleprice) > 0";

    private final JdbcClient jdbc;
    private final ProductionCalendar calendar;

    private final KeptPrices kept;
    private final PerTransaction<String, NavigableMap<LocalDate, BigDecimal>> histories = new PerTransaction<>();
    private final PerTransaction<List<Object>, Map<String, List<Price>>> periods = new PerTransaction<>();

    MarketData(JdbcClient jdbc, ProductionCalendar calendar) {
        this.calendar = calendar;
        this.jdbc = jdbc;

        this.kept = new KeptPrices(jdbc, MarketData::price);
    }

    /** Each instrument's rows in a period, on the board that it had on each day, latest first. */
    public Map<String, List<Price>> prices(Collection<String> instruments, LocalDate from, LocalDate through) {
        Set<String> codes = new HashSet<>(instruments);
        return codes.isEmpty()
                ? Map.of()
                : periods.get(List.of(codes, from, through), key -> kept.of(codes, from, through, this::isTradingDay));
    }

    public List<Price> prices(String instrument, LocalDate from, LocalDate through) {
        return prices(List.of(instrument), from, through).getOrDefault(instrument, List.of());
    }

    /** A bond's rows in a coupon's period, latest first. They may be long past, so they do not displace the latest days' in memory. */
    public List<Price> during(ScheduleEvent coupon) {
        String code = coupon.instrument();
        Instrument bond = Objects.requireNonNull(kept.instruments(Set.of(code)).get(code));
        return jdbc
                .sql("select * from price where instrument = ? and date > ? and date < ? order by date desc")
                .params(code, Objects.requireNonNull(coupon.startsOn()), coupon.date())
                .query(MarketData::price)
                .list()
                .stream()
                .filter(row -> isTradingDay(row.date()) && row.board().equals(bond.boardOn(row.date())))
                .toList();
    }

    /** The last row with a face before a repayment. One before the record date comes first, since a later one may show it repaid. */
    Optional<Price> faceBefore(ScheduleEvent repayment) {
        return jdbc.sql("""
                        select * from price where instrument = :bond and facevalue > 0 and date < :paid
                        order by date >= :recorded, abs(date - :recorded), board limit 1""")
                .param("bond", repayment.instrument())
                .param("paid", repayment.date())
                .param("recorded", repayment.holdersOn())
                .query(MarketData::price)
                .optional();
    }

    /** The rows of these instruments, each on its day and on the board that it then had. */
    public List<Price> pricesOn(List<Map.Entry<String, LocalDate>> wanted) {
        if (wanted.isEmpty()) {
            return List.of();
        }
        Map<String, Instrument> known =
                kept.instruments(wanted.stream().map(Map.Entry::getKey).collect(Collectors.toSet()));
        return List.copyOf(storedPrices(wanted.stream()
                        .filter(each -> known.containsKey(each.getKey()) && isTradingDay(each.getValue()))
                        .distinct()
                        .map(each -> new Price(
                                each.getKey(),
                                Objects.requireNonNull(known.get(each.getKey())).boardOn(each.getValue()),
                                each.getValue(),
                                Map.of(),
                                null,
                                null))
                        .toList())
                .values());
    }

    /** By instrument, its latest price of a period on a board that was not its own on that day. */
    public Map<String, Price> elsewhere(Collection<String> instruments, LocalDate from, LocalDate through) {
        if (instruments.isEmpty()) {
            return Map.of();
        }
        Map<String, Instrument> known = kept.instruments(Set.copyOf(instruments));
        return jdbc
                .sql("select * from price where instrument = any(?::text[]) and date between ? and ? and " + PRICED
                        + " order by date desc, value desc nulls last, board")
                .params(Sql.array(known.keySet()), from, through)
                .query(MarketData::price)
                .list()
                .stream()
                .filter(row -> isTradingDay(row.date())
                        && !row.board()
                                .equals(Objects.requireNonNull(known.get(row.instrument()))
                                        .boardOn(row.date())))
                .collect(Collectors.toMap(Price::instrument, row -> row, (latest, earlier) -> latest));
    }

    /**
     * Whether a day can have closing prices. A session on a Saturday or Sunday off belongs to the next trading day. A weekday off can, since
     * the exchange holds its ordinary session on some.
     */
    boolean isTradingDay(LocalDate day) {
        return !WorkingDays.isWeekend(day)
                || !calendar.days().knows(day.getYear())
                || calendar.days().isWorking(day);
    }

    /** For each code that has one, the rate with the latest date not after the day. */
    public Map<String, Rate> rates(Collection<String> codes, LocalDate day) {
        return jdbc.sql("""
                        select r.* from unnest(?::text[]) as wanted (code),
                        lateral (select * from rate where code = wanted.code and date <= ? order by date desc limit 1) r""").param(Sql.array(Set.copyOf(codes))).param(day).query(MarketData::rate).list().stream()
                .collect(Collectors.toMap(Rate::code, rate -> rate));
    }

    public RateHistory rateHistory(Collection<String> codes) {
        return new RateHistory(histories.getAll(
                codes.stream().filter(code -> !code.equals(Money.ROUBLE)).toList(), wanted -> {
                    Map<String, NavigableMap<LocalDate, BigDecimal>> found = new HashMap<>();
                    jdbc.sql("select * from rate where code = any(?::text[])")
                            .param(Sql.array(wanted))
                            .query(MarketData::rate)
                            .list()
                            .forEach(rate -> found.computeIfAbsent(rate.code(), code -> new TreeMap<>())
                                    .put(rate.date(), rate.rate()));
                    return found;
                }));
    }

    /** An instrument has changed, and with it perhaps the board whose prices count. */
    void boardsChanged() {
        periods.forget();
    }

    Map<List<Object>, Price> storedPrices(List<Price> like) {
        return jdbc
                .sql(
                        "select p.* from price p join unnest(?::text[], ?::text[], ?::date[]) as k (instrument, board, date) using (instrument, board, date)")
                .param(column(like, Price::instrument))
                .param(column(like, Price::board))
                .param(column(like, Price::date))
                .query(MarketData::price)
                .list()
                .stream()
                .collect(Collectors.toMap(Price::key, price -> price));
    }

    Map<List<Object>, Rate> storedRates(List<Rate> like) {
        return jdbc
                .sql("select r.* from rate r join unnest(?::text[], ?::date[]) as k (code, date) using (code, date)")
                .param(column(like, Rate::code))
                .param(column(like, Rate::date))
                .query(MarketData::rate)
                .list()
                .stream()
                .collect(Collectors.toMap(Rate::key, rate -> rate));
    }

    void storePrices(List<Price> prices) {
        periods.forget();
        BulkInsert<Price> insert = BulkInsert.into("price", prices)
                .column("instrument", "text", Price::instrument)
                .column("board", "text", Price::board)
                .column("date", "date", Price::date)
                .column("currency", "text", Price::currency)
                .column("face_currency", "text", Price::faceCurrency);
        Stream.of(Price.Figure.values())
                .forEach(figure -> insert.column(
                        figure.column(), "numeric", price -> price.figures().get(figure)));
        insert.run(
                jdbc,
                Stream.concat(
                                Stream.of("currency", "face_currency"),
                                Stream.of(Price.Figure.values()).map(Price.Figure::column))
                        .map(column -> column + " = excluded." + column)
                        .collect(Collectors.joining(", ", "on conflict (instrument, board, date) do update set ", "")));
    }

    void removePrices(List<Price> prices) {
        periods.forget();
        jdbc.sql(
                        "delete from price where (instrument, board, date) in (select * from unnest(?::text[], ?::text[], ?::date[]))")
                .param(column(prices, Price::instrument))
                .param(column(prices, Price::board))
                .param(column(prices, Price::date))
                .update();
    }

    void removeRates(List<Rate> rates) {
        histories.forget();
        jdbc.sql("delete from rate where (code, date) in (select * from unnest(?::text[], ?::date[]))")
                .param(column(rates, Rate::code))
                .param(column(rates, Rate::date))
                .update();
    }

    void storeRates(List<Rate> rates) {
        histories.forget();
        BulkInsert.into("rate", rates)
                .column("code", "text", Rate::code)
                .column("date", "date", Rate::date)
                .column("rate", "numeric", Rate::rate)
                .run(
                        jdbc,
                        "on conflict (code, date) do update set rate = excluded.rate where rate.rate <> excluded.rate");
    }

    private static <T> String[] column(List<T> rows, Function<T, Object> value) {
        return Sql.array(rows.stream().map(value).toList());
    }

    private static Price price(ResultSet row, int number) throws SQLException {
        Map<Price.Figure, BigDecimal> figures = new EnumMap<>(Price.Figure.class);
        for (Price.Figure figure : Price.Figure.values()) {
            BigDecimal value = row.getBigDecimal(figure.column());
            if (value != null) {
                figures.put(figure, value);
            }
        }
        return new Price(
                row.getString("instrument"),
                row.getString("board"),
                Sql.date(row, "date"),
                figures,
                row.getString("currency"),
                row.getString("face_currency"));
    }

    private static Rate rate(ResultSet row, int number) throws SQLException {
        return new Rate(row.getString("code"), Sql.date(row, "date"), row.getBigDecimal("rate"));
    }
}

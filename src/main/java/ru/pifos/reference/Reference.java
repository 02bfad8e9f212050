package ru.pifos.reference;

import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.platform.KeptRows;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** Reads the reference tables as they stood on a day. An approved day keeps its own results, whatever is corrected here. */
@Service
@Transactional
public class Reference {
    /** Wide enough for a rebalance's working days across the New Year holidays. */
    private static final int REBALANCE_WINDOW_DAYS = 35;

    private final JdbcClient jdbc;
    private final KeptRows<String, List<InstrumentProfile>> instruments;
    private final KeptRows<String, List<PartyProfile>> parties;

    Reference(JdbcClient jdbc) {
        this.jdbc = jdbc;
        this.instruments = new KeptRows<>(jdbc);
        this.parties = new KeptRows<>(jdbc);
    }

    public Map<String, InstrumentProfile> instruments(Collection<String> codes, LocalDate day) {
        return on(
                day,
                InstrumentProfile::date,
                instruments.getAll(
                        codes,
                        wanted -> profiles("instrument", InstrumentProfile.class, wanted)
                                .collect(Collectors.groupingBy(InstrumentProfile::instrument))));
    }

    public Map<String, PartyProfile> parties(Collection<String> codes, LocalDate day) {
        return on(
                day,
                PartyProfile::date,
                parties.getAll(
                        codes,
                        wanted -> profiles("party", PartyProfile.class, wanted)
                                .collect(Collectors.groupingBy(PartyProfile::party))));
    }

    /** Each agency's latest word on each of these. */
    public Map<String, List<Rating>> ratings(Collection<String> codes, LocalDate day) {
        return latest("ratings", "rated", "rated, agency", Rating.class, codes, day)
                .collect(Collectors.groupingBy(Rating::rated));
    }

    /** Each index's compositions around a day, with the one in force before them. */
    public Map<String, NavigableMap<LocalDate, Composition>> indexes(Collection<String> codes, LocalDate day) {
        Map<String, NavigableMap<LocalDate, Composition>> found = new HashMap<>();
        jdbc.sql("""
                select m.* from unnest(:codes::text[]) as wanted (code) join index_members m on m.index = wanted.code
                where m.date between coalesce((select max(date) from index_members where index = wanted.code and date <= :from), :from) and :through""")
                .param("codes", Sql.array(Set.copyOf(codes)))
                .param("from", day.minusDays(REBALANCE_WINDOW_DAYS))
                .param("through", day.plusDays(REBALANCE_WINDOW_DAYS))
                .query(Records.of(Rows.IndexMember.class))
                .list()
                .forEach(row -> found.computeIfAbsent(row.index(), code -> new TreeMap<>())
                        .computeIfAbsent(row.date(), date -> new Composition(date, new TreeMap<>()))
                        .weights()
                        .put(row.instrument(), row.weight().value()));
        return found;
    }

    /** By unit, its fund's latest composition. */
    public Map<String, Composition> funds(Collection<String> codes, LocalDate day) {
        Map<String, Composition> found = new HashMap<>();
        jdbc.sql("""
                select * from fund_compositions c where instrument = any(?::text[])
                and date = (select max(date) from fund_compositions where instrument = c.instrument and date <= ?)""")
                .param(Sql.array(codes))
                .param(day)
                .query(Records.of(Rows.FundHolding.class))
                .list()
                .forEach(row -> found.computeIfAbsent(
                                row.instrument(), code -> new Composition(row.date(), new TreeMap<>()))
                        .weights()
                        .put(row.issuer(), row.weight().value()));
        return found;
    }

    /** The latest value on or before a day. */
    public Optional<Rows.IndexValue> indexValue(String index, LocalDate day) {
        return latest("index_values", "index", "index", Rows.IndexValue.class, List.of(index), day)
                .findFirst();
    }

    public List<Rows.IndexValue> indexValues(String index, LocalDate from, LocalDate through) {
        return jdbc.sql("select * from index_values where index = ? and date between ? and ? order by date")
                .params(index, from, through)
                .query(Records.of(Rows.IndexValue.class))
                .list();
    }

    public Optional<Rows.InterestRate> rate(Rows.Benchmark benchmark, LocalDate day) {
        return latest(
                        "interest_rates",
                        "benchmark",
                        "benchmark",
                        Rows.InterestRate.class,
                        List.of(benchmark.name()),
                        day)
                .findFirst();
    }

    /** The latest curve on or before a day, shortest term first. */
    public List<Rows.CurvePoint> curve(LocalDate day) {
        return jdbc.sql(
                        "select * from yield_curve where date = (select max(date) from yield_curve where date <= ?) order by term")
                .param(day)
                .query(Records.of(Rows.CurvePoint.class))
                .list();
    }

    public List<Rows.Affiliate> affiliates(String manager, LocalDate day) {
        return jdbc.sql(
                        "select * from affiliates where manager = :manager and starts_on <= :day and coalesce(ends_on, :day) >= :day order by id")
                .param("manager", manager)
                .param("day", day)
                .query(Records.of(Rows.Affiliate.class))
                .list();
    }

    /** Oldest first. */
    private <T> Stream<T> profiles(String of, Class<T> type, Collection<String> codes) {
        return jdbc
                .sql("select * from %s_profiles where %1$s = any(?::text[]) order by date".formatted(of))
                .param(Sql.array(codes))
                .query(Records.of(type))
                .list()
                .stream();
    }

    private static <T> Map<String, T> on(LocalDate day, Function<T, LocalDate> date, Map<String, List<T>> histories) {
        Map<String, T> latest = new HashMap<>();
        histories.forEach((code, history) -> history.forEach(profile -> {
            if (!date.apply(profile).isAfter(day)) {
                latest.put(code, profile);
            }
        }));
        return latest;
    }

    private <T> Stream<T> latest(
            String table, String column, String distinct, Class<T> type, Collection<String> codes, LocalDate day) {
        return jdbc
                .sql(
                        "select distinct on (%s) * from %s where %s = any(?::text[]) and date <= ? order by %1$s, date desc"
                                .formatted(distinct, table, column))
                .param(Sql.array(codes))
                .param(day)
                .query(Records.of(type))
                .list()
                .stream();
    }
}

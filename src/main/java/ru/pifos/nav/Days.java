package ru.pifos.nav;

import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.platform.BookRows;
import ru.pifos.platform.Page;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/** A fund's calculated days, and the NAVs from before them. A day is no entity, because its statement is too large to load for every change. The database refuses any change to one that has its seal. */
@Service
@Transactional
public class Days {

    private static final String FIGURES = "date, assets, liabilities, nav, average_annual_nav, units, unit_value";

    private final JdbcClient jdbc;
    private final BookRows rows;
    private final ParsedStatements statements = new ParsedStatements();

    Days(JdbcClient jdbc, BookRows rows) {
        this.jdbc = jdbc;
        this.rows = rows;
    }

    public Optional<Day> find(Fund fund, LocalDate date) {
        Map<String, NavStatement> known = statements.snapshot();
        return jdbc.sql("""
                select notes, calculated_by, calculated_at, facts_revision, approval_id, approved_by, approved_at, seal, previous_seal, statement_hash, %s,
                    case when statement_hash <> all(?::text[]) then statement end as statement
                from fund_day where fund_id = ? and date = ?""".formatted(FIGURES))
                .param(Sql.array(known.keySet()))
                .params(fund.id(), date)
                .query((row, number) -> day(row, known))
                .optional();
    }

    public Day get(Fund fund, LocalDate date) {
        return find(fund, date).orElseThrow(() -> Refusal.notFound("day.notCalculated", date));
    }

    /** As corrected, it has the restatement's statement beside the published day's approval. */
    public Day get(Fund fund, LocalDate date, Edition edition) {
        return edition == Edition.PUBLISHED
                ? get(fund, date)
                : corrected(fund, date).orElseThrow(() -> Refusal.notFound("day.notCalculated", date));
    }

    /** The last approved day, as corrected. */
    public Optional<Day> lastApproved(Fund fund) {
        return Optional.ofNullable(fund.sealedThrough()).flatMap(date -> corrected(fund, date));
    }

    /** The approved day before this date, as corrected. */
    public Optional<Day> before(Fund fund, LocalDate date) {
        return pointBefore(fund, date).flatMap(point -> corrected(fund, point.date()));
    }

    /** The approved day that a date is compared with. For the date as published, that is the version which stood when it was calculated. */
    public Optional<Day> before(Fund fund, LocalDate date, Edition edition) {
        return edition == Edition.CORRECTED
                ? before(fund, date)
                : pointBefore(fund, date)
                        .flatMap(point -> find(fund, point.date()))
                        .map(day -> jdbc.sql("select statement from day_version_on(?, ?) where date = ?")
                                .params(fund.id(), date, day.date())
                                .query((row, number) ->
                                        day.withStatement(StoredJson.read(row.getString(1), NavStatement.class)))
                                .optional()
                                .orElse(day));
    }

    /** By effect, what the latest restatement of a day added to the NAV that the ledger gives for it. */
    public List<NavStatement.Change> correction(Fund fund, LocalDate date) {
        return jdbc.sql(
                        "select effect, amount from restated_effect join day_version using (restatement_id, date) where fund_id = ? and date = ?")
                .params(fund.id(), date)
                .query(Records.of(NavStatement.Change.class))
                .list();
    }

    private Optional<Day> corrected(Fund fund, LocalDate date) {
        return find(fund, date)
                .map(day -> restated(fund, date).map(day::withStatement).orElse(day));
    }

    public List<NavFigures> approved(Fund fund, LocalDate after, Edition edition) {
        Map<LocalDate, NavFigures> corrected = edition == Edition.PUBLISHED
                ? Map.of()
                : jdbc
                        .sql("select statement::jsonb ->> 'figures' from day_version where fund_id = ? and date > ?")
                        .params(fund.id(), after)
                        .query((row, number) -> StoredJson.read(row.getString(1), NavFigures.class))
                        .list()
                        .stream()
                        .collect(Collectors.toMap(NavFigures::date, figures -> figures));
        return jdbc
                .sql("select " + FIGURES
                        + " from fund_day where fund_id = ? and date > ? and seal is not null order by date limit "
                        + Page.FETCH.max())
                .params(fund.id(), after)
                .query(Days::figures)
                .list()
                .stream()
                .map(figures -> corrected.getOrDefault(figures.date(), figures))
                .toList();
    }

    /** A day's statement. It has only one unless it was restated. */
    public Optional<NavStatement> statement(Fund fund, LocalDate date, Edition edition) {
        return Optional.of(edition)
                .filter(Edition.CORRECTED::equals)
                .flatMap(wanted -> restated(fund, date))
                .or(() -> find(fund, date).map(Day::statement));
    }

    /** The latest approved restatement of a day. */
    public Optional<NavStatement> restated(Fund fund, LocalDate date) {
        return jdbc.sql("select statement from day_version where fund_id = ? and date = ?")
                .params(fund.id(), date)
                .query(String.class)
                .optional()
                .map(json -> StoredJson.read(json, NavStatement.class));
    }

    /** The points here are as corrected. */
    public Optional<NavPoint> pointBefore(Fund fund, LocalDate date) {
        return jdbc.sql(
                        "select fund_id, date, nav, unit_value from nav_point where fund_id = ? and date < ? order by date desc limit 1")
                .params(fund.id(), date)
                .query(Days::point)
                .optional();
    }

    /** The first day of the period that a NAV date closes. */
    public LocalDate periodStart(Fund fund, LocalDate date) {
        return pointBefore(fund, date)
                .map(point -> point.date().plusDays(1))
                .filter(day -> day.isAfter(fund.openingDate()))
                .orElse(fund.booksFrom());
    }

    public Optional<NavPoint> pointFrom(Fund fund, LocalDate date) {
        return jdbc.sql(
                        "select fund_id, date, nav, unit_value from nav_point where fund_id = ? and date >= ? order by date limit 1")
                .params(fund.id(), date)
                .query(Days::point)
                .optional();
    }

    /** What one unit of a day's end became through a later day. */
    public BigDecimal splitBetween(Fund fund, LocalDate after, LocalDate through) {
        return jdbc.sql("select product(split) from fund_split where fund_id = ? and date > ? and date <= ?")
                .params(fund.id(), after, through)
                .query(BigDecimal.class)
                .single();
    }

    /** The unit value before a day, in that day's units. */
    public Optional<BigDecimal> comparedWith(Fund fund, LocalDate day) {
        return pointBefore(fund, day).map(point -> inUnitsOf(fund, point, day));
    }

    /** An earlier point's unit value, in a day's units. */
    BigDecimal inUnitsOf(Fund fund, NavPoint point, LocalDate day) {
        return point.unitValue().divide(splitBetween(fund, point.date(), day), MathContext.DECIMAL128);
    }

    /** The fund as it stood while an approved day was open. */
    public Fund reopened(Fund fund, LocalDate day) {
        return fund.reopened(
                day,
                pointBefore(fund, day)
                        .map(NavPoint::date)
                        .filter(date -> !date.isBefore(fund.openingDate()))
                        .orElse(day.minusDays(1)));
    }

    /** The approved days from a date on, oldest first. */
    public List<LocalDate> approvedFrom(Fund fund, LocalDate first) {
        return jdbc.sql("select date from fund_day where fund_id = ? and date >= ? and seal is not null order by date")
                .params(fund.id(), first)
                .query((row, number) -> Sql.date(row, "date"))
                .list();
    }

    /** Drops the open day's draft. The caller holds the fund's lock. */
    public void discardDraft(Fund fund) {
        jdbc.sql("delete from fund_day where fund_id = ? and date = ?")
                .params(fund.id(), fund.openDay())
                .update();
    }

    /** Approved and earlier NAVs from a date on, oldest first. Their unit values are in today's units, so that a split is no fall. */
    public List<NavPoint> series(Fund fund, LocalDate from) {
        return jdbc.sql(
                        "select fund_id, date, nav, unit_value from nav_trend where fund_id = ? and date >= ? order by date")
                .params(fund.id(), from)
                .query(Days::point)
                .list();
    }

    /** The last few points of each fund, oldest first and in today's units, by fund id. With the count as a parameter, each call would be planned anew. */
    public Map<Long, List<NavPoint>> latest(List<Fund> funds, int count) {
        return jdbc
                .sql("""
                        select p.* from unnest(?::bigint[]) as f (id),
                        lateral (select fund_id, date, nav, unit_value from nav_trend where fund_id = f.id order by date desc limit %d) p order by p.date""".formatted(count))
                .param(Sql.array(funds.stream().map(Fund::id).toList()))
                .query((row, number) -> Map.entry(row.getLong("fund_id"), point(row, number)))
                .list()
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    /** The ids of the funds whose open day has a draft that waits for approval, with none of the fund's facts changed since. */
    public Set<Long> awaitingApproval() {
        return Set.copyOf(jdbc.sql("""
                        select d.fund_id from fund_day d join fund f on f.id = d.fund_id join approval a on a.id = d.approval_id
                        where d.seal is null and d.facts_revision = f.facts_revision and a.status = 'PENDING'""").query((row, number) -> row.getLong(1)).list());
    }

    /** Starts to put a statement into the words that {@link #save} stores. Another core does it, while the caller goes on. */
    public static Supplier<String> written(NavStatement statement) {
        return CompletableFuture.supplyAsync(() -> StoredJson.write(statement))::join;
    }

    /** Stores a draft, in place of any earlier one. The caller holds the fund's lock. */
    public void save(Fund fund, Day day, Supplier<String> written) {
        NavFigures figures = day.figures();
        String hash = jdbc.sql("""
                insert into fund_day (%s, fund_id, statement, notes, calculated_by, calculated_at, facts_revision, approval_id)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                on conflict (fund_id, date) do update
                set (assets, liabilities, nav, average_annual_nav, units, unit_value, statement, notes, calculated_by, calculated_at, facts_revision, approval_id)
                  = (excluded.assets, excluded.liabilities, excluded.nav, excluded.average_annual_nav, excluded.units, excluded.unit_value, excluded.statement,
                     excluded.notes, excluded.calculated_by, excluded.calculated_at, excluded.facts_revision, excluded.approval_id)
                returning statement_hash""".formatted(FIGURES))
                .params(
                        figures.date(),
                        figures.assets().amount(),
                        figures.liabilities().amount(),
                        figures.nav().amount(),
                        figures.averageAnnualNav().amount(),
                        figures.units().count(),
                        figures.unitValue(),
                        fund.id(),
                        written.get(),
                        StoredJson.write(day.notes()),
                        day.calculatedBy(),
                        Timestamp.from(day.calculatedAt()),
                        day.factsRevision(),
                        day.approval())
                .query(String.class)
                .single();
        statements.keep(hash, day.statement());
    }

    /** Changes the notes of a stored draft. The caller holds the fund's lock. */
    public void annotate(Fund fund, LocalDate date, List<Text> notes) {
        jdbc.sql("update fund_day set notes = ? where fund_id = ? and date = ?")
                .params(StoredJson.write(notes), fund.id(), date)
                .update();
    }

    /** The caller holds the fund's lock. */
    public void seal(Fund fund, LocalDate date, Day.Seal seal) {
        jdbc.sql(
                        "update fund_day set previous_seal = ?, seal = ?, approved_by = ?, approved_at = ? where fund_id = ? and date = ?")
                .param(seal.previous())
                .params(seal.hash(), seal.approvedBy(), Timestamp.from(seal.approvedAt()), fund.id(), date)
                .update();
    }

    /** The statement and the notes, byte for byte as they are stored. */
    public void read(Fund fund, LocalDate date, BookRows.Reader reader) {
        rows.read(
                "select statement, notes from fund_day where fund_id = ? and date between ? and ?",
                fund.id(),
                date,
                date,
                reader);
    }

    private static NavPoint point(ResultSet row, int number) throws SQLException {
        return new NavPoint(Sql.date(row, "date"), Sql.money(row, "nav"), row.getBigDecimal("unit_value"));
    }

    private Day day(ResultSet row, Map<String, NavStatement> known) throws SQLException {
        String hash = row.getString("statement_hash");
        NavStatement statement = known.containsKey(hash)
                ? Objects.requireNonNull(known.get(hash))
                : StoredJson.read(row.getString("statement"), NavStatement.class);
        statements.keep(hash, statement);
        return new Day(
                figures(row, 0),
                statement,
                List.of(StoredJson.read(row.getString("notes"), Text[].class)),
                row.getString("calculated_by"),
                row.getTimestamp("calculated_at").toInstant(),
                row.getLong("facts_revision"),
                row.getLong("approval_id"),
                row.getString("seal") == null
                        ? null
                        : new Day.Seal(
                                row.getString("approved_by"),
                                row.getTimestamp("approved_at").toInstant(),
                                row.getString("seal"),
                                row.getString("previous_seal")));
    }

    private static NavFigures figures(ResultSet row, int number) throws SQLException {
        return new NavFigures(
                Sql.date(row, "date"),
                Sql.money(row, "assets"),
                Sql.money(row, "liabilities"),
                Sql.money(row, "nav"),
                Sql.money(row, "average_annual_nav"),
                Sql.units(row, "units"),
                row.getBigDecimal("unit_value"));
    }
}

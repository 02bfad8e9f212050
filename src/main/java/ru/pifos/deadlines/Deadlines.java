package ru.pifos.deadlines;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Page;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/** The one list of deadlines. One is overdue when both today and its fund's open day are past it, so a past year replays truly. */
@Service
@Transactional
public class Deadlines {

    /** Every deadline with its status. Its parameters are those of {@link #parameters}. */
    public static final String WITH_STATUS = """
            select * from (select d.*, f.code as fund, f.name as fund_name,
                case when d.met_on <= d.due then 'MET' when d.met_on is not null then 'MET_LATE'
                    when d.due >= least(f.open_day, :today) then 'OPEN'
                    when d.kind = any(cast(:events as text[])) then 'MET' else 'OVERDUE' end as status
                from deadline d join fund f on f.id = d.fund_id where d.fund_id = any(cast(:funds as bigint[]))) deadline""";

    private static final String UNMET = "met_on is null and status <> 'MET'";

    private final JdbcClient jdbc;
    private final Clock clock;

    Deadlines(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    public record Item(
            long id,
            String fund,
            Deadline.Kind kind,
            String subject,
            LocalDate due,
            Deadline.Status status,
            @Nullable LocalDate metOn,
            List<String> clauses,
            Working working) {

        /** Where it is met. */
        public String page() {
            return "/funds/" + fund + kind.page(subject);
        }
    }

    /** A deadline that follows from facts which may change, with the day on which it was met. */
    public record Tracked(Deadline deadline, @Nullable LocalDate metOn) {}

    public Map<String, Object> parameters(Collection<Long> funds) {
        return Map.of(
                "today", LocalDate.now(clock), "funds", Sql.array(funds), "events", Sql.array(Deadline.Kind.EVENTS));
    }

    /** Stores the deadlines and returns their ids, in order. */
    public List<Long> open(long fund, List<Deadline> deadlines) {
        return insert(
                fund,
                deadlines.stream().map(deadline -> new Tracked(deadline, null)).toList());
    }

    /** Makes these the fund's only deadlines of their kinds. One with the same kind and subject keeps its id. */
    public void track(long fund, Collection<Deadline.Kind> kinds, List<Tracked> deadlines) {
        delete(write(fund, ofKinds(fund, kinds, "").query(Deadlines::map).list(), deadlines));
    }

    /** Like {@link #track}, but one that was met stays when it is not listed. */
    public void follow(long fund, Collection<Deadline.Kind> kinds, List<Tracked> deadlines) {
        List<Item> stored = ofKinds(fund, kinds, "and (met_on is null or subject = any(:subjects::text[]))")
                .param(
                        "subjects",
                        Sql.array(deadlines.stream()
                                .map(each -> each.deadline().subject())
                                .toList()))
                .query(Deadlines::map)
                .list();
        delete(write(fund, stored, deadlines).stream()
                .filter(item -> item.metOn() == null)
                .toList());
    }

    /** Those of these kinds that nothing has met. */
    public List<Item> unmet(long fund, Collection<Deadline.Kind> kinds) {
        return ofKinds(fund, kinds, "and met_on is null").query(Deadlines::map).list();
    }

    /** Gives a deadline the term that now holds for it. */
    public void replace(long id, Deadline deadline) {
        jdbc.sql("update deadline set kind = ?, due = ?, working = ? where id = ?")
                .params(deadline.kind().name(), deadline.due(), StoredJson.write(deadline.working()), id)
                .update();
    }

    /** With no date, it is unmet again. */
    public void meet(long id, @Nullable LocalDate on) {
        jdbc.sql("update deadline set met_on = ? where id = ?")
                .param(on)
                .param(id)
                .update();
    }

    /** Each on its own day, by id. */
    public void meet(Map<Long, LocalDate> days) {
        if (!days.isEmpty()) {
            jdbc.sql(
                            "update deadline d set met_on = met.day from unnest(?::bigint[], ?::date[]) as met (id, day) where d.id = met.id")
                    .param(Sql.array(days.keySet()))
                    .param(Sql.array(days.values()))
                    .update();
        }
    }

    /** One page of those that fall in a period, by id. */
    public List<Item> between(
            Collection<Long> funds,
            LocalDate from,
            @Nullable LocalDate through,
            Deadline.@Nullable Status status,
            long after) {
        return where(
                        funds,
                        "due between :from and coalesce(cast(:through as date), due) and status = coalesce(cast(:status as text), status) and id > :after order by id limit "
                                + Page.FETCH.max())
                .param("from", from)
                .param("through", through)
                .param("status", status == null ? null : status.name())
                .param("after", after)
                .query(Deadlines::map)
                .list();
    }

    public Item get(long fund, long id) {
        return where(List.of(fund), "id = :id")
                .param("id", id)
                .query(Deadlines::map)
                .optional()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    /** The unmet deadlines of these funds that fall first. A bunch is counted only among its fund's first so many. */
    public List<Bunch> nearest(Collection<Long> funds, int count) {
        return jdbc.sql("""
                select * from (select distinct on (fund_id, kind, due) d.*, count(*) over (partition by fund_id, kind, due) as alike
                    from unnest(cast(:funds as bigint[])) as one (id), lateral (%1$s where fund_id = one.id and %2$s order by due, id limit %3$d) d
                    order by fund_id, kind, due, d.id) firsts
                order by status = 'OPEN', due, id limit %3$d""".formatted(WITH_STATUS, UNMET, count))
                .params(parameters(funds))
                .query((row, number) -> new Bunch(map(row, number), row.getString("fund_name"), row.getInt("alike")))
                .list();
    }

    /** Deadlines of one fund and kind that fall on one day and stand alike, with the first of them. */
    public record Bunch(Item first, String fundName, int count) {

        public Text title() {
            return count == 1 ? first.working().subject() : Text.of("deadline.several", first.kind(), count);
        }
    }

    /** All of a period's, by day. The met and the unmet each have an index. */
    public List<Bunch> bunches(Collection<Long> funds, LocalDate from, LocalDate through) {
        return bunches(
                funds,
                "(met_on is null and due between :from and :through or met_on is not null and due between :from and :through)",
                Map.of("from", from, "through", through));
    }

    /** Those that are overdue, or fall due by a day. */
    public List<Bunch> pending(Collection<Long> funds, LocalDate through) {
        return bunches(funds, UNMET + " and due <= :through", Map.of("through", through));
    }

    public long countOverdue(Collection<Long> funds) {
        return countOverdue(funds, Integer.MAX_VALUE);
    }

    /** It stops counting at so many. */
    public long countOverdue(Collection<Long> funds, int most) {
        return jdbc.sql("""
                select count(*) from (
                    select from fund f, lateral (
                        select from deadline where fund_id = f.id and met_on is null and due < least(f.open_day, :today)
                            and kind <> all(cast(:events as text[])) order by due limit :most) d
                    where f.id = any(cast(:funds as bigint[])) limit :most) overdue""")
                .params(parameters(funds))
                .param("most", most)
                .query(Long.class)
                .single();
    }

    private List<Bunch> bunches(Collection<Long> funds, String condition, Map<String, Object> more) {
        return jdbc.sql(
                        "select distinct on (due, fund_name, fund_id, kind, status) *, count(*) over (partition by due, fund_id, kind, status) as alike from ("
                                + WITH_STATUS + ") d where " + condition
                                + " order by due, fund_name, fund_id, kind, status, id")
                .params(parameters(funds))
                .params(more)
                .query((row, number) -> new Bunch(map(row, number), row.getString("fund_name"), row.getInt("alike")))
                .list();
    }

    /** Returns the stored ones that are not listed. */
    private Collection<Item> write(long fund, List<Item> stored, List<Tracked> deadlines) {
        Map<List<Object>, Item> left = new HashMap<>();
        stored.forEach(item -> left.put(List.of(item.kind(), item.subject()), item));
        List<Tracked> fresh = new ArrayList<>();
        for (Tracked each : deadlines) {
            Item item =
                    left.remove(List.of(each.deadline().kind(), each.deadline().subject()));
            if (item == null) {
                fresh.add(each);
            } else if (!item.working().equals(each.deadline().working())
                    || !Objects.equals(item.metOn(), each.metOn())) {
                replace(item.id(), each.deadline());
                meet(item.id(), each.metOn());
            }
        }
        insert(fund, fresh);
        return left.values();
    }

    private List<Long> insert(long fund, List<Tracked> deadlines) {
        List<Long> ids = deadlines.isEmpty() ? List.of() : BulkInsert.nextIds(jdbc, "deadline", deadlines.size());
        BulkInsert.into("deadline", IntStream.range(0, ids.size()).boxed().toList())
                .column("id", "bigint", ids::get)
                .column("fund_id", "bigint", i -> fund)
                .column("kind", "text", i -> deadlines.get(i).deadline().kind())
                .column("subject", "text", i -> deadlines.get(i).deadline().subject())
                .column("due", "date", i -> deadlines.get(i).deadline().due())
                .column("met_on", "date", i -> deadlines.get(i).metOn())
                .column("working", "text", i -> deadlines.get(i).deadline().working())
                .run(jdbc);
        return ids;
    }

    private void delete(Collection<Item> items) {
        if (!items.isEmpty()) {
            jdbc.sql("delete from deadline where id = any(?::bigint[])")
                    .param(Sql.array(items.stream().map(Item::id).toList()))
                    .update();
        }
    }

    private JdbcClient.StatementSpec ofKinds(long fund, Collection<Deadline.Kind> kinds, String condition) {
        return where(List.of(fund), "kind = any(:kinds::text[]) " + condition).param("kinds", Sql.array(kinds));
    }

    private JdbcClient.StatementSpec where(Collection<Long> funds, String condition) {
        return jdbc.sql(WITH_STATUS + " where " + condition).params(parameters(funds));
    }

    private static Item map(ResultSet row, int number) throws SQLException {
        Working working = StoredJson.read(row.getString("working"), Working.class);
        return new Item(
                row.getLong("id"),
                row.getString("fund"),
                Deadline.Kind.valueOf(row.getString("kind")),
                row.getString("subject"),
                Sql.date(row, "due"),
                Deadline.Status.valueOf(row.getString("status")),
                Sql.date(row, "met_on"),
                working.clauses(),
                working);
    }

    /** For those whose cause was never real. */
    public void remove(Collection<Long> ids) {
        jdbc.sql("delete from deadline where id = any(?::bigint[])")
                .param(Sql.array(ids))
                .update();
    }
}

package ru.pifos.deadlines;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Refusal;
import ru.pifos.common.Working;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Page;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/** The one list of deadlines. One is overdue when both today and its fund's open day are past it, so a past year replays truly. */
@Service
@Transactional
public class Deadlines {

    private static final String WITH_STATUS = """
            select * from (
                select d.*, f.code as fund,
                       case when d.met_on <= d.due then 'MET' when d.met_on is not null then 'MET_LATE'
                            when d.due < least(f.open_day, ?) then 'OVERDUE' else 'OPEN' end as status
                from deadline d join fund f on f.id = d.fund_id) deadline
            where\s""";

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
            List<String> clauses,
            Working working) {}

    /** Stores the deadlines and returns their ids, in order. */
    public List<Long> open(long fund, List<Deadline> deadlines) {
        List<Long> ids = BulkInsert.nextIds(jdbc, "deadline", deadlines.size());
        BulkInsert.into("deadline", IntStream.range(0, ids.size()).boxed().toList())
                .column("id", "bigint", ids::get)
                .column("fund_id", "bigint", i -> fund)
                .column("kind", "text", i -> deadlines.get(i).kind())
                .column("subject", "text", i -> deadlines.get(i).subject())
                .column("due", "date", i -> deadlines.get(i).due())
                .column(
                        "working",
                        "text",
                        i -> StoredJson.write(deadlines.get(i).working()))
                .run(jdbc);
        return ids;
    }

    /** A deadline that follows from facts which may change, with the day on which it was met. */
    public record Tracked(Deadline deadline, @Nullable LocalDate metOn) {}

    /** Makes these the fund's only deadlines of their kinds. One with the same kind and subject keeps its id. */
    public void track(long fund, Collection<Deadline.Kind> kinds, List<Tracked> deadlines) {
        Map<List<Object>, Long> stored = new HashMap<>();
        where("fund_id = ? and kind = any(?::text[])")
                .param(fund)
                .param(Sql.array(kinds))
                .query(Deadlines::map)
                .list()
                .forEach(item -> stored.put(List.of(item.kind(), item.subject()), item.id()));
        for (Tracked each : deadlines) {
            Deadline deadline = each.deadline();
            long id = Optional.ofNullable(stored.remove(List.of(deadline.kind(), deadline.subject())))
                    .orElseGet(() -> open(fund, List.of(deadline)).get(0));
            replace(id, deadline);
            meet(id, each.metOn());
        }
        jdbc.sql("delete from deadline where id = any(?::bigint[])")
                .param(Sql.array(stored.values()))
                .update();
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

    public List<Item> after(long fund, long id) {
        return where("fund_id = ? and id > ? order by id limit ?")
                .params(fund, id, Page.FETCH.max())
                .query(Deadlines::map)
                .list();
    }

    public Item get(long fund, long id) {
        return where("fund_id = ? and id = ?")
                .params(fund, id)
                .query(Deadlines::map)
                .optional()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    /** The unmet deadlines of these funds that fall first. */
    public List<Item> nearest(Collection<Long> funds, int count) {
        return where("fund_id = any(?::bigint[]) and met_on is null order by status = 'OPEN', due, id limit ?")
                .param(Sql.array(funds))
                .param(count)
                .query(Deadlines::map)
                .list();
    }

    public long countOverdue(long fund) {
        return jdbc.sql("select count(*) from (" + WITH_STATUS
                        + "fund_id = ? and met_on is null and status = 'OVERDUE') overdue")
                .param(LocalDate.now(clock))
                .param(fund)
                .query(Long.class)
                .single();
    }

    private JdbcClient.StatementSpec where(String condition) {
        return jdbc.sql(WITH_STATUS + condition).param(LocalDate.now(clock));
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
                working.clauses(),
                working);
    }
}
